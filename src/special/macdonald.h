/* log K_0(z), the modified Bessel function of the second kind, for Re z >= 0. */
#ifndef NEARUNIT_SPECIAL_MACDONALD_H
#define NEARUNIT_SPECIAL_MACDONALD_H

#include "special/complex.h"

enum { K0_SERIES_RADIUS = 3, K0_SERIES_TERMS = 14 };

/* K_0 = sum of (z^2 / 4)^k / k!^2 (psi(k + 1) - log(z / 2)): DLMF 10.31.2. */
LANE_FUNCTION cplx k0_by_series(cplx z) {
  const cplx quarter = c_scale(c_mul(z, z), 0.25);
  cplx term = c_real(1), plain = term;
  double digamma = -0.57721566490153286;
  cplx weighted = c_real(digamma);
#pragma GCC unroll 16
  for (int k = 1; k <= K0_SERIES_TERMS; k++) {
    term = c_mul(term, c_scale(quarter, 1.0 / (k * k)));
    digamma += 1.0 / k;
    plain = c_add(plain, term);
    weighted = c_add(weighted, c_scale(term, digamma));
  }
  return c_sub(weighted, c_mul(c_log(c_scale(z, 0.5)), plain));
}

/* exp(z) K_0(z) by Temme's (1975) backward recurrence for U(n + 1/2, 1, 2z). Powers of 1 / z are
 * taken out of its terms, which keeps them in range however large z is.
 *
 * The number of steps, 8 + 230 / |z|, is empirical. For |z| from 3 to 1e4, the relative
 * truncation error is about 1e-18 or less for |arg z| up to pi / 4. The worst is 4e-15, at
 * z = 3i. */
LANE_FUNCTION cplx scaled_k0_by_recurrence(cplx z) {
  const cplx y = c_inverse(z), y2 = c_mul(y, y);
  cplx term = c_real(1), above = c_real(0), sum = term;
  for (int n = 8 + (int)(230 * sqrt(lanes_largest(c_norm(y)))); n > 0; n--) {
    const double ratio = n / ((n - 0.5) * (n - 0.5));
    const cplx next = c_mul_add(c_shift(c_scale(y, 2 * n * ratio), 2 * ratio), term,
                                c_mul(c_scale(y2, -(n + 1) * ratio), above));
    above = term;
    term = next;
    sum = c_mul_add(y, sum, term);
  }
  return c_mul(c_mul(c_sqrt(c_scale(y, LAW_PI / 2)), term), c_inverse(sum));
}

/* The phase of exp(z) K_0(z) is within pi / 4 of zero, so its principal logarithm is continuous. */
LANE_FUNCTION cplx log_k0(const cplx *z) {
  const lane_mask is_far = below(-c_norm(*z), -K0_SERIES_RADIUS * K0_SERIES_RADIUS);
  cplx scaled = c_real(1);
  if (!all(is_far)) {
    scaled = c_mul(k0_by_series(*z), c_exp(*z));
  }
  if (any(is_far)) {
    scaled = c_choose(is_far, scaled_k0_by_recurrence(c_choose(is_far, *z, c_real(1e3))), scaled);
  }
  return c_sub(c_log(scaled), *z);
}

#endif
