/* The joint law of S = int X^2 and U = X(1)^2 - X(0)^2, where X is an Ornstein-Uhlenbeck process
 * with parameter c after detrending. Weighted by exp(-lambda S) the ends of X stay Gaussian, so
 * w(x, lambda) = E[exp(-lambda S); x] / dx is
 *   no terms, or a GLS trend, x = |X(1)|:   sqrt(2 / pi) W exp(-P x^2 / 2)
 *   an OLS constant or trend, x = U:        (W / pi) exp(-Rx) K_0(|x| sqrt(P_1 P_2)).
 * W, P and R depend on mu^2 = c^2 + 2 lambda through the tails of special/fraction.h. */
#ifndef NEARUNIT_LAWS_AUTOREG_DETRENDED_H
#define NEARUNIT_LAWS_AUTOREG_DETRENDED_H

#include "laws/ou.h"
#include "special/fraction.h"
#include "special/macdonald.h"

#include <float.h>

/* The range of c that the laws built on this transform support. */
#define LOCAL_ROOT(label) BETWEEN(label, -200, 5)

/* The c_bar of GLS detrending, as gls_roots in R/law-deterministic.R has them for data. */
#define GLS_CONSTANT_ROOT (-7.0)
#define GLS_TREND_ROOT (-13.5)

typedef enum { DETREND_NONE, DETREND_CONSTANT, DETREND_TREND, DETREND_GLS } detrending;

typedef struct {
  detrending kind;
  double c;
  double theta;                       /* of GLS detrending */
  double x, log_density, mean, floor; /* the condition, its density, and E S and least S given it */
  double on_s, on_u, centre, width;   /* the point-optimal statistic */
} detrended_model;

static inline double gls_theta(double c_bar) { return (1 - c_bar) / (c_bar * c_bar); }

typedef struct {
  jet log_w2; /* log W^2 */
  jet p1, p2; /* P is p1 */
  double r;
} end_weights;

/* log(sinh(z) / z), which is -log(R_1^2 - z^2) / 2 where that does not cancel. */
LANE_FUNCTION jet log_sinhc(jet z2, const fraction_tails *tails) {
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

static inline bool has_one_end(detrending kind) {
  return kind == DETREND_NONE || kind == DETREND_GLS;
}

/* log w(x, lambda) = constant + slope x^2 with one end, or constant - R x + log K_0(slope |x|). */
typedef struct {
  cplx constant, slope;
  double r;
} end_law;

LANE_INLINE end_law end_law_at(const detrended_model *model, cplx lambda) {
  const jet argument = fixed(lambda);
  end_weights ends;
  weigh_ends(model, &argument, &ends);
  const cplx log_w = c_scale(ends.log_w2.value, 0.5), p1 = ends.p1.value;
  if (has_one_end(model->kind)) {
    return (end_law){c_shift(log_w, log(2 / LAW_PI) / 2), c_scale(p1, -0.5), 0};
  }
  return (end_law){c_shift(log_w, -log(LAW_PI)), c_mul(c_sqrt(p1), c_sqrt(ends.p2.value)), ends.r};
}

LANE_INLINE cplx log_end_weight(detrending kind, const end_law *ends, double x) {
  if (has_one_end(kind)) {
    return c_add(ends->constant, c_scale(ends->slope, x * x));
  }
  const cplx z = c_scale(ends->slope, fabs(x));
  return c_shift(c_add(ends->constant, log_k0(&z)), -ends->r * x);
}

#endif
