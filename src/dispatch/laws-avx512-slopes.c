/* The lane kernels for AVX-512, with slopes. */
#include "engine/kernels.h"

#if LANES_DISPATCH
#define WIDTH 8
#define SLOPES 1
#define KERNELS kernels_avx512_slopes
#include "dispatch/laws-body.h"
#endif
