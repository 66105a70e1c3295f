/* Jets: complex lanes that carry their derivative in x when SLOPES is 1, and nothing more when it
 * is 0. A family writes its transform once in this arithmetic, and so gets its density exactly. */
#ifndef NEARUNIT_SPECIAL_JET_H
#define NEARUNIT_SPECIAL_JET_H

#include "special/complex.h"

#if SLOPES
typedef struct {
  cplx value, slope;
} jet;
#define JET(value, slope) ((jet){value, slope})
#define SLOPE(a) ((a).slope)
#else
typedef struct {
  cplx value;
} jet;
#define JET(value, slope) ((jet){value})
#define SLOPE(a) c_real(0)
#endif

LANE_INLINE jet fixed(cplx value) { return JET(value, c_real(0)); }
LANE_INLINE jet constant(double value) { return fixed(c_real(value)); }

/* A real number that changes at the rate `slope` as x does. */
LANE_INLINE jet variable(double value, double slope) {
  (void)slope;
  return JET(c_real(value), c_real(slope));
}

/* f(a), given the value and the derivative of f there. */
LANE_INLINE jet chain(cplx value, cplx derivative, jet a) {
  (void)derivative, (void)a;
  return JET(value, c_mul(derivative, a.slope));
}

LANE_INLINE jet add(jet a, jet b) { return JET(c_add(a.value, b.value), c_add(a.slope, b.slope)); }
LANE_INLINE jet sub(jet a, jet b) { return JET(c_sub(a.value, b.value), c_sub(a.slope, b.slope)); }
LANE_INLINE jet shift(jet a, double by) { return JET(c_shift(a.value, by), a.slope); }
LANE_INLINE jet scale(jet a, double by) { return JET(c_scale(a.value, by), c_scale(a.slope, by)); }

/* offset + factor a */
LANE_INLINE jet affine(double offset, double factor, jet a) {
  return shift(scale(a, factor), offset);
}

LANE_INLINE jet mul(jet a, jet b) {
  return JET(c_mul(a.value, b.value), c_mul_add(a.value, b.slope, c_mul(a.slope, b.value)));
}

LANE_INLINE jet square(jet a) {
  return JET(c_mul(a.value, a.value), c_scale(c_mul(a.value, a.slope), 2));
}

/* The slope is formed without the square of b, which could leave the range of doubles. */
LANE_INLINE jet quotient(jet a, jet b) {
  const cplx reciprocal = c_inverse(b.value), value = c_mul(a.value, reciprocal);
  return JET(value, c_mul(c_sub(a.slope, c_mul(value, b.slope)), reciprocal));
}

LANE_INLINE jet inverse(jet a) {
  const cplx value = c_inverse(a.value);
  return JET(value, c_mul(c_mul(value, a.slope), c_scale(value, -1)));
}

LANE_INLINE jet root_given(jet a, lanes modulus) {
  const cplx value = c_sqrt_given(a.value, modulus);
  return chain(value, c_scale(c_inverse(value), 0.5), a);
}

LANE_INLINE jet inverse_root_given(jet a, lanes modulus) {
  const cplx value = c_stretch(c_conjugate(c_sqrt_given(a.value, modulus)), 1 / modulus);
  return JET(value, c_mul(c_mul(c_mul(value, value), a.slope), c_scale(value, -0.5)));
}

LANE_INLINE jet root(jet a) { return root_given(a, c_modulus(a.value)); }
LANE_INLINE jet inverse_root(jet a) { return inverse_root_given(a, c_modulus(a.value)); }

LANE_INLINE jet exponential(jet a) {
  const cplx value = c_exp(a.value);
  return chain(value, value, a);
}

LANE_INLINE jet logarithm(jet a) { return chain(c_log(a.value), c_inverse(a.value), a); }

LANE_INLINE jet logarithm1p(jet a) {
  return chain(c_log1p(a.value), c_inverse(c_shift(a.value, 1)), a);
}

LANE_INLINE jet choose(lane_mask mask, jet yes, jet no) {
  return JET(c_choose(mask, yes.value, no.value), c_choose(mask, yes.slope, no.slope));
}

LANE_INLINE lane_mask smaller_than(jet a, double bound) { return below(c_size(a.value), bound); }

LANE_INLINE lane_mask smaller(jet a, jet b) { return below(c_size(a.value) - c_size(b.value), 0); }

/* The sum of coefficients[k] a^k over k < count. */
LANE_INLINE jet power_series(const double *coefficients, int count, jet a) {
  jet sum = affine(coefficients[count - 2], coefficients[count - 1], a);
  for (int k = count - 3; k >= 0; k--) {
    sum = shift(mul(sum, a), coefficients[k]);
  }
  return sum;
}

/* Given a, b and their product, recomputes whichever of them lost digits to cancellation. */
LANE_INLINE void mend_smaller(jet *a, jet *b, jet product) {
  const lane_mask first = smaller(*a, *b);
  const jet mended = quotient(product, choose(first, *b, *a));
  *a = choose(first, mended, *a);
  *b = choose(first, *b, mended);
}

#endif
