/* Hisamatsu's rescaling of the continuous AR(1): the centred statistic at c m, divided by
 * sqrt(-2cm), 1 or 2cm exp(-cm). It tends to the normal law as cm falls, and to Cauchy's as it
 * rises. The expansions add one term to those limits, and are signed:
 *   normal:  F = Phi(x) + phi(x) (1 + x^2) / sqrt(-2cm)
 *   Cauchy:  F = F_exact(0) + atan(x) / pi + (cm - 1) exp(-cm) (2x^2 / (1 + x^2) - log(1 + x^2)) /
 * pi
 */
#ifndef NEARUNIT_LAWS_AUTOREG_TRANSITION_H
#define NEARUNIT_LAWS_AUTOREG_TRANSITION_H

#include "engine/invert.h"
#include "laws/autoreg/continuous.h"
#include "special/normal.h"

enum { TRANSITION_C, TRANSITION_M };
typedef enum { TRANSITION_EXACT, TRANSITION_EXPANSION, TRANSITION_LIMIT } transition_method;

typedef struct {
  autoreg_model exact; /* first, for the transform */
  transition_method method;
  double size;      /* of the expansion's term */
  estimate at_zero; /* F_exact(0) - 1/2; NaN until it is needed */
} transition_model;

static const char *check_transition(const law_input *input) {
  const double c = input->parameters[TRANSITION_C] * input->parameters[TRANSITION_M];
  return is_ou_drift(c) ? NULL : "`c` must keep `c * m` " OU_DRIFT_RANGE;
}

static void prepare_transition(const law_input *input, void *storage, law_shape *shape) {
  transition_model *model = storage;
  const double c = input->parameters[TRANSITION_C] * input->parameters[TRANSITION_M];
  *model = (transition_model){
      .exact = {.c = c, .rho = 1, .one_plus_rho = 2, .growth = c, .is_centred = true},
      .method = c == 0 ? TRANSITION_EXACT : (transition_method)input->options[0]};
  model->exact.scale = c < 0 ? sqrt(-2 * c) : c > 0 ? 2 * c * exp(-c) : 1;
  describe_autoreg(&model->exact, shape);
  if (model->method == TRANSITION_EXPANSION) {
    model->size = c < 0 ? 1 / sqrt(-2 * c) : (c - 1) * exp(-c) / LAW_PI;
    model->at_zero.value = NAN;
    *shape = (law_shape){.lower = -INFINITY, .upper = INFINITY, .width = 1, .is_signed = true};
  }
}

/* In units of the normal density, so that the logarithm of a far tail is right. */
static inversion normal_expansion(double x, double size) {
  const double log_density = normal_log_density(x);
  if (isinf(log_density)) {
    return (inversion){.is_lower = x < 0};
  }
  /* Beyond 1e4 the two logarithms cancel, and 1 / x is Mills's ratio to 1e-8 of itself. */
  const double mills = fabs(x) < 1e4 ? exp(normal_log_tail(x) - log_density) : 1 / fabs(x);
  const double tail = mills + (x < 0 ? size : -size) * (1 + x * x);
  return formula_inversion(x < 0, log_density, tail, 1 + size * x * (1 - x * x));
}

/* In units of the angle g from the end of the tail, of which Cauchy's tail is g / pi. */
static inversion cauchy_expansion(double x, double size, estimate at_zero) {
  const double g = atan2(1, fabs(x)), sine = sin(g), cosine = cos(g);
  const double change = at_zero.value + 2 * size * (cosine * cosine + log(sine));
  const double bend = 2 * size * (x < 0 ? -cosine : cosine) * (sine * sine - cosine * cosine);
  inversion result = formula_inversion(x < 0, log(g), 1 / LAW_PI + (x < 0 ? change : -change) / g,
                                       sine / g * (sine / LAW_PI + bend));
  result.tail.error += at_zero.error / g;
  return result;
}

static inversion evaluate_transition(const law *self, const inversion_request *request,
                                     inversion_rule rule) {
  transition_model *model = self->model;
  if (model->method == TRANSITION_EXACT) {
    return invert_transform(self, request, rule);
  }
  if (isnan(model->at_zero.value) && model->exact.c > 0) {
    law exact = *self;
    describe_autoreg(&model->exact, &exact.shape);
    const inversion_request at_zero = {
        .point = {.unit = 1}, .goal = WANT_TAIL, .tolerance = request->tolerance, .is_log = false};
    const inversion found = invert_transform(&exact, &at_zero, rule);
    const double unit = exp(found.log_scale), excess = unit * found.tail.value - 0.5;
    model->at_zero = (estimate){found.is_lower ? excess : -excess, unit * found.tail.error};
  }
  const double x = request->point.x;
  inversion result = model->exact.c < 0 ? normal_expansion(x, model->size)
                                        : cauchy_expansion(x, model->size, model->at_zero);
  return per_unit(result, request->point.unit);
}

static double transition_quantile(const void *storage, double p, bool lower_tail, bool is_log) {
  const transition_model *model = storage;
  if (model->method != TRANSITION_LIMIT) {
    return NAN;
  }
  return (model->exact.c < 0 ? normal_quantile : cauchy_quantile)(p, lower_tail, is_log);
}

static const law_family transition_record = {
    .key = "transition",
    .parameters = {[TRANSITION_C] = {FINITE("c"), .typical = -50},
                   [TRANSITION_M] = {POSITIVE("m"), .typical = 1}},
    .options = {{"method", {"exact", "expansion", "limit"}}},
    .check = check_transition,
    .model_size = sizeof(transition_model),
    .prepare = prepare_transition,
    .hint = autoreg_hint,
    .evaluate = evaluate_transition,
    .quantile = transition_quantile};

#endif
