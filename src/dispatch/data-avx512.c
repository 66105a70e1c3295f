/* The bootstrap's kernels for AVX-512. */
#include "lanes.h"

#if LANES_DISPATCH
#define WIDTH 8
#define KERNELS boot_avx512
#include "boot-body.h"
#endif
