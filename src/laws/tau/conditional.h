/* The law of S given the ends x, in the notation of laws/autoreg/detrended.h. laws/tau/ends.h
 * integrates it over x to get the law of the t-statistic (U - 1) / (2 sqrt(S)). */
#ifndef NEARUNIT_LAWS_TAU_CONDITIONAL_H
#define NEARUNIT_LAWS_TAU_CONDITIONAL_H

#include "laws/autoreg/detrended.h"

/* The mean of S comes from a complex step in lambda. */
LANE_FUNCTION void condition_on(double x, detrended_model *model, law_shape *shape) {
  const double step = 1e-9;
  const end_law ends = end_law_at(model, (cplx){broadcast(0), broadcast(step)});
  const cplx at_zero = log_end_weight(model->kind, &ends, x);
  model->x = x;
  model->log_density = at_zero.re[0];
  model->mean = -at_zero.im[0] / step;
  model->floor = model->kind == DETREND_GLS ? 3 * pow(model->theta * x, 2) : 0;
  *shape = (law_shape){
      .lower = model->floor, .upper = INFINITY, .centre = model->mean, .width = model->mean};
}

/* The saddle point of a small S grows as 1 / b^2. K is a difference of two logarithms of w, each of
 * which takes some 64 roundings, and has a term of the size of c^2 U, or without terms |c| U. */
static law_hint conditional_hint(const void *storage, double b) {
  const detrended_model *model = storage;
  const double above = b - model->floor, ratio = (model->mean - model->floor) / above;
  const double size = sqrt(1 + fabs(model->c) + fabs(model->x)) / model->mean;
  const double saddle = ratio > 1 ? 2 * size * ratio * ratio : -size;
  const double gain = model->kind == DETREND_NONE ? fabs(model->c) : model->c * model->c;
  const double noise = 64 + pow(fabs(model->x), 1 + has_one_end(model->kind)) * (1 + gain);
  return (law_hint){.saddle = saddle, .drift = above, .noise = 8 * DBL_EPSILON * noise};
}

/* Q = b - S, given x. */
LANE_FUNCTION mgf_value conditional_transform(const void *storage, const law_point *point,
                                              const cplx *s) {
  const detrended_model *model = storage;
  const end_law ends = end_law_at(model, *s);
  const jet log_ratio =
      shift(fixed(log_end_weight(model->kind, &ends, model->x)), -model->log_density);
  return (mgf_value){add(log_ratio, mul(fixed(*s), variable(point->x, point->unit))), constant(1)};
}

#endif
