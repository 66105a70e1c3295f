/* The limit of the point-optimal statistic of Elliott, Rothenberg and Stock (1996), in the
 * notation of laws/autoreg/detrended.h. */
#ifndef NEARUNIT_LAWS_AUTOREG_OPTIMAL_H
#define NEARUNIT_LAWS_AUTOREG_OPTIMAL_H

#include "laws/autoreg/detrended.h"

enum { OPTIMAL_C, OPTIMAL_C_BAR };

/* Nearer to 0 than this, the statistic would underflow. */
static const char *check_optimal(const law_input *input) {
  return fabs(input->parameters[OPTIMAL_C_BAR]) >= 1e-14 ? NULL : "`c_bar` must not be 0";
}

/* The statistic is c_bar^2 S - c_bar U, or with a trend c_bar^2 S + (1 - c_bar) U. GLS demeaning
 * does not change the limit. */
static void prepare_optimal(const law_input *input, void *storage, law_shape *shape) {
  detrended_model *model = storage;
  const double c = input->parameters[OPTIMAL_C], c_bar = input->parameters[OPTIMAL_C_BAR];
  const bool has_trend = input->options[0] == TERMS_TREND;
  *model = (detrended_model){.kind = has_trend ? DETREND_GLS : DETREND_NONE,
                             .c = c,
                             .theta = gls_theta(c_bar),
                             .on_s = c_bar * c_bar,
                             .on_u = has_trend - c_bar};
  const double mean_s = pow(ou_width(c), -2), mean_u = 1 + 2 * c * mean_s;
  const double kept = has_trend ? 1 / (1 + 3 * model->theta) : 1; /* of X(1), by the detrending */
  const double part_s = model->on_s * mean_s / (has_trend ? 1 + 3 / (1 + fabs(c)) : 1);
  const double part_u = model->on_u * mean_u * kept * kept;
  model->centre = 0.7 * (part_s + part_u);
  model->width = 0.7 * (part_s + fabs(part_u)) / sqrt(1 + fmax(-c, 0) / 2);
  *shape = (law_shape){.lower = model->on_u >= 0 ? 0 : -INFINITY,
                       .upper = INFINITY,
                       .centre = model->centre,
                       .width = model->width};
}

static law_hint optimal_hint(const void *storage, double x) {
  const detrended_model *model = storage;
  return (law_hint){.saddle = normal_saddle((x - model->centre) / model->width, 1 / model->width),
                    .drift = x};
}

/* E exp(-lambda S - vU) = W / sqrt(P + 2v). */
LANE_FUNCTION mgf_value optimal_transform(const void *storage, const law_point *point,
                                          const cplx *at) {
  const detrended_model *model = storage;
  const jet s = fixed(*at), lambda = scale(s, model->on_s);
  end_weights ends;
  weigh_ends(model, &lambda, &ends);
  return (mgf_value){add(scale(ends.log_w2, 0.5), mul(s, variable(point->x, point->unit))),
                     inverse_root(add(ends.p1, scale(s, 2 * model->on_u)))};
}

static const law_family optimal_record = {
    .key = "optimal",
    .parameters = {[OPTIMAL_C] = {LOCAL_ROOT("c"), .typical = -2},
                   [OPTIMAL_C_BAR] = {LOCAL_ROOT("c_bar"), .typical = -7}},
    .options = {DETERMINISTIC_OPTION},
    .check = check_optimal,
    .model_size = sizeof(detrended_model),
    .prepare = prepare_optimal,
    .hint = optimal_hint};

#endif
