/* The integral of laws/tau/ends.h with one contour for all x and q. The transform w(x, lambda) is
 * found once for a model, and a value then costs one exponential for each pair of nodes:
 *   P(x, S <= b) / dx = sum of weight_j w(x, lambda_j) exp(lambda_j b).
 * The error is absolute. It is estimated from the two rules at twice their steps. */
#ifndef NEARUNIT_LAWS_TAU_SHARED_H
#define NEARUNIT_LAWS_TAU_SHARED_H

#include "laws/tau/ends.h"

/* The tanh-sinh rule in x runs over |u| <= MAX_U. Its nodes per unit of u are tuned for an error of
 * 1e-11 in the body of the law: for q > 0, for q < 0, and for q < 0 near a unit root. */
enum { MAX_U = 3, UPPER_PER_UNIT = 48, LOWER_PER_UNIT = 32, NEAR_UNIT_PER_UNIT = 22 };

/* Each node in x has a row of the cache. The ranges are stored in the order of end_range. */
enum {
  UPPER_ROWS = 2 * MAX_U * UPPER_PER_UNIT + 1,
  LOWER_ROWS =
      2 * MAX_U * (LOWER_PER_UNIT > NEAR_UNIT_PER_UNIT ? LOWER_PER_UNIT : NEAR_UNIT_PER_UNIT) + 1,
  SHARED_ROWS = UPPER_ROWS + 2 * LOWER_ROWS
};

static inline int first_row(end_range range) {
  return range == ABOVE_ONE ? 0 : UPPER_ROWS + (range == BELOW_ZERO ? LOWER_ROWS : 0);
}

/* Room for the longest contour, and for the pairs of all rows at a root near 1. Far from it the
 * pairs may not fit, and rows are worked out again. */
enum { SHARED_BLOCKS = 44, SHARED_PAIRS = 9000 };

/* A term below exp() of this changes no value by 1e-14. */
#define NEGLIGIBLE_LOG (-33.0)

typedef struct {
  bool is_ready, is_near_unit;
  double ceiling; /* S is below this but for a chance under 1e-11 */
  double far[2];  /* the distances from 1 upward and from 0 downward that x can reach */
  int blocks;
  complex_block lambda[SHARED_BLOCKS];
  complex_block constant[SHARED_BLOCKS], slope[SHARED_BLOCKS]; /* of end_law, with the weight */
  double r;
  /* With two ends, the blocks of weight_j w(x, lambda_j) for each row, once they are needed. */
  int starts[SHARED_ROWS], lengths[SHARED_ROWS], used;
  complex_block pairs[SHARED_PAIRS];
} shared_contour;

LANE_FUNCTION double log_end_density(const detrended_model *model, double x) {
  const end_law ends = end_law_at(model, c_real(0));
  return log_end_weight(model->kind, &ends, x).re[0];
}

/* The hyperbola lambda = a (1 + sin(iu - angle)) serves every b up to 2 / a (Weideman and
 * Trefethen, 2007), and its weights are those of the midpoint rule for 1 / (2 pi i lambda). Near a
 * unit root the angle and the step can be large. Elsewhere w grows to the left, by exp(|c| / 2) or
 * through a singularity near 0, so both are smaller. It ends where w has fallen by exp(-70). */
LANE_FUNCTION void prepare_contour(const detrended_model *model, shared_contour *shared) {
  shared->is_near_unit = model->c >= -20 && model->c <= 0;
  const double angle = shared->is_near_unit ? 0.6 : 0.4,
               step = shared->is_near_unit ? 1.0 / 7 : 1.0 / 16;
  /* S is at most about 2 E S times a chi-square on one degree of freedom. */
  shared->ceiling = 60 * pow(ou_width(model->c), -2);
  const double last = log((1e4 + 100 * fabs(model->c)) * shared->ceiling);
  shared->blocks = (int)lesser(SHARED_BLOCKS, ceil(last / step / BLOCK));
  for (int block = 0; block < shared->blocks; block++) {
    for (int at = 0; at < BLOCK; at += WIDTH) {
      lanes u = broadcast(0);
      for (int lane = 0; lane < WIDTH; lane++) {
        u[lane] = (block * BLOCK + at + lane + 0.5) * step;
      }
      const lanes rising = lanes_exp(u), cosh_u = (rising + 1 / rising) / 2,
                  sinh_u = rising - cosh_u;
      const cplx place = {1 - sin(angle) * cosh_u, cos(angle) * sinh_u};
      const cplx tangent = {cos(angle) * cosh_u, sin(angle) * sinh_u};
      const cplx lambda = c_scale(place, 2 / shared->ceiling);
      const cplx weight = c_scale(c_mul(tangent, c_inverse(place)), step / LAW_PI);
      const end_law ends = end_law_at(model, lambda);
      c_store(&shared->lambda[block], at, lambda);
      c_store(&shared->constant[block], at, c_add(ends.constant, c_log(weight)));
      c_store(&shared->slope[block], at, ends.slope);
      shared->r = ends.r;
    }
  }
  for (int side = 0; side < 2; side++) {
    double far = 1.0 / 64;
    while (far < 1e6 && log_end_density(model, side ? -far : 1 + far) > -30) {
      far *= 1.19;
    }
    shared->far[side] = far;
  }
  memset(shared->lengths, 0, sizeof shared->lengths);
  shared->used = 0;
  shared->is_ready = true;
}

/* If there is no room, all other rows are dropped. */
LANE_FUNCTION void fill_row(const detrended_model *model, shared_contour *shared, int row,
                            double x) {
  if (shared->used + shared->blocks > SHARED_PAIRS) {
    memset(shared->lengths, 0, sizeof shared->lengths);
    shared->used = 0;
  }
  shared->starts[row] = shared->used;
  int block = 0;
  for (bool is_significant = true; block < shared->blocks && is_significant; block++) {
    for (int at = 0; at < BLOCK; at += WIDTH) {
      const end_law ends = {c_load(&shared->constant[block], at), c_load(&shared->slope[block], at),
                            shared->r};
      const cplx log_pair = log_end_weight(model->kind, &ends, x);
      c_store(&shared->pairs[shared->used + block], at, c_exp(log_pair));
      is_significant = log_pair.re[WIDTH - 1] > NEGLIGIBLE_LOG;
    }
  }
  shared->lengths[row] = block;
  shared->used += block;
}

/* A sum over the contour; its change if the step were doubled; and the size of its terms. */
typedef struct {
  double value, alternating, mass;
} contour_row;

LANE_FUNCTION contour_row sum_row(const shared_contour *shared, int row, double x, double b,
                                  bool is_density) {
  const bool has_pairs = row >= 0;
  const int blocks = has_pairs ? shared->lengths[row] : shared->blocks;
  cplx sum = c_real(0);
  lanes mass = broadcast(0);
  for (int block = 0; block < blocks; block++) {
    const double own =
        has_pairs ? 0 : shared->constant[block].re[0] + shared->slope[block].re[0] * x * x;
    if (shared->lambda[block].re[0] * b + own < NEGLIGIBLE_LOG - 7) {
      break;
    }
    for (int at = 0; at < BLOCK; at += WIDTH) {
      const cplx lambda = c_load(&shared->lambda[block], at);
      cplx term = c_scale(lambda, b);
      if (has_pairs) {
        term = c_mul(c_exp(term), c_load(&shared->pairs[shared->starts[row] + block], at));
      } else {
        const cplx slope = c_scale(c_load(&shared->slope[block], at), x * x);
        term = c_exp(c_add(term, c_add(slope, c_load(&shared->constant[block], at))));
      }
      term = is_density ? c_mul(term, lambda) : term;
      sum = c_add(sum, term);
      mass += c_size(term);
    }
  }
  double alternating = 0;
  for (int lane = 0; lane < WIDTH; lane += 2) {
    alternating += sum.im[lane] - sum.im[lane + 1];
  }
  return (contour_row){lanes_sum(sum.re), alternating, lanes_sum(mass)};
}

/* The tanh-sinh rule on (0, 1), with |u| up to 3, where its weights are 1e-13. After GLS detrending
 * S >= 3 theta^2 x^2, and the contour sum diverges below that; so x ends where b meets it. */
static end_point shared_point(const detrended_model *model, const shared_contour *shared,
                              end_range range, double u, double q, double *jacobian) {
  const double grown = exp(u), odds = exp(LAW_PI / 2 * (grown - 1 / grown));
  const double rest = 1 / (1 + odds), share = odds * rest;
  const double offset = model->kind == DETREND_GLS ? sqrt(3) * model->theta * q : 0;
  const double end = offset + sqrt(1 + offset * offset);
  const double length = range == BELOW_ONE ? end : shared->far[range == BELOW_ZERO];
  *jacobian = length * LAW_PI / 2 * (grown + 1 / grown) * share * rest;
  if (range == BELOW_ONE) {
    return (end_point){end * rest, 1 - end + end * share, 0};
  }
  return range == ABOVE_ONE ? (end_point){end + length * share, end - 1 + length * share, 0}
                            : (end_point){-length * share, 1 + length * share, 0};
}

/* Chernoff's bound on P(S <= b) is exp(-(1 + 2cb)^2 / (8b)), times a power that stays below e^17.
 */
static inline bool is_negligible(double c, double b) {
  const double numerator = 1 + 2 * c * b;
  return c <= 0 ? numerator > 0 && numerator * numerator > 400 * b : 400 * b < 1;
}

/* The error estimate misses features that are both small and narrow: a boundary layer of width
 * about |q| at U = 1, and a step where an explosive S, which x all but fixes, passes b. Within
 * these limits the tests compare this method with that of laws/tau/ends.h. */
static inline bool can_share(double c, double q) { return fabs(q) > 0.05 && c <= (q < 0 ? 3 : 1); }

/* The tail away from zero, or the density. */
static estimate shared_sum(const detrended_model *model, shared_contour *shared, double q,
                           bool is_density, int *evaluations) {
  if (!shared->is_ready) {
    prepare_contour(model, shared);
  }
  const bool has_pairs = !has_one_end(model->kind);
  const int per_unit = q > 0                  ? UPPER_PER_UNIT
                       : shared->is_near_unit ? NEAR_UNIT_PER_UNIT
                                              : LOWER_PER_UNIT;
  const end_range first = q > 0 ? ABOVE_ONE : BELOW_ONE,
                  last = q > 0 || !has_pairs ? first : BELOW_ZERO;
  double total = 0, mass = 0, contour_change = 0, row_change = 0;
  for (int range = first; range <= (int)last; range++) {
    double re = 0, im = 0; /* the transform in x at 3/8 of its sampling frequency */
    for (int k = 0; k <= 2 * MAX_U * per_unit; k++) {
      double jacobian = 0;
      const end_point at =
          shared_point(model, shared, (end_range)range, (double)k / per_unit - MAX_U, q, &jacobian);
      const double b = bound_on_squares(model->kind, at.x, at.distance, q);
      const double weight = jacobian / per_unit * (is_density ? 2 * b / fabs(q) : 1);
      const int row = has_pairs ? first_row((end_range)range) + k : -1;
      contour_row sum = {0, 0, 0};
      if (b >= shared->ceiling) {
        sum.value = is_density ? 0 : exp(log_end_density(model, at.x));
      } else if (!is_negligible(model->c, b)) {
        if (has_pairs && shared->lengths[row] == 0) {
          fill_row(model, shared, row, at.x);
        }
        sum = sum_row(shared, row, at.x, b, is_density);
        *evaluations += BLOCK * shared->blocks;
      }
      static const double cosines[] = {1,  -0.70710678118654752, 0, 0.70710678118654752,
                                       -1, 0.70710678118654752,  0, -0.70710678118654752};
      re += weight * sum.value * cosines[k % 8];
      im += weight * sum.value * cosines[(k + 2) % 8];
      total += weight * sum.value;
      mass += weight * greater(sum.mass, fabs(sum.value));
      contour_change += weight * fabs(sum.alternating);
    }
    row_change += sqrt(re * re + im * im);
  }
  const double aliasing = 10 * (pow(contour_change / mass, 2) + pow(row_change / mass, 2));
  /* What the ends of the rules leave out: up to 1e-12 at c = 0 and 1e-10 at c = -200. */
  return (estimate){total, mass * (aliasing + 1e-14) + 2e-12 * (2 + fabs(model->c))};
}

#endif
