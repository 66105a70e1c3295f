/* The bootstrap's kernels for AVX2. */
#include "lanes.h"

#if LANES_DISPATCH
#define WIDTH 4
#define KERNELS boot_avx2
#include "boot-body.h"
#endif
