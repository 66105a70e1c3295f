/* The continuous logarithm of a long product, each of whose factors has its phase inside
 * (-pi, pi). Counting the crossings of the negative axis saves a logarithm for every factor. */
#ifndef NEARUNIT_SPECIAL_PRODUCT_H
#define NEARUNIT_SPECIAL_PRODUCT_H

#include "special/jet.h"

/* value * 2^doublings, after `turns` full turns about the origin */
typedef struct {
  jet value;
  lanes doublings, turns;
} product;

LANE_INLINE product empty_product(void) {
  return (product){constant(1), broadcast(0), broadcast(0)};
}

/* Two phases of one sign have passed pi if their sum shows the other sign. */
LANE_INLINE void multiply(product *total, jet factor) {
  const jet next = mul(total->value, factor);
  const lane_bits before = (lane_bits)total->value.value.im;
  const lane_bits crossed =
      ~(before ^ (lane_bits)factor.value.im) & (before ^ (lane_bits)next.value.im);
  const lanes turn = flip_sign(broadcast(1), sign_bit(total->value.value.im));
  total->turns += (lanes)(-(crossed >> 63) & (lane_bits)turn);
  total->value = next;
}

/* Call this often enough to keep the value in range. */
LANE_INLINE void normalise(product *total) {
  const lanes power = binade(c_size(total->value.value)), shrink = binade_inverse(power);
  total->value = JET(c_stretch(total->value.value, shrink), c_stretch(total->value.slope, shrink));
  total->doublings += binade_exponent(power);
}

LANE_INLINE jet log_of_product(const product *total) {
  const cplx whole = {total->doublings * (LOG2_HEAD + LOG2_TAIL), total->turns * (2 * LAW_PI)};
  return add(logarithm(total->value), fixed(whole));
}

#endif
