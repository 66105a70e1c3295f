/* The joint law of S = int X^2 and U = X(1)^2 - X(0)^2, where X is an Ornstein-Uhlenbeck process
 * with parameter c after detrending. Weighted by exp(-lambda S) the ends of X stay Gaussian, so
 * w(x, lambda) = E[exp(-lambda S); x] / dx is
 *   no terms, or a GLS trend, x = |X(1)|:   sqrt(2 / pi) W exp(-P x^2 / 2)
 *   an OLS constant or trend, x = U:        (W / pi) exp(-Rx) K_0(|x| sqrt(P_1 P_2)).
 * W, P and R depend on mu^2 = c^2 + 2 lambda through the tails of special-fraction.h.
 *
 * Three families rest on it: the law of S given x, from which R builds that of the t-statistic
 * (U - 1) / (2 sqrt(S)); and the point-optimal and GLS coefficient statistics of Elliott,
 * Rothenberg and Stock (1996). */
#ifndef NEARUNIT_MGF_DETRENDED_H
#define NEARUNIT_MGF_DETRENDED_H

#include "mgf-ou.h"
#include "special-fraction.h"
#include "special-macdonald.h"

#include <float.h>

typedef enum { DETREND_NONE, DETREND_CONSTANT, DETREND_TREND, DETREND_GLS } detrending;

typedef struct {
  detrending kind;
  double c;
  double theta;                       /* (1 - c_bar) / c_bar^2, of GLS detrending */
  double x, log_density, mean, floor; /* the condition, its density, and E S and least S given it */
  double on_s, on_u, centre, width;   /* the point-optimal statistic */
} detrended_model;

typedef struct {
  jet log_w2; /* log W^2 */
  jet p1, p2; /* P is p1 */
  double r;
} end_weights;

/* log(sinh(z) / z), which is -log(R_1^2 - z^2) / 2 where that does not cancel. */
LANE_INLINE jet log_sinhc(jet z2, const fraction_tails *tails) {
  const lane_mask is_small = smaller_than(z2, 1);
  const jet z = root(z2);
  const jet far = quotient(affine(0.5, -0.5, exponential(scale(z, -2))), z);
  const jet near = inverse_root(sub(square(tails->r1), z2));
  return add(choose(is_small, constant(0), z), logarithm(choose(is_small, near, far)));
}

LANE_FUNCTION void weigh_ends(const detrended_model *model, const jet *lambda, end_weights *out) {
  const double c = model->c, theta = model->theta;
  const double k = 1 - c + c * c / 3, e = (1 - c / 2) * (1 - c / 2), f = c * c / 4;
  const bool is_halved = model->kind == DETREND_CONSTANT || model->kind == DETREND_TREND;
  const jet z2 = scale(affine(c * c, 2, *lambda), is_halved ? 0.25 : 1);
  const fraction_tails tails = coth_tails(z2);
  out->log_w2 = affine(-c, is_halved ? -2 : -1, log_sinhc(z2, &tails));
  out->p2 = shift(tails.r3, f);
  out->r = -f;
  if (model->kind == DETREND_NONE) {
    out->p1 = shift(tails.r1, -c);
  } else if (model->kind == DETREND_CONSTANT) {
    out->log_w2 = add(out->log_w2, logarithm(tails.r3));
    out->p1 = shift(tails.r1, e - 1);
  } else if (model->kind == DETREND_TREND) {
    const jet logs = add(logarithm(tails.r5), scale(logarithm(tails.r3), 2));
    out->log_w2 = add(out->log_w2, shift(logs, -log(3 * k)));
    out->p1 = shift(tails.r5, e * f / (3 * k));
    out->p2 = shift(out->p2, -f * f / k);
    out->r = -f * f / (3 * k);
  } else {
    const jet logs = add(logarithm(tails.r5), logarithm(tails.r3));
    const double lead = theta + 1.0 / 3, miss = 1 - c - c * c * theta;
    out->log_w2 = add(out->log_w2, shift(logs, log(3 * lead * lead / k)));
    const jet fit = mul(mul(tails.r5, tails.r3), square(shift(inverse(tails.r3), theta)));
    out->p1 = add(shift(tails.r1, -c - miss * miss / k), scale(fit, 3));
  }
}

/* log w(x, lambda) */
LANE_FUNCTION mgf_value detrended_joint(const void *storage, const cplx *lambda, const cplx *x) {
  const detrended_model *model = storage;
  const jet argument = fixed(*lambda);
  end_weights ends;
  weigh_ends(model, &argument, &ends);
  const cplx log_w = c_scale(ends.log_w2.value, 0.5);
  if (model->kind == DETREND_NONE || model->kind == DETREND_GLS) {
    const cplx gaussian = c_stretch(ends.p1.value, -0.5 * x->re * x->re);
    return (mgf_value){fixed(c_shift(c_add(log_w, gaussian), log(2 / LAW_PI) / 2)), constant(1)};
  }
  const cplx z = c_stretch(c_mul(c_sqrt(ends.p1.value), c_sqrt(ends.p2.value)), lanes_abs(x->re));
  cplx sum = c_add(log_w, log_k0(&z));
  sum.re -= ends.r * x->re + log(LAW_PI);
  return (mgf_value){fixed(sum), constant(1)};
}

/* Parameters: c, c_bar, x, log w(x, 0), E[S | x].   Options: the detrending. */
static const char *prepare_conditional(const law_input *input, void *storage, law_shape *shape) {
  detrended_model *model = storage;
  const double *given = input->parameters;
  *model = (detrended_model){.kind = (detrending)input->options[0],
                             .c = given[0],
                             .theta = (1 - given[1]) / (given[1] * given[1]),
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

/* The statistic is c_bar^2 S - c_bar U, or with a trend c_bar^2 S + (1 - c_bar) U.
 * Parameters: c, c_bar.   Options: the detrending. */
static const char *prepare_optimal(const law_input *input, void *storage, law_shape *shape) {
  detrended_model *model = storage;
  const double c = input->parameters[0], c_bar = input->parameters[1];
  const bool has_trend = input->options[0] == DETREND_GLS;
  *model = (detrended_model){.kind = (detrending)input->options[0],
                             .c = c,
                             .theta = (1 - c_bar) / (c_bar * c_bar),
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
  return NULL;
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

/* The coefficient statistic (U - 1) / (2S) after GLS detrending, under the null. Parameters: c_bar.
 */
static const char *prepare_gls(const law_input *input, void *storage, law_shape *shape) {
  const double c_bar = input->parameters[0];
  *(detrended_model *)storage = (detrended_model){
      .kind = DETREND_GLS, .theta = (1 - c_bar) / (c_bar * c_bar), .centre = -5, .width = 4};
  *shape = (law_shape){.lower = -INFINITY, .upper = INFINITY, .centre = -5, .width = 4};
  return NULL;
}

static law_hint gls_hint(const void *storage, double x) {
  const detrended_model *model = storage;
  return (law_hint){.saddle = normal_saddle((x - model->centre) / model->width, model->width),
                    .drift = 0.5};
}

LANE_FUNCTION mgf_value gls_transform(const void *storage, const law_point *point, const cplx *at) {
  const jet s = fixed(*at), lambda = mul(s, variable(-point->x, -point->unit));
  end_weights ends;
  weigh_ends(storage, &lambda, &ends);
  return (mgf_value){scale(add(ends.log_w2, s), 0.5), inverse_root(add(ends.p1, s))};
}

static const lane_family gls_family = {
    {"gls", sizeof(detrended_model), prepare_gls, gls_hint}, gls_transform, NULL};

static const lane_family conditional_family = {
    {"conditional", sizeof(detrended_model), prepare_conditional, conditional_hint},
    conditional_transform,
    detrended_joint};

static const lane_family optimal_family = {
    {"optimal", sizeof(detrended_model), prepare_optimal, optimal_hint}, optimal_transform, NULL};

#endif
