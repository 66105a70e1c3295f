/* The tridiagonal part of the AR(1) transform, in closed form at any n.
 *
 * Scale the series by sqrt(h), h = 1 / n, and let V = h sum y_(j-1)^2 and U = sum y_(j-1) e_j. The
 * Gaussian density times exp(vV - sU) is exp(-F / 2), with F tridiagonal in y_0, ..., y_n.
 * Integrating out the inner values leaves a determinant and a form in the two ends,
 *   down y_0^2 - 2 W y_0 y_n + up y_n^2,     up = C - r,  down = C + r.
 * All follows from three quantities that are linear in s and v:
 *   mu^2 = c^2 - 2cs - 2v,   A = ((1 + rho)^2 - 2hs (1 + rho) - 2h^2 v) / 4,
 *   r = c (1 + rho) / 2 - rho s - hv.
 * With z^2 = mu^2 / (4A), nu = 2Az and E = ((1 - hz) / (1 + hz))^n,
 *   C = nu (1 + E^2) / (1 - E^2),  W = 2 nu E / (1 - E^2),
 *   determinant = (1 + h (nu + r))^n (1 - E^2) / (2 nu).
 * This is White's (1958) determinant. At h = 0 it is the continuous law, where C = mu coth(mu).
 *
 * For |z| < 1 those forms cancel, and the continued fraction of special/fraction.h takes over:
 *   C + W = 2A R_1,   C - W = mu^2 / (2 R_1).
 * For |hz| > 1 the series is first multiplied by (-1)^j, which swaps A with h^2 mu^2 / 4. */
#ifndef NEARUNIT_LAWS_AUTOREG_BRIDGE_H
#define NEARUNIT_LAWS_AUTOREG_BRIDGE_H

#include "laws/autoreg/model.h"
#include "special/fraction.h"

typedef struct {
  jet s, v;
  jet mu2;
  jet excess; /* s^2 + 2v = r^2 - nu^2 */
} bridge_arguments;

typedef struct {
  jet log_determinant;
  jet up, down, coupling;      /* the last is W */
  jet a;                       /* A */
  jet even_energy, odd_energy; /* C - W and C + W */
  lane_mask is_split;          /* the modes at the two ends hardly overlap: |E| < 1 / 20 */
  lane_mask has_fraction;      /* the tails are set */
  fraction_tails tails;
} bridge;

/* log(1 + hy) / h */
LANE_INLINE jet log_growth(jet y, double h) {
  return h > 0 ? scale(logarithm1p(scale(y, h)), 1 / h) : y;
}

LANE_INLINE void bridge_by_modes(double h, jet z2, jet a, jet r, jet excess, bridge *out) {
  const jet z = root(z2), nu = scale(mul(a, z), 2);
  jet difference = sub(nu, r), sum = add(nu, r);
  mend_smaller(&difference, &sum, scale(excess, -1));
  const jet decay = exponential(log_growth(quotient(scale(z, -2), affine(1, h, z)), h));
  const jet decay2 = square(decay), inverse_gap = inverse(affine(1, -1, decay2));
  const jet stiffness = scale(mul(nu, inverse_gap), 2);
  out->coupling = mul(stiffness, decay);
  out->up = mul(add(difference, mul(sum, decay2)), inverse_gap);
  out->down = mul(add(sum, mul(difference, decay2)), inverse_gap);
  out->log_determinant =
      sub(log_growth(sum, h), add(logarithm(scale(nu, 2)), logarithm(inverse_gap)));
  out->is_split = smaller_than(decay, 0.05);
}

/* The determinant is A^(n-1) (1 - h^2 z^2)^n A / W. */
LANE_INLINE void bridge_by_fraction(double h, jet z2, jet a, jet r, jet excess, bridge *out) {
  out->tails = lambert_fraction(z2, h);
  const jet ratio = quotient(z2, out->tails.r1), coupling = sub(out->tails.r1, ratio);
  const jet diagonal = mul(a, add(out->tails.r1, ratio));
  out->coupling = mul(a, coupling);
  out->up = sub(diagonal, r);
  out->down = add(diagonal, r);
  mend_smaller(&out->up, &out->down, sub(square(out->coupling), excess));
  const jet log_a = log_growth(sub(r, scale(mul(a, z2), h)), h);
  out->log_determinant =
      sub(add(scale(log_a, 1 - h), log_growth(scale(z2, -h), h)), logarithm(coupling));
}

LANE_INLINE void evaluate_bridge(const autoreg_model *model, const bridge_arguments *at,
                                 bridge *out) {
  const double h = model->h, sum = model->one_plus_rho;
  const jet r = sub(affine(model->c * sum / 2, -model->rho, at->s), scale(at->v, h));
  const jet a = sub(affine(sum * sum / 4, -h * sum / 2, at->s), scale(at->v, h * h / 2));
  const jet mirrored = scale(at->mu2, h * h / 4);
  const lane_mask is_mirrored = smaller(a, mirrored);
  const jet larger = choose(is_mirrored, mirrored, a);
  const jet z2 = quotient(
      choose(is_mirrored, scale(a, h > 0 ? 1 / (h * h) : 0), scale(at->mu2, 0.25)), larger);
  const lane_mask is_small = smaller_than(z2, 1);

  memset(out, 0, sizeof *out);
  if (any(is_small)) {
    bridge_by_fraction(h, z2, larger, r, at->excess, out);
  }
  if (!all(is_small)) {
    bridge modes;
    bridge_by_modes(h, z2, larger, r, at->excess, &modes);
    out->log_determinant = choose(is_small, out->log_determinant, modes.log_determinant);
    out->up = choose(is_small, out->up, modes.up);
    out->down = choose(is_small, out->down, modes.down);
    out->coupling = choose(is_small, out->coupling, modes.coupling);
    out->is_split = modes.is_split & ~is_small;
  }
  if (model->is_odd) {
    out->coupling = choose(is_mirrored, scale(out->coupling, -1), out->coupling);
  }
  out->a = a;
  out->has_fraction = is_small & ~is_mirrored;
  if (model->terms > 0) {
    const jet diagonal = scale(add(out->up, out->down), 0.5);
    out->even_energy = sub(diagonal, out->coupling);
    out->odd_energy = add(diagonal, out->coupling);
    mend_smaller(&out->odd_energy, &out->even_energy, mul(at->mu2, a));
  }
}

#endif
