/* The kernels on data for AVX2. */
#include "lanes/scalar.h"

#if LANES_DISPATCH
#define WIDTH 4
#define KERNELS data_avx2
#include "dispatch/data-body.h"
#endif
