/* What the families built on the Ornstein-Uhlenbeck process dY = a Y dt + dW have in common.
 * With U = int Y dY, V = int Y^2 dt, r = a + u and mu^2 = a^2 - 2v,
 *   E exp(uU + vV) = exp(-r / 2) / sqrt(D),   D = cosh(mu) - r sinh(mu) / mu. */
#ifndef NEARUNIT_LAWS_OU_H
#define NEARUNIT_LAWS_OU_H

#include "laws/value.h"

/* exp(2a) must be a double with room to spare. */
#define OU_MAX_DRIFT 300.0
#define OU_MIN_DRIFT (-1e8)
#define OU_DRIFT_RANGE "between -1e8 and 300"

static inline bool is_ou_drift(double a) { return a >= OU_MIN_DRIFT && a <= OU_MAX_DRIFT; }

/* 1 / sqrt(E V), the scale of U / V about a. */
static inline double ou_width(double a) {
  if (fabs(a) < 0.01) {
    return sqrt(2.0);
  }
  return 2 * fabs(a) / sqrt((a < -20 ? -1 : expm1(2 * a)) - 2 * a);
}

/* Its skew, which fades like 1 / sqrt(-a) on the way to the normal law. */
static inline double ou_skew(double a) { return 0.55 / sqrt(a < 0 ? 1 - a / 2 : 1); }

typedef struct {
  jet mu2, r;
  jet excess; /* r^2 - mu^2, in a form that does not cancel */
} ou_arguments;

/* D and sinh(mu) / mu are held divided by exp(mu), except where mu is near zero. */
typedef struct {
  lane_mask near_zero;
  jet mu, decay; /* decay = exp(-mu); neither is set near zero */
  jet exponent, determinant, sinhc;
} ou_terms;

enum { OU_SERIES_TERMS = 6 };

/* The arguments for Q = xV - U, given both x and x - a. */
LANE_INLINE ou_arguments ou_along_ray(double a, jet x, jet centred, jet s) {
  return (ou_arguments){.mu2 = affine(a * a, -2, mul(s, x)),
                        .r = affine(a, -1, s),
                        .excess = mul(s, add(s, scale(centred, 2)))};
}

LANE_INLINE ou_arguments ou_at(double a, jet u, jet v) {
  return (ou_arguments){.mu2 = affine(a * a, -2, v),
                        .r = shift(u, a),
                        .excess = add(square(u), scale(add(v, scale(u, a)), 2))};
}

/* Six terms serve for |mu^2| < 1/16, and ten for |mu^2| < 2. */
LANE_INLINE ou_terms ou_by_series(ou_arguments at, int count) {
  static const double cosh_taylor[] = {1,
                                       1.0 / 2,
                                       1.0 / 24,
                                       1.0 / 720,
                                       1.0 / 40320,
                                       1.0 / 3628800,
                                       1.0 / 479001600,
                                       1.0 / 87178291200,
                                       1.0 / 20922789888000,
                                       1.0 / 6402373705728000};
  static const double sinhc_taylor[] = {1,
                                        1.0 / 6,
                                        1.0 / 120,
                                        1.0 / 5040,
                                        1.0 / 362880,
                                        1.0 / 39916800,
                                        1.0 / 6227020800,
                                        1.0 / 1307674368000,
                                        1.0 / 355687428096000,
                                        1 / 121645100408832000.0};
  const jet sinhc = power_series(sinhc_taylor, count, at.mu2);
  return (ou_terms){.exponent = scale(at.r, -0.5),
                    .determinant = sub(power_series(cosh_taylor, count, at.mu2), mul(at.r, sinhc)),
                    .sinhc = sinhc};
}

/* The terms away from mu = 0, given mu and its decay. */
LANE_INLINE void ou_finish(ou_arguments at, ou_terms *terms) {
  /* mu - r is tiny for an explosive root, and mu + r for a very stationary one. */
  jet difference = sub(terms->mu, at.r), sum = add(terms->mu, at.r);
  mend_smaller(&difference, &sum, scale(at.excess, -1));
  const jet decay2 = square(terms->decay), half_inverse = scale(inverse(terms->mu), 0.5);
  terms->exponent = scale(sum, -0.5);
  terms->determinant = mul(add(difference, mul(sum, decay2)), half_inverse);
  terms->sinhc = mul(affine(1, -1, decay2), half_inverse);
}

LANE_INLINE ou_terms ou_evaluate(ou_arguments at) {
  ou_terms terms;
  terms.near_zero = smaller_than(at.mu2, 1.0 / 16);
  terms.mu = root(choose(terms.near_zero, constant(1), at.mu2));
  terms.decay = exponential(scale(terms.mu, -1));
  ou_finish(at, &terms);
  if (any(terms.near_zero)) {
    const ou_terms series = ou_by_series(at, OU_SERIES_TERMS);
    terms.exponent = choose(terms.near_zero, series.exponent, terms.exponent);
    terms.determinant = choose(terms.near_zero, series.determinant, terms.determinant);
    terms.sinhc = choose(terms.near_zero, series.sinhc, terms.sinhc);
  }
  return terms;
}

/* The transform of xV - U at a whole block of nodes. One vector's steps each wait for the last, so
 * taking every vector through a step before the next keeps the processor busy. It declines
 * a block that comes near mu = 0. */
LANE_INLINE bool ou_ray_block(double a, jet x, jet centred, const cplx *s, mgf_value *mgf) {
  ou_arguments at[VECTORS];
  ou_terms terms[VECTORS];
  lane_mask near_zero = {0};
  EACH_VECTOR(k) {
    at[k] = ou_along_ray(a, x, centred, fixed(s[k]));
    near_zero |= smaller_than(at[k].mu2, 1.0 / 16);
  }
  if (any(near_zero)) {
    return false;
  }
  lanes moduli[VECTORS];
  EACH_VECTOR(k) { moduli[k] = c_modulus(at[k].mu2.value); }
  EACH_VECTOR(k) { terms[k].mu = root_given(at[k].mu2, moduli[k]); }
  EACH_VECTOR(k) { terms[k].decay = exponential(scale(terms[k].mu, -1)); }
  EACH_VECTOR(k) { ou_finish(at[k], &terms[k]); }
  EACH_VECTOR(k) { moduli[k] = c_modulus(terms[k].determinant.value); }
  EACH_VECTOR(k) {
    mgf[k] = (mgf_value){terms[k].exponent, inverse_root_given(terms[k].determinant, moduli[k])};
  }
  return true;
}

#endif
