/* Complex arithmetic on vector lanes. Roots and logarithms are principal. Squares are formed after
 * scaling by a power of two, because explosive roots give moduli as small as 1e-260. */
#ifndef NEARUNIT_SPECIAL_COMPLEX_H
#define NEARUNIT_SPECIAL_COMPLEX_H

#include "special/real.h"

typedef struct {
  lanes re, im;
} cplx;

LANE_INLINE cplx c_real(double value) { return (cplx){broadcast(value), broadcast(0)}; }
LANE_INLINE cplx c_add(cplx a, cplx b) { return (cplx){a.re + b.re, a.im + b.im}; }
LANE_INLINE cplx c_sub(cplx a, cplx b) { return (cplx){a.re - b.re, a.im - b.im}; }
LANE_INLINE cplx c_shift(cplx a, double by) { return (cplx){a.re + by, a.im}; }
LANE_INLINE cplx c_scale(cplx a, double by) { return (cplx){a.re * by, a.im * by}; }
LANE_INLINE cplx c_stretch(cplx a, lanes by) { return (cplx){a.re * by, a.im * by}; }
LANE_INLINE cplx c_conjugate(cplx a) { return (cplx){a.re, -a.im}; }

LANE_INLINE cplx c_mul(cplx a, cplx b) {
  return (cplx){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* ab + c */
LANE_INLINE cplx c_mul_add(cplx a, cplx b, cplx c) {
  return (cplx){(c.re + a.re * b.re) - a.im * b.im, (c.im + a.re * b.im) + a.im * b.re};
}

LANE_INLINE cplx c_choose(lane_mask mask, cplx yes, cplx no) {
  return (cplx){lanes_choose(mask, yes.re, no.re), lanes_choose(mask, yes.im, no.im)};
}

LANE_INLINE cplx c_load(const complex_block *block, int at) {
  return (cplx){lanes_load(block->re + at), lanes_load(block->im + at)};
}

LANE_INLINE void c_store(complex_block *block, int at, cplx a) {
  lanes_store(block->re + at, a.re);
  lanes_store(block->im + at, a.im);
}

/* Between |a| and sqrt(2) |a|. */
LANE_INLINE lanes c_size(cplx a) { return lanes_abs(a.re) + lanes_abs(a.im); }
LANE_INLINE lanes c_norm(cplx a) { return a.re * a.re + a.im * a.im; }

LANE_INLINE lanes c_modulus(cplx a) {
  const lanes power = binade(c_size(a));
  return power * lanes_sqrt(c_norm(c_stretch(a, binade_inverse(power))));
}

LANE_INLINE cplx c_inverse(cplx a) {
  const lanes shrink = binade_inverse(binade(c_size(a)));
  const cplx near_one = c_stretch(a, shrink);
  return c_stretch(c_conjugate(near_one), shrink / c_norm(near_one));
}

/* The larger part of the root comes from a sum without cancellation, the smaller from it. */
LANE_INLINE cplx c_sqrt_given(cplx a, lanes modulus) {
  const lanes large = lanes_sqrt(0.5 * (modulus + lanes_abs(a.re)));
  const lanes small = lanes_abs(a.im) / (2 * large + 1e-300);
  const lane_mask left = below(a.re, 0);
  return (cplx){lanes_choose(left, small, large),
                flip_sign(lanes_choose(left, large, small), sign_bit(a.im))};
}

LANE_INLINE cplx c_sqrt(cplx a) { return c_sqrt_given(a, c_modulus(a)); }

LANE_INLINE cplx c_exp(cplx a) {
  cplx turn;
  lanes_sincos(a.im, &turn.im, &turn.re);
  return c_stretch(turn, lanes_exp(a.re));
}

LANE_INLINE cplx c_log(cplx a) {
  const lanes power = binade(c_size(a)), k = binade_exponent(power);
  const lanes log_norm = lanes_log(c_norm(c_stretch(a, binade_inverse(power))));
  return (cplx){k * LOG2_HEAD + (0.5 * log_norm + k * LOG2_TAIL), lanes_atan2(a.im, a.re)};
}

/* log(1 + a), from log1p(2 Re a + |a|^2) where a is small. */
LANE_INLINE cplx c_log1p(cplx a) {
  const lane_mask is_small = below(c_size(a), 0.5);
  cplx value = {broadcast(0), lanes_atan2(a.im, 1 + a.re)};
  if (!all(is_small)) {
    value.re = c_log(c_shift(a, 1)).re;
  }
  if (any(is_small)) {
    value.re = lanes_choose(is_small, 0.5 * lanes_log1p(2 * a.re + c_norm(a)), value.re);
  }
  return value;
}

#endif
