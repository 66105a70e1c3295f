/* The lane kernels for AVX2, with slopes. */
#include "lanes.h"

#if LANES_DISPATCH
#define WIDTH 4
#define SLOPES 1
#define KERNELS kernels_avx2_slopes
#include "lanes-body.h"
#endif
