/* Continuous-time AR(1) with an initial condition: Perron and Vodounou (2001), eq. 19.
 * With U = int Y dW, V = int Y^2 dt and Y(0) = gamma,
 *   mu^2 = c^2 + 2cu - 2v,  S = sinh(mu) / mu,  D = cosh(mu) - (c + u) S
 *   K    = -(c + u) / 2 - log(D) / 2 + gamma^2 (u^2 + 2v) S / (2D)
 * The paper prints u^2 + v; its own Table 3 needs u^2 + 2v.
 *
 * Two corrections of order 1 / n share this file: the Edgeworth expansion of their Theorem 1, and
 * the stochastic expansion (12) for gamma = 0. */
#ifndef NEARUNIT_LAWS_AUTOREG_CONTINUOUS_H
#define NEARUNIT_LAWS_AUTOREG_CONTINUOUS_H

#include "laws/autoreg/model.h"

static const char *check_continuous(const law_input *input) {
  return check_root(input, false, false);
}

static void prepare_continuous(const law_input *input, void *model, law_shape *shape) {
  prepare_autoreg_by(METHOD_CONTINUOUS, input, model, shape);
}

/* The table holds the quartiles of the limit law, less its shift. A quantile is the root that lies
 * nearest to their middle. */
static void prepare_edgeworth(const law_input *input, void *storage, law_shape *shape) {
  autoreg_model *model = storage;
  prepare_autoreg_by(METHOD_EDGEWORTH, input, model, shape);
  if (model->per_row > 0) {
    const double *quartiles = input->tables[0].values;
    model->start_term = model->gamma2 / 2;
    model->gamma2 = 0; /* the expansion is about the law with a zero start */
    describe_autoreg(model, shape);
    shape->centre = quartiles[1] + (model->is_centred ? 0 : model->shift);
    shape->width = quartiles[2] - quartiles[0];
    shape->is_signed = true;
  }
}

/* What Theorem 1 multiplies the limit transform by:
 *   1 + (u^2 + 2v) / D * [(c^2 (cosh(mu) - S) / mu^2 - (1 + c + u) S) / (4n) + gamma^2 S / 2] */
LANE_FUNCTION jet edgeworth_factor(const autoreg_model *model, const ou_arguments *at,
                                   const ou_terms *terms) {
  static const double taylor[OU_SERIES_TERMS] = {1.0 / 3,     1.0 / 30,      1.0 / 840,
                                                 1.0 / 45360, 1.0 / 3991680, 1.0 / 518918400};
  const jet cosh_mu = affine(0.5, 0.5, square(terms->decay));
  const jet langevin = choose(terms->near_zero, power_series(taylor, OU_SERIES_TERMS, at->mu2),
                              quotient(sub(cosh_mu, terms->sinhc), at->mu2));
  const double weight = model->per_row / 4;
  const jet bracket = add(scale(langevin, model->c * model->c * weight),
                          mul(terms->sinhc, affine(model->start_term - weight, -weight, at->r)));
  return shift(mul(quotient(at->excess, terms->determinant), bracket), 1);
}

LANE_INLINE mgf_value continuous_mgf(const autoreg_model *model, const ou_arguments *at,
                                     const ou_terms *terms) {
  mgf_value mgf = {terms->exponent, inverse_root(terms->determinant)};
  if (model->gamma2 > 0) {
    const jet start = quotient(mul(at->excess, terms->sinhc), terms->determinant);
    mgf.exponent = add(mgf.exponent, scale(start, model->gamma2 / 2));
  }
  return mgf;
}

LANE_FUNCTION mgf_value continuous_transform(const void *storage, const law_point *point,
                                             const cplx *at) {
  const autoreg_model *model = storage;
  const double rate = model->scale * point->unit;
  const jet s = fixed(*at);
  const ou_arguments arguments =
      ou_along_ray(model->c, variable(autoreg_plain(model, point->x), rate),
                   variable(autoreg_centred(model, point->x), rate), s);
  const ou_terms terms = ou_evaluate(arguments);
  mgf_value mgf = continuous_mgf(model, &arguments, &terms);
  if (model->method == METHOD_STOCHASTIC) {
    mgf.exponent = add(mgf.exponent, scale(square(s), model->per_row / 4));
  } else if (model->method == METHOD_EDGEWORTH && model->per_row > 0 && !point->guide) {
    mgf.factor = mul(mgf.factor, edgeworth_factor(model, &arguments, &terms));
  }
  return mgf;
}

LANE_FUNCTION bool continuous_block(const void *storage, const law_point *point, const cplx *s,
                                    mgf_value *mgf) {
  const autoreg_model *model = storage;
  if (model->gamma2 > 0) {
    return false;
  }
  const double rate = model->scale * point->unit;
  return ou_ray_block(model->c, variable(autoreg_plain(model, point->x), rate),
                      variable(autoreg_centred(model, point->x), rate), s, mgf);
}

LANE_FUNCTION mgf_value continuous_joint(const void *storage, const cplx *u, const cplx *v) {
  const autoreg_model *model = storage;
  const jet first = fixed(*u), second = fixed(*v);
  ou_arguments arguments = ou_at(model->c, first, sub(second, scale(first, model->c)));
  arguments.excess = add(square(first), scale(second, 2));
  const ou_terms terms = ou_evaluate(arguments);
  return continuous_mgf(model, &arguments, &terms);
}

static const law_family continuous_record = {.key = "continuous",
                                             .parameters = {AUTOREG_PARAMETERS},
                                             .options = {{.name = "center"}},
                                             .check = check_continuous,
                                             .model_size = sizeof(autoreg_model),
                                             .prepare = prepare_continuous,
                                             .hint = autoreg_hint};

static const law_family edgeworth_record = {.key = "edgeworth",
                                            .parameters = {AUTOREG_PARAMETERS},
                                            .options = {{.name = "center"}},
                                            .tables = {{FINITE("quartiles")}},
                                            .check = check_continuous,
                                            .model_size = sizeof(autoreg_model),
                                            .prepare = prepare_edgeworth,
                                            .hint = autoreg_hint};

#endif
