/* The lane kernels for AVX2, with slopes. */
#include "engine/kernels.h"

#if LANES_DISPATCH
#define WIDTH 4
#define SLOPES 1
#define KERNELS kernels_avx2_slopes
#include "dispatch/laws-body.h"
#endif
