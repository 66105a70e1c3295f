/* Continuous-time AR(1) with an initial condition: Perron and Vodounou (2001), eq. 19.
 * With U = int Y dW, V = int Y^2 dt and Y(0) = gamma,
 *   mu^2 = c^2 + 2cu - 2v,  S = sinh(mu) / mu,  D = cosh(mu) - (c + u) S
 *   K    = -(c + u) / 2 - log(D) / 2 + gamma^2 (u^2 + 2v) S / (2D)
 * The paper prints u^2 + v; its own Table 3 needs u^2 + 2v.
 *
 * Two corrections of order 1 / n share this file: the Edgeworth expansion of their Theorem 1, and
 * the stochastic expansion (12) for gamma = 0. So does Hisamatsu's rescaling of the limit. */
#ifndef NEARUNIT_MGF_CONTINUOUS_H
#define NEARUNIT_MGF_CONTINUOUS_H

#include "mgf-autoreg-model.h"

static const char *prepare_continuous(const law_input *input, void *storage, law_shape *shape) {
  autoreg_model *model = storage;
  const char *problem = prepare_autoreg(input, storage, shape);
  if (!problem && model->method == METHOD_EDGEWORTH && model->per_row > 0) {
    const double gamma2 = model->gamma2;
    model->gamma2 = 0; /* the expansion is about the law with a zero start */
    describe_autoreg(model, shape);
    model->start_term = gamma2 / 2;
    shape->is_signed = true;
  }
  return problem;
}

/* Parameters: c, m. The statistic is divided by sqrt(-2cm), 1 or 2cm exp(-cm). */
static const char *prepare_transition(const law_input *input, void *storage, law_shape *shape) {
  const double m = input->parameters[1], c = input->parameters[0] * m;
  if (!(m > 0 && isfinite(m))) {
    return "`m` must be positive and finite";
  }
  if (!(c >= OU_MIN_DRIFT && c <= OU_MAX_DRIFT)) {
    return "`c * m` must be between -1e8 and 300";
  }
  autoreg_model *model = storage;
  *model = (autoreg_model){.c = c, .rho = 1, .one_plus_rho = 2, .growth = c, .is_centred = true};
  model->scale = c < 0 ? sqrt(-2 * c) : c > 0 ? 2 * c * exp(-c) : 1;
  describe_autoreg(model, shape);
  return NULL;
}

/* What Theorem 1 multiplies the limit transform by:
 *   1 + (u^2 + 2v) / D * [(c^2 (cosh(mu) - S) / mu^2 - (1 + c + u) S) / (4n) + gamma^2 S / 2] */
LANE_INLINE jet edgeworth_factor(const autoreg_model *model, const ou_arguments *at,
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

LANE_FUNCTION mgf_value continuous_joint(const void *storage, const cplx *u, const cplx *v) {
  const autoreg_model *model = storage;
  const jet first = fixed(*u), second = fixed(*v);
  ou_arguments arguments = ou_at(model->c, first, sub(second, scale(first, model->c)));
  arguments.excess = add(square(first), scale(second, 2));
  const ou_terms terms = ou_evaluate(arguments);
  return continuous_mgf(model, &arguments, &terms);
}

static const lane_family continuous_family = {
    {"continuous", sizeof(autoreg_model), prepare_continuous, autoreg_hint},
    continuous_transform,
    continuous_joint};

static const lane_family transition_family = {
    {"transition", sizeof(autoreg_model), prepare_transition, autoreg_hint},
    continuous_transform,
    NULL};

#endif
