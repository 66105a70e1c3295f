/* The exact law of the least-squares root of an AR(1), with a fixed or stationary start and a
 * fitted constant or trend. It costs the same at every n, and n = Inf is its limit.
 *
 * The transform is determinant^(-1/2) over the paths with y_0 = 0, times exp(-gamma^2 F / 2), where
 * F is the least value of the exponent's form at y_0 = 1. A stationary start integrates over y_0.
 */
#ifndef NEARUNIT_LAWS_AUTOREG_AUTOREG_H
#define NEARUNIT_LAWS_AUTOREG_AUTOREG_H

#include "laws/autoreg/terms.h"

LANE_FUNCTION mgf_value autoreg_mgf(const autoreg_model *model, const bridge_arguments *at,
                                    bool is_ray) {
  bridge span;
  evaluate_bridge(model, at, &span);
  jet log_determinant = span.log_determinant, start, factor = constant(1);
  if (model->terms > 0) {
    start = fit_terms(model, at, &span, is_ray, &log_determinant);
  } else {
    factor = inverse_root(span.up);
    start = scale(mul(at->excess, square(factor)), -1);
  }
  if (model->precision > 0) {
    log_determinant = add(log_determinant, logarithm(affine(1, 1 / model->precision, start)));
  } else if (model->gamma2 > 0) {
    log_determinant = add(log_determinant, scale(start, model->gamma2));
  }
  return (mgf_value){scale(log_determinant, -0.5), factor};
}

LANE_FUNCTION mgf_value autoreg_transform(const void *storage, const law_point *point,
                                          const cplx *at) {
  const autoreg_model *model = storage;
  const jet s = fixed(*at), centred = variable(autoreg_centred(model, point->x), point->unit);
  const ou_arguments limit =
      ou_along_ray(model->c, variable(autoreg_plain(model, point->x), point->unit), centred, s);
  const bridge_arguments arguments = {s, mul(s, centred), limit.mu2, limit.excess};
  return autoreg_mgf(model, &arguments, true);
}

LANE_FUNCTION mgf_value autoreg_joint(const void *storage, const cplx *u, const cplx *v) {
  const autoreg_model *model = storage;
  const jet s = scale(fixed(*u), -1), second = fixed(*v);
  const jet mu2 = affine(model->c * model->c, -2, add(scale(s, model->c), second));
  const bridge_arguments arguments = {s, second, mu2, add(square(s), scale(second, 2))};
  return autoreg_mgf(model, &arguments, false);
}

static const law_family autoreg_record = {
    .key = "autoreg",
    .parameters = {AUTOREG_PARAMETERS},
    .options = {[AUTOREG_CENTER] = {.name = "center"},
                [AUTOREG_TERMS] = DETERMINISTIC_OPTION,
                [AUTOREG_START] = START_OPTION,
                [AUTOREG_METHOD] = {"method", {"exact", "continuous"}}},
    .check = check_autoreg,
    .model_size = sizeof(autoreg_model),
    .prepare = prepare_autoreg,
    .hint = autoreg_hint};

#endif
