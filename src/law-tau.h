/* The Dickey-Fuller t-statistic. It is no ratio of quadratic forms, so each value is an integral of
 * inversions. This file holds the record, and chooses the route. */
#ifndef NEARUNIT_LAW_TAU_H
#define NEARUNIT_LAW_TAU_H

#include "invert-pieces.h"
#include "law-tau-shared.h"

enum { TAU_TERMS, TAU_DETREND };

#define TAU_TOLERANCE 1e-8
#define LARGEST_T 1e6

typedef struct {
  detrended_model ends; /* first, for the transform */
  double tolerance;
  piece_table log_odds; /* against asinh((q - centre) / width), for the search for a quantile */
  shared_contour shared;
} tau_model;

/* A rough median of t. The four numbers are near its squares at c = 0 (0.25, 2.45, 4.76 and 2.62);
 * for c far below 0 it is near -sqrt(-c / 2), and above 0 it grows as exp(c). */
static double rough_median(detrending kind, double c) {
  static const double squares[] = {0.25, 2.4, 4.7, 2.7};
  return -sqrt(squares[kind] + fmax(-c, 0) / 2) + fmax(expm1(c), 0) / 3 / fmax(1, c / 2);
}

static void prepare_tau(const law_input *input, void *storage, law_shape *shape) {
  tau_model *model = storage;
  const int terms = input->options[TAU_TERMS];
  const double c = input->parameters[0];
  /* GLS leaves no trace of a constant in the limit. */
  const detrending kind = !input->options[TAU_DETREND] ? (detrending)terms
                          : terms == TERMS_TREND       ? DETREND_GLS
                                                       : DETREND_NONE;
  model->ends = (detrended_model){.kind = kind, .c = c, .theta = gls_theta(GLS_TREND_ROOT)};
  model->tolerance = greater(input->tolerance, TAU_TOLERANCE);
  model->shared.is_ready = false;
  start_pieces(&model->log_odds, 0, 0.5, 12, 2, model->tolerance / 4);
  *shape = (law_shape){.lower = -INFINITY,
                       .upper = INFINITY,
                       .centre = rough_median(kind, c),
                       .width = 1,
                       .least_tolerance = TAU_TOLERANCE};
}

/* Asking for a rule by name gives every x its own contour. */
static inversion limit_tau(const law *self, double q, bool is_density, double tolerance,
                           inversion_rule rule) {
  tau_model *model = self->model;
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
  const tau_model *model = search->self->model;
  const inversion found = limit_tau(search->self, shape->centre + sinh(place), false,
                                    model->tolerance / 2, search->rule);
  const log_odds odds = log_odds_of(&found);
  search->evaluations += found.evaluations;
  return (estimate){odds.value, found.tail.error / odds.unit};
}

/* The slope only steers a search, and so needs few digits. */
static inversion tail_with_slope(const law *self, double q, double tolerance, inversion_rule rule) {
  inversion result = limit_tau(self, q, false, tolerance, rule);
  const inversion density = limit_tau(self, q, true, 1e-4, rule);
  const double gain = exp(density.log_scale - result.log_scale);
  result.density = (estimate){gain * density.density.value, gain * density.density.error};
  result.evaluations += density.evaluations;
  return result;
}

/* A search takes several values, and a sampler many searches, so in the body they read an
 * interpolant. An explosive law turns too sharply near 0 for that to pay. */
static inversion searched_tau(const law *self, double q, double tolerance, inversion_rule rule) {
  tau_model *model = self->model;
  tau_search search = {self, rule, 0};
  const double offset = q - self->shape.centre, place = asinh(offset);
  if (fabs(place) >= 2 || model->ends.c > 1) {
    return tail_with_slope(self, q, tolerance, rule);
  }
  const piece part = find_piece(&model->log_odds, place, tau_log_odds, &search);
  if (!(part.error <= model->tolerance)) {
    return tail_with_slope(self, q, tolerance, rule);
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

static inversion evaluate_tau(const law *self, const inversion_request *request,
                              inversion_rule rule) {
  const double given = request->point.x, q = greater(-LARGEST_T, lesser(LARGEST_T, given));
  inversion result =
      request->goal == WANT_TAIL_WITH_SLOPE
          ? searched_tau(self, q, request->tolerance, rule)
          : limit_tau(self, q, request->goal == WANT_DENSITY, request->tolerance, rule);
  if (q != given) {
    result.tail.error = result.density.error = INFINITY;
  }
  /* A value that underflows is zero, whatever its error. */
  if (!request->is_log && result.log_scale < -800) {
    result.tail = result.density = (estimate){0, 0};
  }
  return per_unit(result, request->point.unit);
}

#define tau_transform conditional_transform

static const law_family tau_record = {
    .key = "tau",
    .parameters = {{LOCAL_ROOT("c"), .typical = -2}},
    .options = {[TAU_TERMS] = DETERMINISTIC_OPTION, [TAU_DETREND] = {"detrend", {"ols", "gls"}}},
    .model_size = sizeof(tau_model),
    .prepare = prepare_tau,
    .hint = conditional_hint,
    .evaluate = evaluate_tau};

#endif
