/* The instruction sets that the kernels are compiled for. */
#ifndef NEARUNIT_DISPATCH_PATHS_H
#define NEARUNIT_DISPATCH_PATHS_H

#include "boot/boot.h"
#include "engine/kernels.h"
#include "filter/filter.h"

enum { BOOT_ALIGNMENT = 64 };

/* The work on data: the bootstrap's replicates and the filter's tasks, one on each lane. */
typedef struct {
  int width;
  const statistic_record *(*statistic)(int index); /* NULL past the last */
  size_t (*space)(const boot_job *job);            /* the bytes that a run needs */
  /* Each fills the results of `width` replicates or tasks, from `first` on. `space` is aligned to
   * BOOT_ALIGNMENT. */
  void (*run)(const boot_job *job, size_t first, void *space, double *results);
  void (*filter)(const filter_job *job, size_t first, double *results);
} data_kernels;

typedef struct {
  const char *name;
  law_kernels laws;
  const data_kernels *data;
} vector_path;

extern const data_kernels data_portable, data_avx2, data_avx512;

/* Finds the paths that this processor can run. Called once, when the library is loaded. */
void detect_vector_paths(void);

/* Those paths, fastest first; NULL past the last. */
const vector_path *available_path(int rank);

#endif
