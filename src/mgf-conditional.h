/* The law of S given the ends x, in the notation of mgf-detrended.h. R integrates it over x to
 * get the law of the t-statistic (U - 1) / (2 sqrt(S)). */
#ifndef NEARUNIT_MGF_CONDITIONAL_H
#define NEARUNIT_MGF_CONDITIONAL_H

#include "mgf-detrended.h"

/* Parameters: c, c_bar, x, log w(x, 0), E[S | x].   Options: the detrending. */
static const char *prepare_conditional(const law_input *input, void *storage, law_shape *shape) {
  detrended_model *model = storage;
  const double *given = input->parameters;
  *model = (detrended_model){.kind = (detrending)input->options[0],
                             .c = given[0],
                             .theta = gls_theta(given[1]),
                             .x = given[2],
                             .log_density = given[3],
                             .mean = given[4]};
  model->floor = model->kind == DETREND_GLS ? 3 * pow(model->theta * model->x, 2) : 0;
  *shape = (law_shape){
      .lower = model->floor, .upper = INFINITY, .centre = model->mean, .width = model->mean};
  return NULL;
}

static law_hint conditional_hint(const void *storage, double b) {
  const detrended_model *model = storage;
  const double above = b - model->floor, ratio = (model->mean - model->floor) / above;
  const double size = sqrt(1 + fabs(model->c) + fabs(model->x)) / model->mean;
  const double saddle = ratio > 1 ? 2 * size * ratio * ratio : -size;
  const double noise = 64 + fabs(model->x) * (1 + model->c * model->c);
  return (law_hint){.saddle = saddle, .drift = above, .noise = 8 * DBL_EPSILON * noise};
}

/* Q = b - S, given x. */
LANE_FUNCTION mgf_value conditional_transform(const void *storage, const law_point *point,
                                              const cplx *s) {
  const detrended_model *model = storage;
  const cplx x = c_real(model->x);
  const jet log_ratio = shift(detrended_joint(model, s, &x).exponent, -model->log_density);
  return (mgf_value){add(log_ratio, mul(fixed(*s), variable(point->x, point->unit))), constant(1)};
}

static const lane_family conditional_family = {
    {"conditional", sizeof(detrended_model), prepare_conditional, conditional_hint},
    conditional_transform,
    detrended_joint};

#endif
