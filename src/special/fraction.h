/* Lambert's continued fraction for z coth(z), and its analogue on a grid of step h:
 *   R_1 = 1 + k_1 z^2 / R_3,   R_3 = 3 + k_2 z^2 / R_5, ...,   k_j = 1 - j^2 h^2.
 * Its tails are the differences that cancel in the closed forms when |z| < 1. */
#ifndef NEARUNIT_SPECIAL_FRACTION_H
#define NEARUNIT_SPECIAL_FRACTION_H

#include "special/jet.h"

enum { FRACTION_DEPTH = 10 };

typedef struct {
  jet r1, r3, r5;
} fraction_tails;

LANE_INLINE fraction_tails lambert_fraction(jet z2, double h) {
  jet above = constant(1), tail = constant(2 * FRACTION_DEPTH + 1);
  for (int j = FRACTION_DEPTH; j > 2; j--) { /* R_(2j-1) = tail / above, without dividing */
    const jet next = add(scale(tail, 2 * j - 1), scale(mul(z2, above), 1 - j * j * h * h));
    above = tail;
    tail = next;
  }
  fraction_tails tails;
  tails.r5 = quotient(tail, above);
  tails.r3 = affine(3, 1 - 4 * h * h, quotient(z2, tails.r5));
  tails.r1 = affine(1, 1 - h * h, quotient(z2, tails.r3));
  return tails;
}

/* The tails at h = 0 for any z: R_1 = z coth(z), and each next one from the last. */
LANE_INLINE fraction_tails coth_tails(jet z2) {
  const lane_mask is_small = smaller_than(z2, 1);
  fraction_tails tails = {z2, z2, z2};
  if (any(is_small)) {
    tails = lambert_fraction(z2, 0);
  }
  if (!all(is_small)) {
    const jet z = root(z2), decay = exponential(scale(z, -2));
    const jet r1 = quotient(mul(z, shift(decay, 1)), affine(1, -1, decay));
    const jet r3 = quotient(z2, shift(r1, -1));
    tails.r1 = choose(is_small, tails.r1, r1);
    tails.r3 = choose(is_small, tails.r3, r3);
    tails.r5 = choose(is_small, tails.r5, quotient(z2, shift(r3, -3)));
  }
  return tails;
}

#endif
