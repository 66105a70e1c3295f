/* Hearing an interrupt in the middle of a batch, or of one costly element. */
#include "call.h"

#include <R_ext/Utils.h>
#include <time.h>

#ifdef _OPENMP
#include <omp.h>
#endif

/* A clock of whole seconds costs next to nothing to read. */
void listen_for_interrupt(void) {
  static time_t last;
#ifdef _OPENMP
  if (omp_get_level() > 0) {
    return; /* R must not jump out of a team of threads */
  }
#endif
  const time_t now = time(NULL);
  if (now != last) {
    last = now;
    R_CheckUserInterrupt();
  }
}

static const vector_path *heard_path;

static void transform_and_listen(int family, const void *model, const law_point *point,
                                 const complex_block *s, complex_block *value,
                                 complex_block *slope) {
  const lane_kernels *kernels = slope ? heard_path->slopes : heard_path->values;
  kernels->log_transform(family, model, point, s, value, slope);
  listen_for_interrupt();
}

static void sum_values_and_listen(int family, const void *model, const law_point *point,
                                  const contour_path *path, contour_sums *sums) {
  heard_path->values->sum_contour(family, model, point, path, sums);
  listen_for_interrupt();
}

static void sum_slopes_and_listen(int family, const void *model, const law_point *point,
                                  const contour_path *path, contour_sums *sums) {
  heard_path->slopes->sum_contour(family, model, point, path, sums);
  listen_for_interrupt();
}

/* The engine holds no resources, so R may jump out of it between any two kernels. */
const vector_path *listening_path(const vector_path *path) {
  static lane_kernels values, slopes;
  static vector_path listening;
  heard_path = path;
  values = *path->values;
  slopes = *path->slopes;
  values.log_transform = slopes.log_transform = transform_and_listen;
  values.sum_contour = sum_values_and_listen;
  slopes.sum_contour = sum_slopes_and_listen;
  listening = (vector_path){path->name, &values, &slopes, path->boot};
  return &listening;
}
