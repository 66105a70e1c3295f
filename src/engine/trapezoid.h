/* The value of a trapezoid sum along a contour, and its error. */
#ifndef NEARUNIT_ENGINE_TRAPEZOID_H
#define NEARUNIT_ENGINE_TRAPEZOID_H

#include "engine/invert.h"

#include <float.h>

/* A trapezoid sum, with its errors by source. */
typedef struct {
  double value, mass;
  double aliasing, truncation, rounding;
} quadrature;

/* The error of the rule is the Fourier transform of the integrand at the sampling frequency. The
 * sums give that transform at 3/8 and 4/8 of it, and it falls geometrically. Two frequencies guard
 * against a chance zero at one. A small component may fall more slowly than the rest, but by no
 * less than the factor `slowest` for each eighth.
 *
 * So at 8/8 the main part is the square of the value at 4/8, or the power 8/3 (rounded down to 5/2)
 * of that at 3/8. The fall is only roughly geometric: 40 and 4 are safety margins, which the
 * "estimate" check of tools/sweep.R guards. */
static inline double aliasing_error(const node_sums *sums, double slowest) {
  /* cos and sin of 2 pi (3/8) (j + 1/2); both change sign four places on */
  static const double cosines[] = {0.382683432365090, -0.923879532511287, 0.923879532511287,
                                   -0.382683432365090};
  static const double sines[] = {0.923879532511287, -0.382683432365090, -0.382683432365090,
                                 0.923879532511287};
  const double *re = sums->sum.re, *im = sums->sum.im;
  double even = 0, odd = 0, alternating = 0;
  for (int j = 0; j < BLOCK / 2; j++) {
    even += cosines[j] * (re[j] - re[j + 4]);
    odd += sines[j] * (im[j] - im[j + 4]);
    alternating = im[j] + im[j + 4] - alternating;
  }
  const double at_half = fabs(alternating) / sums->mass;
  const double before = (fabs(even) + fabs(odd)) / sums->mass;
  const double main_part = greater(at_half * at_half, before * before * sqrt(before));
  const double minor_part =
      greater(at_half, before * slowest) * (slowest * slowest) * (slowest * slowest);
  return sums->mass * (40 * main_part + 4 * minor_part) + sums->unresolved;
}

/* A non-zero mean puts a pole in K, and so an essential singularity in exp(K). Past it the terms
 * and their spectrum can fall less steadily than the estimates of aliasing and truncation assume.
 * So can those of a form in few variables, which decay as a power. The 100 and the 8 are safety
 * margins on both estimates, which the "estimate" check of tools/sweep.R guards. */
static inline double guard_factor(const law_hint *hint) {
  return (hint->has_uneven_decay ? 100 : 1) * (hint->is_short ? 8 : 1);
}

static inline quadrature finish_quadrature(const node_sums *sums, const contour_path *path,
                                           const law_hint *hint, double slowest) {
  const double weight = path->step / LAW_PI;
  const double guarded = guard_factor(hint) * weight;
  double sum = 0;
  for (int j = 0; j < BLOCK; j++) {
    sum += sums->sum.re[j];
  }
  /* K is good to a few units in the last place of its largest term. */
  const double constant = hint->is_drift_free ? 0 : fabs(hint->drift * path->vertex);
  const double noise = DBL_EPSILON * (64 + 4 * (fabs(path->log_scale) + constant)) + hint->noise;
  return (quadrature){.value = weight * sum,
                      .mass = weight * sums->mass,
                      .aliasing = sums->mass > 0 ? guarded * aliasing_error(sums, slowest) : 0,
                      .truncation = guarded * sums->remainder,
                      .rounding = weight * sums->mass * noise};
}

#endif
