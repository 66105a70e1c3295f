/* The search for the saddle point, where s K'(s) = 1.
 *
 * K(s) - log|s| is convex, so s K'(s) - 1 changes sign once on each side of the origin. A block of
 * probes at s (1 + i tilt) gives K and, by the complex step, s K'(s). Beyond the first singularity
 * the phase jumps by pi / 2, so the family need not say where M is finite. */
#include "engine/invert.h"

#include <float.h>

enum { MAX_ROUNDS = 80 };

#define UNDERFLOW_LOG (-1500.0) /* exp() of this, times any double, is zero */
#define REMOTE_LOG 1e12
#define OVERFLOW_LOG 1e150 /* beyond this, what looks like a singularity may be an overflow */

typedef struct {
  double size;   /* |s| */
  double height; /* K(s) */
  double rise;   /* s K'(s) - 1; infinite where M is */
} probe;

typedef struct {
  const law *self;
  law_point point;
  double sign, tilt;
  probe inner, outer; /* the bracket; a size of 0 or infinity means that end is not yet found */
  int evaluations;
} search;

/* Probes first, first * ratio, ..., and narrows the bracket. */
static void probe_block(search *state, double first, double ratio) {
  complex_block s, value;
  double size = first;
  for (int j = 0; j < BLOCK; j++) {
    s.re[j] = state->sign * size;
    s.im[j] = size * state->tilt;
    size *= ratio;
  }
  law_log_transform(state->self, &state->point, &s, &value, NULL);
  state->evaluations += BLOCK;

  const double per_tilt = state->sign / state->tilt;
  for (int j = 0; j < BLOCK; j++) {
    /* Inside, the phase is about tilt * K, and it must stay well below the jump. */
    const double reach = fabs(value.re[j]) * state->tilt;
    if (reach > 0x1p-8 && reach < INFINITY && !(value.re[j] > 0)) {
      state->tilt = 0x1p-12 / fabs(value.re[j]);
      return;
    }
    const bool is_inside = fabs(value.im[j]) < 0.25 && isfinite(value.re[j]);
    const probe found = {fabs(s.re[j]), value.re[j],
                         is_inside ? value.im[j] * per_tilt - 1 : INFINITY};
    if (found.rise >= 0) {
      state->outer = found;
      return;
    }
    state->inner = found;
  }
}

static saddle_point interpolate(const search *state, double gap, saddle_status status) {
  const probe inner = state->inner, outer = state->outer;
  const double climb = outer.rise - inner.rise, share = -inner.rise / climb;
  const double size = inner.size + share * (outer.size - inner.size);
  return (saddle_point){.s = state->sign * size,
                        .spread = size * sqrt(gap / climb),
                        .log_scale = inner.height + share * (outer.height - inner.height),
                        .evaluations = state->evaluations,
                        .status = status};
}

static saddle_point stop_inside(const search *state, saddle_status status) {
  return (saddle_point){.s = state->sign * state->inner.size,
                        .log_scale = state->inner.height,
                        .evaluations = state->evaluations,
                        .status = status};
}

saddle_point find_saddle(const law *self, const inversion_request *request, double guess) {
  search state = {.self = self,
                  .point = request->point,
                  .sign = guess < 0 ? -1 : 1,
                  .tilt = 0x1p-28,
                  .outer = {.size = INFINITY}};
  state.point.guide = true;
  const double start = greater(lesser(fabs(guess), 1e300), 1e-290);
  const double log_floor = request->log_floor != 0 ? request->log_floor
                           : request->is_log       ? -INFINITY
                                                   : UNDERFLOW_LOG;
  double ratio = 1.3;

  for (int round = 0; round < MAX_ROUNDS; round++) {
    const probe inner = state.inner, outer = state.outer;
    const bool has_inner = inner.size > 0, has_outer = outer.size < INFINITY;
    /* exp(K) bounds the tail (Chernoff). */
    if (has_inner && inner.height < log_floor) {
      return stop_inside(&state, SADDLE_EMPTY);
    }
    if (has_inner && has_outer) {
      const double gap = 2 * (outer.size - inner.size) / (outer.size + inner.size);
      if (gap < 0.5 && (outer.rise - inner.rise) * gap <= 1) {
        return interpolate(&state, gap, inner.height < -REMOTE_LOG ? SADDLE_REMOTE : SADDLE_FOUND);
      }
      if (gap < 32 * DBL_EPSILON) {
        const bool is_remote = inner.height < -REMOTE_LOG && inner.height > -OVERFLOW_LOG;
        return stop_inside(&state, is_remote ? SADDLE_REMOTE : SADDLE_LOST);
      }
      ratio = sqrt(sqrt(sqrt(outer.size / inner.size)));
      probe_block(&state, inner.size * sqrt(ratio), ratio);
    } else if (has_inner || has_outer) {
      ratio = lesser(ratio * ratio, 1e8);
      const double span = pow(ratio, BLOCK);
      probe_block(&state, has_inner ? inner.size * ratio : outer.size / span, ratio);
    } else {
      probe_block(&state, start * 0.45, ratio);
    }
  }
  return stop_inside(&state, SADDLE_LOST);
}
