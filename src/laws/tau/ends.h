/* The limit of the t-statistic from a zero start, (U - 1) / (2 sqrt(S)), as an integral over the
 * ends of the process. In the notation of laws/autoreg/detrended.h, with b = ((U - 1) / (2q))^2,
 *   q < 0:  P(t <= q) = integral over U < 1 of P(x, S <= b) / dx
 *   q > 0:  P(t > q)  = the same over U > 1.
 * The other tail has S > b there, and all of the other side. Here each x has a contour of its own,
 * so the error is relative in both tails. laws/tau/shared.h is far quicker in the body. */
#ifndef NEARUNIT_LAWS_TAU_ENDS_H
#define NEARUNIT_LAWS_TAU_ENDS_H

#include "engine/invert.h"
#include "engine/mixture.h"
#include "laws/tau/conditional.h"

/* The intervals of x. They meet where U = 1, and at 0, where K_0 is singular. */
typedef enum { ABOVE_ONE, BELOW_ONE, BELOW_ZERO } end_range;

typedef struct {
  double x;
  double distance; /* |x - 1|, kept exact */
  double log_jacobian;
} end_point;

/* Substitutions that approach a finite end double-exponentially. */
static end_point end_point_at(end_range range, double y, double scale) {
  if (range == BELOW_ONE) {
    const double logit = 3 * sinh(y / 3), x = 1 / (1 + exp(-logit)), rest = 1 / (1 + exp(logit));
    return (end_point){x, rest, log(x * rest * cosh(y / 3))};
  }
  const double size = scale * exp(y - exp(-y)), log_jacobian = log(size * (1 + exp(-y)));
  return range == ABOVE_ONE ? (end_point){1 + size, size, log_jacobian}
                            : (end_point){-size, 1 + size, log_jacobian};
}

static inline double bound_on_squares(detrending kind, double x, double distance, double q) {
  const double root = distance * (has_one_end(kind) ? 1 + x : 1) / (2 * q);
  return root * root;
}

typedef enum { GIVEN_BELOW, GIVEN_ABOVE, GIVEN_DENSITY, GIVEN_ANY } given_event;

typedef struct {
  law given; /* of S, given x; its model is the detrended_model that the transform reads */
  detrended_model *model;
  end_range range;
  given_event event;
  double q;
  double scale; /* on a half-line, nodes nearer its end than this cluster double-exponentially */
  int evaluations;
} ends_integral;

static mixture_term ends_integrand(void *context, double y, double tolerance) {
  ends_integral *job = context;
  detrended_model *model = job->model;
  const end_point at = end_point_at(job->range, y, job->scale);
  if (!(fabs(at.x) > 1e-100 && at.distance > 1e-100)) {
    return (mixture_term){.log_value = -INFINITY, .log_level = NAN};
  }
  condition_on(at.x, model, &job->given.shape);
  mixture_term term = {
      .log_value = 0, .log_weight = at.log_jacobian + model->log_density, .log_level = NAN};
  const double b = greater(bound_on_squares(model->kind, at.x, at.distance, job->q), 1e-60);
  /* S is as good as sure to be below a million times its mean. */
  if (job->event == GIVEN_ANY || b > 1e6 * model->mean) {
    term.log_value = job->event == GIVEN_ANY || job->event == GIVEN_BELOW ? 0 : -INFINITY;
    return term;
  }
  if (b <= model->floor) {
    term.log_value = job->event == GIVEN_ABOVE ? 0 : -INFINITY;
    return term;
  }
  const bool is_density = job->event == GIVEN_DENSITY;
  const inversion_request request = {.point = {.x = b, .unit = b},
                                     .goal = is_density ? WANT_DENSITY : WANT_TAIL,
                                     .tolerance = greater(tolerance, 1e-11),
                                     .is_log = true};
  const inversion found = invert_transform(&job->given, &request, RULE_CONTOUR);
  job->evaluations += found.evaluations;
  const estimate part = is_density ? found.density : found.tail;
  term.log_value = log(part.value) + found.log_scale + (is_density ? log(2 / fabs(job->q)) : 0);
  term.error = part.value == 0 ? 0 : part.error / fabs(part.value);
  if (!is_density && found.is_lower != (job->event == GIVEN_BELOW)) {
    /* Not through the logarithm: a tail of exp(-1e7) may have any sign, and still leaves 1. */
    const double unit = exp(found.log_scale);
    term.log_value = log1p(-unit * part.value);
    term.error = unit * part.error / (1 - unit * part.value);
  }
  return term;
}

static void add_side(mixture_sum *sum, ends_integral *job, bool is_above, double tolerance) {
  const end_range first = is_above ? ABOVE_ONE : BELOW_ONE;
  const end_range last = is_above || has_one_end(job->model->kind) ? first : BELOW_ZERO;
  for (int range = first; range <= (int)last; range++) {
    job->range = (end_range)range;
    const double near = job->event == GIVEN_ANY ? 1 : fabs(job->q) / 2; /* where b is about 0.1 */
    job->scale = range == ABOVE_ONE ? lesser(0.05, near / 4) : 0.05;
    const double centres[] = {log(near / job->scale), -3 * asinh(log(2 * near) / 3), 1};
    mixture_line line = {.integrand = ends_integrand,
                         .context = job,
                         .centre = centres[range],
                         .step = 0.35,
                         .reach = range == BELOW_ONE ? 15 : 30,
                         .tolerance = tolerance,
                         .slowest = 2e-3}; /* P(S <= b) may rise almost as a step */
    add_line(sum, &line);
  }
}

/* The lower or the upper tail, or else the density. `self` has the transform of `model`. */
static inversion integrate_over_ends(const law *self, detrended_model *model, double q,
                                     bool is_lower, bool is_density, double tolerance) {
  /* Within 1e-11 of zero the law changes by less than its error. */
  ends_integral job = {
      .given = *self, .model = model, .q = copysign(greater(fabs(q), 1e-11), q > 0 ? 1 : -1)};
  const bool is_outer = is_lower == (job.q < 0);
  /* The margin gives the body of the law an absolute error of 1e-9. */
  mixture_sum sum = empty_mixture();
  job.event = is_density ? GIVEN_DENSITY : is_outer ? GIVEN_BELOW : GIVEN_ABOVE;
  add_side(&sum, &job, job.q > 0, tolerance / 16);
  if (!is_density && !is_outer) {
    job.event = GIVEN_ANY;
    add_side(&sum, &job, job.q < 0, tolerance / 16);
  }
  const estimate total = sum.total.value > 0 ? sum.total : (estimate){NAN, INFINITY};
  return (inversion){.is_lower = is_lower,
                     .log_scale = sum.log_scale,
                     .tail = total,
                     .density = total,
                     .evaluations = job.evaluations};
}

#endif
