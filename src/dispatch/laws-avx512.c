/* The lane kernels for AVX-512. */
#include "lanes.h"

#if LANES_DISPATCH
#define WIDTH 8
#define SLOPES 0
#define KERNELS kernels_avx512
#include "lanes-body.h"
#endif
