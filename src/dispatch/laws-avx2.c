/* The lane kernels for AVX2. */
#include "lanes.h"

#if LANES_DISPATCH
#define WIDTH 4
#define SLOPES 0
#define KERNELS kernels_avx2
#include "lanes-body.h"
#endif
