/* The lane kernels for AVX-512. */
#include "engine/kernels.h"

#if LANES_DISPATCH
#define WIDTH 8
#define SLOPES 0
#define KERNELS kernels_avx512
#include "dispatch/laws-body.h"
#endif
