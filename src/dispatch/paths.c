/* The choice among the instruction sets. */
#include "dispatch/paths.h"

extern const lane_kernels kernels_portable, kernels_portable_slopes;
extern const lane_kernels kernels_avx2, kernels_avx2_slopes;
extern const lane_kernels kernels_avx512, kernels_avx512_slopes;

static vector_path paths[3];
static int path_count;

#if LANES_DISPATCH
#include <cpuid.h>

/* 2 for AVX-512, 1 for AVX2 with FMA, and otherwise 0. The processor must have the instructions,
 * and the system must save their registers. __builtin_cpu_supports() would need a run-time library
 * that Apple's linker does not always find. */
static int vector_level(void) {
  enum { AVX_STATE = 0x06, AVX512_STATE = 0xE6 };
  const unsigned basics = bit_OSXSAVE | bit_AVX | bit_FMA, wide = bit_AVX512F | bit_AVX512DQ;
  unsigned eax = 0, ebx = 0, ecx = 0, edx = 0, saved = 0;
  if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) || (ecx & basics) != basics ||
      !__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx)) {
    return 0;
  }
  __asm__ volatile("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
  if ((saved & AVX_STATE) != AVX_STATE || !(ebx & bit_AVX2)) {
    return 0;
  }
  return (saved & AVX512_STATE) == AVX512_STATE && (ebx & wide) == wide ? 2 : 1;
}
#endif

void detect_vector_paths(void) {
  path_count = 0;
#if LANES_DISPATCH
  const int level = vector_level();
  if (level >= 2) {
    paths[path_count++] =
        (vector_path){"avx512", {&kernels_avx512, &kernels_avx512_slopes}, &data_avx512};
  }
  if (level >= 1) {
    paths[path_count++] = (vector_path){"avx2", {&kernels_avx2, &kernels_avx2_slopes}, &data_avx2};
  }
#endif
  paths[path_count++] =
      (vector_path){"portable", {&kernels_portable, &kernels_portable_slopes}, &data_portable};
}

const vector_path *available_path(int rank) { return rank < path_count ? &paths[rank] : NULL; }
