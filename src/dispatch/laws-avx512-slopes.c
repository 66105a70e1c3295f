/* The lane kernels for AVX-512, with slopes. */
#include "lanes.h"

#if LANES_DISPATCH
#define WIDTH 8
#define SLOPES 1
#define KERNELS kernels_avx512_slopes
#include "lanes-body.h"
#endif
