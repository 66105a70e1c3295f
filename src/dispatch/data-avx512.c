/* The kernels on data for AVX-512. */
#include "lanes/scalar.h"

#if LANES_DISPATCH
#define WIDTH 8
#define KERNELS data_avx512
#include "dispatch/data-body.h"
#endif
