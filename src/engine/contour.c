/* The contour rule. For real s0 where M is finite, the integral of M(s) / (2 pi i s) upwards
 * through s0 is P(Q > 0) if s0 > 0, and -P(Q <= 0) if s0 < 0. Through the saddle point the terms
 * hardly cancel, so the error is relative. All singularities are real, so the path may be a
 * hyperbola that bends to where M decays; on it the trapezoid rule converges geometrically. */
#include "engine/trapezoid.h"

enum { MAX_REFINEMENTS = 8, MAX_BLOCKS = 8192 };

/* A tail above this leaves too few digits for the other one. */
#define LARGE_TAIL 0.9
#define REMOTE_ERROR 30.0 /* in the logarithm of a tail beyond exp(-1e12) */

/* The asymptotes make an angle with the vertical, towards the decay if it is positive. */
typedef struct {
  double sine, cosine; /* of that angle */
  double size;         /* in units of the saddle's spread */
  double strip; /* the distance in u to the nearest singularity or region of growth, at the least */
  double step;  /* for an error of 1e-10 */
} hyperbola;

/* The first contour tried, which nearly always suffices. Where the constant in Q soon dominates K,
 * a large angle (0.7) is best. Where Q is nearly normal, M grows beyond pi / 4, and a wide, flat
 * path (0.4) is. The shapes are tuned for speed on the AR(1) laws. */
static const hyperbola *first_hyperbola(double normality) {
  static const hyperbola shapes[] = {{0.644217687237691, 0.764842187284489, 1.8, 0.58, 0.152},
                                     {0.564642473395035, 0.825335614909678, 2.2, 0.5, 0.131},
                                     {0.389418342308651, 0.921060994002885, 3.0, 0.33, 0.087}};
  return &shapes[(normality > 2.2) + (normality > 6)];
}

/* Fallbacks, for when the constant in Q does not predict the decay:
 * angles of 0.4, -0.4, 0.15, -0.15 and 0. */
static const hyperbola other_hyperbolas[] = {
    {0.389418342308651, 0.921060994002885, 1.5, 0.33, 0.08},
    {-0.389418342308651, 0.921060994002885, 1.5, 0.33, 0.08},
    {0.149438132473599, 0.988771077936042, 1.5, 0.13, 0.035},
    {-0.149438132473599, 0.988771077936042, 1.5, 0.13, 0.035},
    {0, 1, 1.5, 0.13, 0.035}};

static estimate as_estimate(const quadrature *sum, double sign) {
  return (estimate){sign * sum->value, sum->aliasing + sum->truncation + sum->rounding};
}

/* The size against which the tolerance is set: that of the density, or of the smaller tail. */
static double tolerance_scale(const law *self, const inversion_request *request,
                              const quadrature *sum, double log_scale) {
  const double size = fabs(sum->value);
  if (self->shape.is_signed) {
    return greater(size, sum->mass / 4);
  }
  if (request->goal == WANT_DENSITY || log_scale < -3) {
    return size;
  }
  const double other = exp(-log_scale) - size;
  return lesser(size, greater(other, size * (1 - LARGE_TAIL) / LARGE_TAIL));
}

/* Sums along one hyperbola, refining until the tolerance is met. Returns false if it was not, in
 * which case `best` is changed only for the better. */
static bool sum_hyperbola(const law *self, const inversion_request *request,
                          const saddle_point *saddle, const hyperbola *shape, const law_hint *hint,
                          inversion *best) {
  const bool is_density = request->goal == WANT_DENSITY;
  const lane_kernels *kernels =
      request->goal == WANT_TAIL ? self->kernels->values : self->kernels->slopes;
  const double strict = request->tolerance / guard_factor(hint),
               size = shape->size * saddle->spread;
  contour_path path = {.vertex = saddle->s,
                       .bend = hint->drift < 0 ? -size * shape->sine : size * shape->sine,
                       .height = size * shape->cosine,
                       .step = shape->step,
                       .log_scale = saddle->log_scale,
                       .cutoff = strict / 2};
  if (strict != 1e-10) { /* the logarithm of the error is inversely proportional to the step */
    path.step *= 26 / (3 - log(strict));
  }
  for (int pass = 0; pass < MAX_REFINEMENTS; pass++) {
    const int left = (request->max_evaluations - best->evaluations) / BLOCK;
    path.max_blocks = request->max_evaluations > 0 && left < MAX_BLOCKS ? left : MAX_BLOCKS;
    if (path.max_blocks < 1) {
      return false;
    }
    contour_sums sums;
    kernels->sum_contour(self->family_index, self->model, &request->point, &path, &sums);
    self->pause(self->pause_context);
    best->evaluations += BLOCK * sums.blocks;
    const double slowest = exp(-LAW_PI / 4 * shape->strip / path.step);
    const quadrature tail = finish_quadrature(&sums.value, &path, hint, slowest);
    const quadrature density = request->goal == WANT_TAIL
                                   ? (quadrature){0}
                                   : finish_quadrature(&sums.slope, &path, hint, slowest);
    const quadrature *wanted = is_density ? &density : &tail;
    const double error = as_estimate(wanted, 1).error;
    if (sums.diverged || !isfinite(error)) {
      return false;
    }
    if (error < (is_density ? best->density : best->tail).error) {
      best->tail = as_estimate(&tail, best->is_lower ? 1 : -1);
      best->density = as_estimate(&density, 1);
    }
    const double allowed =
        request->tolerance * tolerance_scale(self, request, wanted, saddle->log_scale);
    if (error <= allowed) {
      return true;
    }
    if (error <= 2 * wanted->rounding) {
      return wanted->mass < 100 * fabs(wanted->value); /* another path could do no better */
    }
    if (sums.blocks == path.max_blocks) {
      return false;
    }
    const double aim = greater(allowed, wanted->rounding) / 4;
    if (wanted->truncation > aim) {
      path.cutoff *= 0.25 * aim / wanted->truncation;
    }
    if (wanted->aliasing > aim) {
      const double digits = log(wanted->aliasing / wanted->mass) / log(aim / wanted->mass);
      path.step *= greater(0.4, 0.9 * digits);
    }
  }
  return false;
}

/* Laplace's method, reduced to its exponent. The factor, about 1 / sqrt(|K|), is lost beside K. */
static void take_remote_saddle(const law *self, const inversion_request *request,
                               const saddle_point *saddle, inversion *result) {
  result->tail = (estimate){1e-6, 1e-6 * REMOTE_ERROR};

  if (request->goal != WANT_TAIL) {
    complex_block s, value, slope;
    for (int j = 0; j < BLOCK; j++) {
      s.re[j] = saddle->s;
      s.im[j] = 0;
    }
    law_log_transform(self, &request->point, &s, &value, &slope);
    const double density = result->tail.value * fabs(slope.re[0]);
    result->density = (estimate){density, REMOTE_ERROR * density};
  }
}

/* K is a straight line along nodes 1e-11 apart, so its second differences there are all rounding.
 * They are taken beside the first node, and the largest of six is about four standard deviations.
 */
static double measure_noise(const law *self, const law_point *point, const saddle_point *saddle) {
  complex_block s, value;
  for (int j = 0; j < BLOCK; j++) {
    s.re[j] = saddle->s * (1 + j * 0x1p-36);
    s.im[j] = 0.1 * saddle->spread;
  }
  law_log_transform(self, point, &s, &value, NULL);
  double largest = 0;
  for (int j = 2; j < BLOCK; j++) {
    largest = greater(largest, fabs(value.re[j] - 2 * value.re[j - 1] + value.re[j - 2]) +
                                   fabs(value.im[j] - 2 * value.im[j - 1] + value.im[j - 2]));
  }
  return largest;
}

static inversion invert_one_tail(const law *self, const inversion_request *request, law_hint hint) {
  saddle_point saddle = find_saddle(self, request, hint.saddle);
  /* One degree of freedom keeps the spread within sqrt(2) times the distance to its singularity. */
  const double pole = hint.poles[saddle.s > 0];
  if (pole != 0) {
    saddle.spread = lesser(saddle.spread, 1.42 * fabs(pole - saddle.s));
  }
  inversion result = {.is_lower = hint.saddle >= 0,
                      .log_scale = saddle.log_scale,
                      .tail = {NAN, INFINITY},
                      .density = {NAN, INFINITY},
                      .evaluations = saddle.evaluations,
                      .saddle = saddle.s};
  if (saddle.status == SADDLE_FOUND) {
    if (self->shape.relaxed_tolerance > 0 && saddle.log_scale < -3) {
      hint.noise += 2 * measure_noise(self, &request->point, &saddle);
      result.evaluations += BLOCK;
    }
    const size_t shapes = sizeof other_hyperbolas / sizeof other_hyperbolas[0];
    const hyperbola *first =
        first_hyperbola(greater(fabs(hint.drift) * saddle.spread, hint.normality));
    bool done = sum_hyperbola(self, request, &saddle, first, &hint, &result);
    for (size_t k = 0; k < shapes && !done; k++) {
      done = sum_hyperbola(self, request, &saddle, &other_hyperbolas[k], &hint, &result);
    }
  } else if (saddle.status == SADDLE_REMOTE) {
    take_remote_saddle(self, request, &saddle, &result);
  } else if (saddle.status == SADDLE_EMPTY) {
    result.tail = result.density = (estimate){0, 0};
  }
  return result;
}

inversion invert_by_contour(const law *self, const inversion_request *request) {
  law_hint hint = self->family->hint(self->model, request->point.x);
  hint.is_short = self->shape.has_cusps;
  const inversion first = invert_one_tail(self, request, hint);
  const bool is_small =
      first.log_scale < -3 || first.tail.value * exp(first.log_scale) < LARGE_TAIL;
  if (is_small) {
    return first;
  }
  hint.saddle = first.is_lower ? -fabs(hint.saddle) : fabs(hint.saddle);
  inversion second = invert_one_tail(self, request, hint);
  const int evaluations = first.evaluations + second.evaluations;
  if (isnan(second.tail.value)) {
    second = first;
  }
  second.evaluations = evaluations;
  return second;
}
