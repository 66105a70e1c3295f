/* The Bessel product of the fractional Ornstein-Uhlenbeck process,
 *   B(z) = pi exp(-2z) I_H(z) I_(1-H)(z) / (8 z sin(pi H)),   Re z >= 0,  |z| >= 1/10.
 * The power series of I cancels near the imaginary axis, so Miller's recurrence serves up to
 * |z| = 20 and Hankel's expansion beyond (DLMF 3.6(iii), 10.40.5). */
#ifndef NEARUNIT_SPECIAL_BESSEL_H
#define NEARUNIT_SPECIAL_BESSEL_H

#include "special/jet.h"

enum { HANKEL_FROM = 20, HANKEL_PAIRS = 10, MILLER_STEPS = 58 };

typedef struct {
  double order;
  double weights[MILLER_STEPS]; /* sum of weights[k] I_(order+k) = (z/2)^order e^z / order! */
  double even[HANKEL_PAIRS], odd[HANKEL_PAIRS]; /* a_2k and a_(2k+1) of the expansion */
  double sine, cosine;                          /* of pi order */
} bessel_order;

typedef struct {
  bessel_order orders[2];
} bessel_product;

static inline void prepare_bessel_order(double order, bessel_order *table) {
  table->order = order;
  table->weights[0] = 1;
  double rising = 2; /* (2 order)_k / (order k!) */
  for (int k = 1; k < MILLER_STEPS; k++) {
    table->weights[k] = (order + k) * rising;
    rising *= (2 * order + k) / (k + 1);
  }
  double term = 1;
  for (int k = 0; k < 2 * HANKEL_PAIRS; k++) {
    (k % 2 ? table->odd : table->even)[k / 2] = term;
    term *= (4 * order * order - (2 * k + 1) * (2 * k + 1)) / (8 * (k + 1));
  }
}

static inline void prepare_bessel_product(double hurst, bessel_product *table) {
  const double order = fmin(hurst, 1 - hurst);
  const double sine = sin(LAW_PI * order), cosine = cos(LAW_PI * order);
  for (int i = 0; i < 2; i++) {
    prepare_bessel_order(i ? 1 - order : order, &table->orders[i]);
    table->orders[i].sine = sine;
    table->orders[i].cosine = i ? -cosine : cosine;
  }
}

/* The recurrence runs down from a distant order, where any start will do, and the weighted sum
 * removes the unknown scale. It gives F = exp(-z) 0F1(; order + 1; z^2 / 4) and its derivative.
 *
 * `reach` is the largest |z|. The number of steps is empirical, and set by the imaginary axis,
 * where I falls only once its order passes |z|. For |z| from 0.1 to 20, the relative
 * truncation error of F is about 1e-17 at worst. At HANKEL_FROM
 * it must stay below MILLER_STEPS. */
LANE_INLINE jet bessel_by_recurrence(const bessel_product *table, jet z, double reach) {
  const int steps = (int)(12 + 1.3 * reach + 4.2 * sqrt(reach));
  const cplx two_over_z = c_scale(c_inverse(z.value), 2);
  cplx term[2], above[2], sum[2];
  for (int i = 0; i < 2; i++) {
    term[i] = c_real(1e-100);
    above[i] = sum[i] = c_real(0);
  }
  for (int k = steps; k > 0; k--) {
#pragma GCC unroll 2
    for (int i = 0; i < 2; i++) {
      const bessel_order *order = &table->orders[i];
      const cplx next = c_mul_add(c_scale(two_over_z, order->order + k), term[i], above[i]);
      sum[i] = c_add(sum[i], c_scale(term[i], order->weights[k]));
      above[i] = term[i];
      term[i] = next;
    }
  }
  jet scaled[2];
  for (int i = 0; i < 2; i++) {
    const cplx unit = c_inverse(c_add(sum[i], term[i]));
    scaled[i] = chain(c_mul(term[i], unit), c_mul(c_sub(above[i], term[i]), unit), z);
  }
  const double orders = table->orders[0].order * table->orders[1].order;
  return scale(mul(scaled[0], scaled[1]), 1 / (16 * orders));
}

/* The term in `decay` = exp(-2z) is as large as the other on the imaginary axis. */
LANE_INLINE jet bessel_by_expansion(const bessel_product *table, jet z, jet decay) {
  const jet reciprocal = inverse(z), reciprocal_square = square(reciprocal);
  jet result = scale(reciprocal_square, 1 / (16 * table->orders[0].sine));
  for (int i = 0; i < 2; i++) {
    const bessel_order *order = &table->orders[i];
    const jet even = power_series(order->even, HANKEL_PAIRS, reciprocal_square);
    const jet odd = mul(reciprocal, power_series(order->odd, HANKEL_PAIRS, reciprocal_square));
    const cplx turn = {broadcast(-order->sine),
                       flip_sign(broadcast(order->cosine), sign_bit(z.value.im))};
    result = mul(result, add(sub(even, odd), mul(mul(fixed(turn), decay), add(even, odd))));
  }
  return result;
}

LANE_INLINE jet scaled_bessel_product(const bessel_product *table, jet z, jet decay) {
  const lanes norm = c_norm(z.value);
  const lane_mask near = below(norm, HANKEL_FROM * HANKEL_FROM);
  jet result = constant(0);
  if (any(near)) {
    const double reach = sqrt(lanes_largest(lanes_choose(near, norm, broadcast(0))));
    result = bessel_by_recurrence(table, z, reach);
  }
  return all(near) ? result : choose(near, result, bessel_by_expansion(table, z, decay));
}

#endif
