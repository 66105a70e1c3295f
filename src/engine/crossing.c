/* The crossing rule: Perron and Vodounou (2001), section 4.1.
 *   P(Q > 0) = 1/2 + (1 / pi) * integral over t > 0 of Im M(it) / t
 * Panels end at the zeros of the integrand, and Wynn's algorithm sums their alternating series.
 * Where there is no zero the panels grow geometrically, which serves algebraic decay too.
 * The error is absolute. */
#include "engine/invert.h"
#include "engine/quadrature.h"

#include <float.h>

enum { MAX_EVALUATIONS = 500000, MAX_SURVEY_BLOCKS = 250, MAX_ZOOMS = 30 };

#define MAX_GROWTH 4.0 /* of t across one panel */

typedef struct {
  const law *self;
  const inversion_request *request;
  int evaluations;
} axis;

/* K, and dK/dx if `slope` is not NULL, at i times a block of t. */
static void on_axis(axis *line, bool guide, const double *t, complex_block *value,
                    complex_block *slope) {
  complex_block s;
  for (int j = 0; j < BLOCK; j++) {
    s.re[j] = 0;
    s.im[j] = t[j];
  }
  law_point point = line->request->point;
  point.guide = guide;
  law_log_transform(line->self, &point, &s, value, slope);
  line->evaluations += BLOCK;
}

/* The integrands of the distribution function and of the density. */
static void integrands(void *context, const double *t, pair *values) {
  axis *line = context;
  complex_block value, slope = {{0}, {0}};
  on_axis(line, false, t, &value, line->request->goal == WANT_TAIL ? NULL : &slope);
  for (int j = 0; j < BLOCK; j++) {
    const double size = exp(value.re[j]) / (LAW_PI * t[j]);
    const double re = size * cos(value.im[j]), im = size * sin(value.im[j]);
    values[j] = (pair){{im, (re * slope.im[j] + im * slope.re[j])}};
  }
}

/* A t below which M(it) has hardly left 1. */
static double first_panel_end(axis *line, double saddle) {
  double t[BLOCK], end = fabs(saddle);
  for (end = lesser(end, 1e300); end > 1e-300;) {
    complex_block value;
    for (int j = 0; j < BLOCK; j++) {
      t[j] = end;
      end /= 2;
    }
    on_axis(line, true, t, &value, NULL);
    if (hypot(value.re[0], value.im[0]) < 0.25) {
      return t[0];
    }
  }
  return end;
}

typedef struct {
  double last_turn; /* where the phase last changes direction */
  double end;       /* beyond which the integral is at most `remainder` */
  double remainder;
} survey;

/* A turn of the phase adds a term that no extrapolation from before it could foresee. */
static survey survey_axis(axis *line, double start, double negligible) {
  const bool has_slope = line->request->goal != WANT_TAIL;
  survey found = {.last_turn = start, .end = start, .remainder = INFINITY};
  double phase = 0, turning = 0, size = 1;
  for (int block = 0; block < MAX_SURVEY_BLOCKS; block++) {
    double t[BLOCK];
    complex_block value, slope = {{0}, {0}};
    for (int j = 0; j < BLOCK; j++) {
      t[j] = (j ? t[j - 1] : found.end) * sqrt(2.0);
    }
    on_axis(line, true, t, &value, has_slope ? &slope : NULL);
    for (int j = 0; j < BLOCK; j++) {
      const double weight = 1 + hypot(slope.re[j], slope.im[j]);
      const double next_size = exp(value.re[j]) * weight;
      if (!isfinite(next_size) || !isfinite(value.im[j])) {
        return found;
      }
      if ((value.im[j] - phase) * turning < 0) {
        found.last_turn = t[j];
      }
      turning = value.im[j] - phase;
      phase = value.im[j];
      found.end = t[j];
      found.remainder = next_size < size ? next_size / (1 - next_size / size) : INFINITY;
      size = next_size;
      if (found.remainder < negligible) {
        return found;
      }
    }
  }
  return found;
}

typedef struct {
  double t, phase;
  bool is_zero;
} panel_end;

/* The next t at which the phase reaches another multiple of pi, or `limit` if that is sooner. */
static panel_end next_panel_end(axis *line, panel_end from, double limit) {
  const double turns = from.phase / LAW_PI;
  const double lowest = LAW_PI * (from.is_zero ? round(turns) - 1 : ceil(turns) - 1);
  const double highest = LAW_PI * (from.is_zero ? round(turns) + 1 : floor(turns) + 1);
  panel_end before = from, after = {limit, NAN, false};
  for (int zoom = 0; zoom < MAX_ZOOMS; zoom++) {
    double t[BLOCK];
    complex_block value;
    for (int j = 0; j < BLOCK; j++) {
      t[j] = after.t - (after.t - before.t) * (BLOCK - 1 - j) / BLOCK;
    }
    on_axis(line, true, t, &value, NULL);
    int j = 0;
    for (; j < BLOCK && value.im[j] > lowest && value.im[j] < highest; j++) {
      before = (panel_end){t[j], value.im[j], false};
    }
    if (j == BLOCK) {
      return before;
    }
    after = (panel_end){t[j], value.im[j], false};
    if (fabs(after.phase - before.phase) < 1e-4) {
      break;
    }
  }
  const double level = after.phase > lowest ? highest : lowest;
  const double share = (level - before.phase) / (after.phase - before.phase);
  return (panel_end){before.t + share * (after.t - before.t), level, true};
}

inversion invert_by_crossing(const law *self, const inversion_request *request) {
  axis line = {self, request, 0};
  const double tolerance = request->tolerance / 100;
  const law_hint hint = self->family->hint(self->model, request->point.x);
  panel_end from = {first_panel_end(&line, hint.saddle), 0, false};
  const survey plan = survey_axis(&line, from.t, tolerance / 100);

  double error = 0, remainder = INFINITY;
  pair sum = integrate_adaptively(integrands, &line, 0, from.t, tolerance / 100, &error);
  pair limit = sum;
  epsilon_table tables[2] = {{.count = 0}, {.count = 0}};
  /* The phase is still below pi here. Calling it a zero skips the crossing at the origin. */
  from.is_zero = true;
  while (line.evaluations < MAX_EVALUATIONS && !(remainder < tolerance) && isfinite(error)) {
    const panel_end to = next_panel_end(&line, from, lesser(MAX_GROWTH * from.t, plan.end));
    sum = add_pairs(sum,
                    integrate_adaptively(integrands, &line, from.t, to.t, tolerance / 100, &error));
    from = to;
    if (!(to.t < plan.end)) {
      limit = sum;
      remainder = plan.remainder;
      break;
    }
    remainder = 0;
    for (int part = 0; part < 2; part++) {
      if (!to.is_zero || to.t < 2 * plan.last_turn) {
        tables[part].count = 0;
      }
      remainder += extrapolate(&tables[part], sum.part[part], &limit.part[part]);
    }
  }

  /* The integral of |M| / t is of order 1, so the noise of K is also that of the result. */
  error += remainder + 64 * DBL_EPSILON + hint.noise;
  const double tail = 0.5 - fabs(limit.part[0]), density = limit.part[1];
  const bool clamp = !self->shape.is_signed;
  return (inversion){.is_lower = limit.part[0] < 0,
                     .tail = {clamp ? greater(0, tail) : tail, error},
                     .density = {clamp ? greater(0, density) : density, error},
                     .evaluations = line.evaluations,
                     .is_absolute = true};
}
