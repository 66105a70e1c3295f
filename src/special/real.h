/* Real elementary functions on vector lanes, without branches or tables. Each is good to a few
 * units in the last place, and passes NaN on. */
#ifndef NEARUNIT_SPECIAL_REAL_H
#define NEARUNIT_SPECIAL_REAL_H

#include "lanes/lanes.h"

/* Horner's rule on the even and the odd terms at once, which halves the chain of dependencies.
 * `count` is even. */
LANE_INLINE lanes polynomial(const double *coefficients, int count, lanes x) {
  const lanes square = x * x;
  lanes even = broadcast(coefficients[count - 2]), odd = broadcast(coefficients[count - 1]);
#pragma GCC unroll 8
  for (int k = count - 4; k >= 0; k -= 2) {
    even = even * square + coefficients[k];
    odd = odd * square + coefficients[k + 1];
  }
  return even + x * odd;
}

/* Adding this rounds to an integer, and leaves that integer in the low bits. */
#define ROUNDER 0x1.8p52
/* log 2 in two parts, the first short enough for exact products with an exponent. */
#define LOG2_HEAD 0x1.62e42feep-1
#define LOG2_TAIL 0x1.a39ef35793c76p-33

/* exp(x) = 2^k exp(r) with |r| <= log(2) / 2. Results below 1e-307 become zero. */
LANE_INLINE lanes lanes_exp(lanes x) {
  static const double taylor[] = {1.0,          1.0 / 2,       1.0 / 6,        1.0 / 24,
                                  1.0 / 120,    1.0 / 720,     1.0 / 5040,     1.0 / 40320,
                                  1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600};
  const lanes rounded = x * 1.4426950408889634 + ROUNDER, k = rounded - ROUNDER;
  const lanes r = (x - k * LOG2_HEAD) - k * LOG2_TAIL;
  const lanes power = (lanes)(((lane_bits)rounded + 1023) << 52);
  const lanes value = power * (1 + r * polynomial(taylor, LENGTH_OF(taylor), r));
  return lanes_choose(below(x, -708), broadcast(0),
                      lanes_choose(below(-x, -709), broadcast(INFINITY), value));
}

/* x = k pi / 2 + r with |r| <= pi / 4. An angle above 1e15 has no digit left, and counts as 0. */
LANE_INLINE void lanes_sincos(lanes angle, lanes *sine, lanes *cosine) {
  static const double sine_taylor[] = {
      1.0,          -1.0 / 6,        1.0 / 120,        -1.0 / 5040,
      1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000};
  static const double cosine_taylor[] = {
      -1.0 / 2,       1.0 / 24,        -1.0 / 720,         1.0 / 40320,
      -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000};
  const lanes x = lanes_choose(below(-lanes_abs(angle), -1e15), broadcast(0), angle);
  const lanes rounded = x * (2 / LAW_PI) + ROUNDER, k = rounded - ROUNDER;
  const lanes r = ((x - k * 0x1.921fb544p0) - k * 0x1.0b4611a6p-34) - k * 0x1.3198a2e037073p-69;
  const lanes square = r * r;
  const lanes odd = r * polynomial(sine_taylor, LENGTH_OF(sine_taylor), square);
  const lanes even = 1 + square * polynomial(cosine_taylor, LENGTH_OF(cosine_taylor), square);
  const lane_bits quadrant = (lane_bits)rounded;
  const lane_mask swap = -(quadrant & 1);
  *sine = flip_sign(lanes_choose(swap, even, odd), (quadrant & 2) << 62);
  *cosine = flip_sign(lanes_choose(swap, odd, even), ((quadrant + 1) & 2) << 62);
}

/* atanh(t) / t at y = t^2, and so atan(t) / t at y = -t^2, for |y| <= 0.04. */
LANE_INLINE lanes atanh_ratio(lanes y) {
  static const double taylor[] = {1.0 / 3,  1.0 / 5,  1.0 / 7,  1.0 / 9,  1.0 / 11,
                                  1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19, 1.0 / 21};
  return 1 + y * polynomial(taylor, LENGTH_OF(taylor), y);
}

/* The k of a power 2^k. */
LANE_INLINE lanes binade_exponent(lanes power) {
  const lane_bits biased = ((lane_bits)power >> 52) | (lane_bits)broadcast(0x1p52);
  return (lanes)biased - (0x1p52 + 1023);
}

/* log(x + residual) for x > 0, where `residual` is what rounding took from x.
 * x = 2^k m with m near 1, and log m = 2 atanh((m - 1) / (m + 1)). */
LANE_INLINE lanes lanes_log_sum(lanes x, lanes residual) {
  const lanes power = binade(x * 1.4142135623730951), shrink = binade_inverse(power);
  const lanes m = x * shrink, k = binade_exponent(power);
  const lanes t = ((m - 1) + residual * shrink) / (m + 1);
  return k * LOG2_HEAD + (2 * t * atanh_ratio(t * t) + k * LOG2_TAIL);
}

LANE_INLINE lanes lanes_log(lanes x) { return lanes_log_sum(x, broadcast(0)); }
LANE_INLINE lanes lanes_log1p(lanes x) { return lanes_log_sum(1 + x, x - ((1 + x) - 1)); }

/* The angle is folded into the first octant, then measured from the nearest multiple of pi / 8. */
LANE_INLINE lanes lanes_atan2(lanes y, lanes x) {
  const lanes across = lanes_abs(x), up = lanes_abs(y);
  const lane_mask steep = below(across - up, 0);
  const lanes small = lanes_choose(steep, across, up), large = lanes_choose(steep, up, across);
  const lane_mask first = below(small - 0.198912367379658 * large, 0);
  const lane_mask second = below(small - 0.668178637919299 * large, 0);
  const lanes zero = broadcast(0);
  const lanes tangent =
      lanes_choose(first, zero, lanes_choose(second, broadcast(0.41421356237309505), broadcast(1)));
  const lanes base =
      lanes_choose(first, zero, lanes_choose(second, broadcast(LAW_PI / 8), broadcast(LAW_PI / 4)));
  const lanes t = (small - tangent * large) / (large + tangent * small);
  const lanes octant = base + t * atanh_ratio(-t * t);
  const lanes quadrant = lanes_choose(steep, LAW_PI / 2 - octant, octant);
  return flip_sign(lanes_choose(below(x, 0), LAW_PI - quadrant, quadrant), sign_bit(y));
}

#endif
