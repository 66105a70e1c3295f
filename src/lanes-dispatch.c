/* The choice among the instruction sets. */
#include "lanes.h"

static vector_path paths[3];
static int path_count;

void detect_vector_paths(void) {
  path_count = 0;
#if LANES_DISPATCH
  __builtin_cpu_init();
  const bool has_avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  if (has_avx2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) {
    paths[path_count++] =
        (vector_path){"avx512", &kernels_avx512, &kernels_avx512_slopes, &boot_avx512};
  }
  if (has_avx2) {
    paths[path_count++] = (vector_path){"avx2", &kernels_avx2, &kernels_avx2_slopes, &boot_avx2};
  }
#endif
  paths[path_count++] =
      (vector_path){"portable", &kernels_portable, &kernels_portable_slopes, &boot_portable};
}

const vector_path *available_path(int rank) { return rank < path_count ? &paths[rank] : NULL; }
