/* The limit of the t-statistic from a zero start: the choice between its two methods. */
#ifndef NEARUNIT_LAWS_TAU_LIMIT_H
#define NEARUNIT_LAWS_TAU_LIMIT_H

#include "engine/pieces.h"
#include "laws/tau/shared.h"

typedef struct {
  detrended_model ends;
  double tolerance;
  piece_table log_odds; /* against asinh(q - centre) */
  shared_contour shared;
} limit_model;

/* A rough median of t. The four numbers are near its squares at c = 0 (0.25, 2.45, 4.76 and 2.62);
 * for c far below 0 it is near -sqrt(-c / 2), and above 0 it grows as exp(c). */
static double rough_median(detrending kind, double c) {
  static const double squares[] = {0.25, 2.4, 4.7, 2.7};
  return -sqrt(squares[kind] + fmax(-c, 0) / 2) + fmax(expm1(c), 0) / 3 / fmax(1, c / 2);
}

static void prepare_limit(double c, int terms, bool is_gls, double tolerance, limit_model *model,
                          law_shape *shape) {
  /* GLS demeaning does not change the limit. */
  const detrending kind = !is_gls                ? (detrending)terms
                          : terms == TERMS_TREND ? DETREND_GLS
                                                 : DETREND_NONE;
  model->ends = (detrended_model){.kind = kind, .c = c, .theta = gls_theta(GLS_TREND_ROOT)};
  model->tolerance = tolerance;
  model->shared.is_ready = false;
  start_pieces(&model->log_odds, 0, 0.5, 12, 2, tolerance / 4);
  shape->centre = rough_median(kind, c);
  shape->width = 1;
}

/* Asking for a rule by name gives every x its own contour. */
static inversion limit_tau(const law *self, double q, bool is_density, double tolerance,
                           inversion_rule rule) {
  limit_model *model = self->model;
  inversion result = {.is_lower = q < self->shape.centre};
  if (rule == RULE_AUTO && can_share(model->ends.c, q)) {
    estimate outer = shared_sum(&model->ends, &model->shared, q, is_density, &result.evaluations);
    if (!is_density && outer.error < 0.01) {
      result.is_lower = (q < 0) == (outer.value <= 0.5);
      outer.value = lesser(outer.value, 1 - outer.value);
    }
    if (outer.error <= tolerance * outer.value) {
      result.tail = result.density = outer;
      return result;
    }
  }
  result = integrate_over_ends(self, &model->ends, q, result.is_lower, is_density, tolerance);
  if (!is_density && log(result.tail.value) + result.log_scale > log(0.9)) {
    result = integrate_over_ends(self, &model->ends, q, !result.is_lower, false, tolerance);
  }
  return result;
}

typedef struct {
  const law *self;
  inversion_rule rule;
  int evaluations;
} tau_search;

static estimate tau_log_odds(void *context, double place, bool is_first) {
  (void)is_first;
  tau_search *search = context;
  const law_shape *shape = &search->self->shape;
  const limit_model *model = search->self->model;
  const inversion found = limit_tau(search->self, shape->centre + sinh(place), false,
                                    model->tolerance / 2, search->rule);
  const log_odds odds = log_odds_of(&found);
  search->evaluations += found.evaluations;
  return (estimate){odds.value, found.tail.error / odds.unit};
}

/* The slope only sets a Newton step, and so needs few digits. */
static inversion tail_with_slope(const law *self, double q, double tolerance, inversion_rule rule) {
  inversion result = limit_tau(self, q, false, tolerance, rule);
  const inversion density = limit_tau(self, q, true, 1e-4, rule);
  const double gain = exp(density.log_scale - result.log_scale);
  result.density = (estimate){gain * density.density.value, gain * density.density.error};
  result.evaluations += density.evaluations;
  return result;
}

/* A search takes several values, a sampler many searches, and every test a tail under the null. So
 * in the body these read an interpolant. An explosive law bends too sharply near 0 for that. */
static inversion evaluate_limit(const law *self, double q, const inversion_request *request,
                                inversion_rule rule) {
  limit_model *model = self->model;
  tau_search search = {self, rule, 0};
  const double offset = q - self->shape.centre, place = asinh(offset);
  const bool is_search = request->goal == WANT_TAIL_WITH_SLOPE;
  const bool is_null_tail = request->goal == WANT_TAIL && model->ends.c == 0 && rule == RULE_AUTO;
  piece part = {.error = INFINITY};
  if (fabs(place) < 2 && (is_search ? model->ends.c <= 1 : is_null_tail)) {
    part = find_piece(&model->log_odds, place, tau_log_odds, &search);
  }
  if (!(part.error <= model->tolerance)) {
    return is_search ? tail_with_slope(self, q, request->tolerance, rule)
                     : limit_tau(self, q, request->goal == WANT_DENSITY, request->tolerance, rule);
  }
  double slope = 0;
  const double logit = piece_value(&part, place, &slope), tail = 1 / (1 + exp(-fabs(logit)));
  const double per_logit = tail * tail, stretch = sqrt(1 + offset * offset);
  return (inversion){
      .is_lower = logit < 0,
      .log_scale = -fabs(logit),
      .tail = {tail, per_logit * part.error},
      .density = {per_logit * slope / stretch, per_logit * piece_slope_error(&part) / stretch},
      .evaluations = search.evaluations};
}

#endif
