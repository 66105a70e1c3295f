/* The coefficient statistic N / S after GLS detrending, under the null and at any n, in the
 * notation of laws/autoreg/correlation.h: Elliott, Rothenberg and Stock (1996). */
#ifndef NEARUNIT_LAWS_AUTOREG_GLS_H
#define NEARUNIT_LAWS_AUTOREG_GLS_H

#include "laws/autoreg/correlation.h"

static void prepare_gls(const law_input *input, void *storage, law_shape *shape) {
  const double n = input->parameters[0];
  const int terms = TERMS_CONSTANT + input->options[0];
  const autoreg_model walk = {
      .h = 1 / n, .rho = 1, .one_plus_rho = 2, .is_odd = fmod(n, 2) == 1, .terms = terms};
  prepare_correlation(&walk, true, storage);
  *shape = (law_shape){.lower = -INFINITY,
                       .upper = INFINITY,
                       .centre = terms == TERMS_TREND ? -5 : -1.5,
                       .width = terms == TERMS_TREND ? 4 : 2,
                       .has_cusps = n < 10};
}

static law_hint gls_hint(const void *storage, double x) {
  const autoreg_model *walk = &((const correlation_model *)storage)->process;
  const double width = walk->terms == TERMS_TREND ? 4 : 2;
  const double saddle = normal_saddle((x + 1.25 * width) / width, width);
  const correlation_form form = {.on_s = x, .saddle = saddle};
  return (law_hint){.saddle = saddle,
                    .drift = 1 + walk->h * x < 0 ? -0.5 : 0.5,
                    .noise = DBL_EPSILON * correlation_roundings(walk, &form)};
}

LANE_FUNCTION mgf_value gls_transform(const void *model, const law_point *point, const cplx *s) {
  const correlation_form form = {.sign = -1, .on_s = 1};
  return correlation_transform(model, &form, point, s);
}

static const law_family gls_record = {.key = "gls",
                                      .parameters = {{ROWS("n", 3, 1e15), .typical = 50}},
                                      .options = {{"deterministic", {"constant", "trend"}}},
                                      .model_size = sizeof(correlation_model),
                                      .prepare = prepare_gls,
                                      .hint = gls_hint};

#endif
