/* Lambert's continued fraction for z coth(z), and its analogue on a grid of step h:
 *   R_1 = 1 + k_1 z^2 / R_3,   R_3 = 3 + k_2 z^2 / R_5, ...,   k_j = 1 - j^2 h^2.
 * Its tails are the differences that cancel in the closed forms when |z| < 1. */
#ifndef NEARUNIT_SPECIAL_FRACTION_H
#define NEARUNIT_SPECIAL_FRACTION_H

#include "special-jet.h"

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

#endif
