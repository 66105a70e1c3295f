/* The lane kernels for AVX2. */
#include "engine/kernels.h"

#if LANES_DISPATCH
#define WIDTH 4
#define SLOPES 0
#define KERNELS kernels_avx2
#include "dispatch/laws-body.h"
#endif
