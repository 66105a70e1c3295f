/* The replicates themselves, one on each lane. */
#ifndef NEARUNIT_BOOT_PATH_H
#define NEARUNIT_BOOT_PATH_H

#include "boot.h"
#include "special-real.h"

/* Takes `count` vectors from the space of a run. */
LANE_INLINE lanes *take_lanes(lanes **space, size_t count) {
  lanes *taken = *space;
  *space += count;
  return taken;
}

/* A sign depends only on the replicate and on the steps from there to the end of the series. So
 * every trial root sees the same signs, whatever its lead, and lanes and threads change nothing. */
LANE_FUNCTION lanes *simulate_paths(const boot_process *process, size_t first, lanes **space) {
  const size_t steps = process->lead + process->values - 1;
  const int order = process->order;
  lanes *path = take_lanes(space, (size_t)order + steps) + order - 1;
  for (int j = 0; j < order; j++) {
    path[-j] = broadcast(process->start);
  }
  lane_bits signs = {0};
  lanes latest = path[0];
  for (size_t t = 1; t <= steps; t++) {
    const size_t left = steps - t;
    if (t == 1 || left % 64 == 63) {
      for (int lane = 0; lane < WIDTH; lane++) {
        signs[lane] = counter_bits(first + (size_t)lane, left / 64) << (63 - left % 64);
      }
    }
    lanes value = flip_sign(broadcast(process->noise[t - 1]), sign_bit((lanes)signs));
    signs <<= 1;
    const lanes *past = path + t - 1;
    for (int j = order - 1; j > 0; j--) { /* oldest first, so that few sums wait for a new value */
      value += process->coefficients[j] * past[-j];
    }
    latest = value + process->coefficients[0] * latest;
    path[t] = latest;
  }
  return path + process->lead;
}

LANE_INLINE const double *matrix_column(const boot_matrix *matrix, int column) {
  return matrix->entries + (size_t)column * matrix->rows;
}

/* A factor of a sum of products: numbers that all lanes share, or else each lane's own. */
typedef struct {
  const double *shared;
  const lanes *own;
} lane_factor;

LANE_INLINE lanes factor_at(lane_factor factor, bool is_shared, size_t t) {
  return is_shared ? broadcast(factor.shared[t]) : factor.own[t];
}

/* Four partial sums, so that each need not wait for the last. */
LANE_INLINE lanes sum_products(lane_factor a, bool is_shared, const lanes *b, size_t from,
                               size_t to) {
  lanes sums[4] = {{0}};
  size_t t = from;
  for (; t + 4 <= to; t += 4) {
#pragma GCC unroll 4
    for (size_t k = 0; k < 4; k++) {
      sums[k] += factor_at(a, is_shared, t + k) * b[t + k];
    }
  }
  for (; t < to; t++) {
    sums[0] += factor_at(a, is_shared, t) * b[t];
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* The sums of a_t b_t for t from `from` up to, but without, `to`. */
LANE_FUNCTION lanes dot_shared(const double *a, const lanes *b, size_t from, size_t to) {
  return sum_products((lane_factor){a, NULL}, true, b, from, to);
}

LANE_FUNCTION lanes dot_own(const lanes *a, const lanes *b, size_t from, size_t to) {
  return sum_products((lane_factor){NULL, a}, false, b, from, to);
}

/* z -= terms (loadings' z). The loadings of least squares are the orthonormal terms themselves. */
LANE_FUNCTION void detrend_paths(lanes *z, const boot_matrix *terms, const boot_matrix *loadings,
                                 lanes *space) {
  lanes *amounts = take_lanes(&space, (size_t)terms->columns);
  for (int k = 0; k < terms->columns; k++) {
    amounts[k] = dot_shared(matrix_column(loadings, k), z, 0, terms->rows);
  }
  for (int k = 0; k < terms->columns; k++) {
    const double *term = matrix_column(terms, k);
    const lanes amount = amounts[k];
    for (size_t t = 0; t < terms->rows; t++) {
      z[t] -= term[t] * amount;
    }
  }
}

/* d_t = z_(t+1) - z_t, with `padding` zeros before it for the lags that the first rows lack. */
LANE_FUNCTION lanes *path_changes(const lanes *z, size_t values, int padding, lanes **space) {
  lanes *changes = take_lanes(space, (size_t)padding + values - 1) + padding;
  for (int j = 1; j <= padding; j++) {
    changes[-j] = broadcast(0);
  }
  for (size_t t = 0; t + 1 < values; t++) {
    changes[t] = z[t + 1] - z[t];
  }
  return changes;
}

#endif
