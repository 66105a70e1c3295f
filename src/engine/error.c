/* What a tolerance is measured against. */
#include "engine/invert.h"

double relative_error(const law *self, const inversion_request *request, const inversion *result) {
  const bool is_density = request->goal == WANT_DENSITY;
  const estimate found = is_density ? result->density : result->tail;
  if (found.error == 0) {
    return 0;
  }
  double size = fabs(found.value);
  if (self->shape.is_signed || result->is_absolute) {
    /* The logarithm of a value that is mostly error would be silently wrong. */
    const bool is_swamped = request->is_log && found.error > 1e-3 * size;
    size = is_swamped ? size : greater(size, exp(-result->log_scale));
  } else if (found.value < 0) {
    return INFINITY;
  } else if (request->is_log) {
    size *= greater(1, fabs(result->log_scale));
  }
  const double ratio = found.error / size;
  if (ratio <= self->shape.relaxed_tolerance) {
    return lesser(ratio, request->tolerance);
  }
  return isnan(ratio) ? INFINITY : ratio;
}
