/* The statistic of locstat_test() for a replicate, prewhitening included:
 *   Z = n (slope - (long-run less short-run sum of squares) / (2 sum of z_t^2)).
 * R/locstat-test.R and R/locstat-variance.R are the same for data, and give the reasons. */
#ifndef NEARUNIT_BOOT_PHILLIPS_PERRON_H
#define NEARUNIT_BOOT_PHILLIPS_PERRON_H

#include "boot-gram.h"

/* 1 / (relative variance + 1e-3) of d on equal cells. A row on a border is shared. */
LANE_FUNCTION void weigh_cells(const lanes *d, size_t rows, int cells, lanes *weights) {
  lanes total = {0}, before = {0};
  size_t t = 0;
  for (int cell = 0; cell < cells; cell++) {
    const double border = (cell + 1) * (double)rows / cells;
    for (; t < (size_t)border; t++) {
      total += d[t] * d[t];
    }
    const lanes reached = t < rows ? total + (border - (double)t) * d[t] * d[t] : total;
    weights[cell] = reached - before;
    before = reached;
  }
  for (int cell = 0; cell < cells; cell++) {
    weights[cell] = 1 / (weights[cell] * (double)cells / total + 1e-3);
  }
}

/* Passes z through the filter that BIC chooses. Returns its order: earlier values are now void. */
LANE_FUNCTION lanes prewhiten_paths(const boot_job *job, lanes *z, lanes *space) {
  const int most = job->phillips_perron.most_lags, cells = job->phillips_perron.cells;
  const size_t values = job->process.values, rows = values - 1 - (size_t)most;
  const lanes *d = path_changes(z, values, 0, &space) + most;
  lanes *weights = take_lanes(&space, (size_t)cells);
  weigh_cells(d, rows, cells, weights);
  const lane_gram gram = empty_gram(most + 2, &space);
  for (size_t t = 0; t < rows; t++) {
    gram.row[0] = z[t + (size_t)most];
    for (int j = 1; j <= most; j++) {
      gram.row[j] = (d + t)[-j];
    }
    gram.row[most + 1] = d[t];
    add_row(&gram, weights[(t * (size_t)cells + (size_t)cells - 1) / rows]);
  }
  factor_gram(&gram);
  lanes *scores = take_lanes(&space, (size_t)most + 1), *psi = take_lanes(&space, (size_t)most + 1);
  residual_squares(&gram, scores);
  for (int p = 0; p <= most; p++) {
    scores[p] = (double)rows * lanes_log(scores[p]) + log((double)rows) * p;
  }
  const lanes order = least_place(scores, most);
  solve_gram(&gram, order, psi);
  const size_t lags = (size_t)lanes_largest(order);
  for (size_t t = values - 1; t > 0; t--) {
    for (size_t j = 1; j <= lags && j <= t; j++) {
      z[t] -= psi[j] * z[t - j];
    }
  }
  return order;
}

/* Least squares on the values from `first` on, which differs between lanes. */
LANE_FUNCTION void detrend_from(lanes first, lanes *z, const boot_matrix *terms, lanes *space) {
  const int count = terms->columns;
  const lane_gram gram = empty_gram(count + 1, &space);
  for (size_t t = 0; t < terms->rows; t++) {
    for (int k = 0; k < count; k++) {
      gram.row[k] = broadcast(matrix_column(terms, k)[t]);
    }
    gram.row[count] = z[t];
    add_row(&gram, reaches(first, (double)t));
  }
  factor_gram(&gram);
  lanes *amounts = take_lanes(&space, (size_t)count);
  solve_gram(&gram, broadcast(count), amounts);
  for (int k = 0; k < count; k++) {
    const double *term = matrix_column(terms, k);
    for (size_t t = 0; t < terms->rows; t++) {
      z[t] -= term[t] * amounts[k];
    }
  }
}

LANE_FUNCTION lanes weighted_products(const boot_matrix *weights, const lanes *errors,
                                      size_t count) {
  const size_t stride = weights->rows > 1;
  lanes sum = {0};
  for (size_t h = 0; h < (size_t)weights->columns; h++) {
    const double *weight = matrix_column(weights, (int)h);
    for (size_t t = h; t < count; t++) {
      sum += weight[stride * t] * errors[t] * errors[t - h];
    }
  }
  return sum;
}

static inline size_t phillips_perron_space(const boot_job *job) {
  const int size = job->terms.columns + job->phillips_perron.most_lags + 2;
  return job->process.values + (size_t)job->phillips_perron.cells + gram_space(size) +
         2 * (size_t)size;
}

LANE_FUNCTION lanes phillips_perron_statistic(const boot_job *job, lanes *z, lanes *space) {
  const phillips_perron_plan *plan = &job->phillips_perron;
  const size_t steps = job->process.values - 1;
  lanes first = broadcast(0);
  detrend_paths(z, &job->terms, &job->terms, space);
  if (plan->most_lags > 0) {
    first = prewhiten_paths(job, z, space);
    detrend_from(first, z, &job->terms, space);
  }
  lanes *errors = path_changes(z, steps + 1, 0, &space);
  for (int t = 0; t < plan->most_lags; t++) {
    z[t] *= reaches(first, t);
    errors[t] *= reaches(first, t);
  }
  const lanes squares = dot_own(z, z, 0, steps), slope = dot_own(z, errors, 0, steps) / squares;
  for (size_t t = 0; plan->uses_residuals && t < steps; t++) {
    errors[t] -= slope * z[t];
  }
  const lanes excess = weighted_products(&plan->weights, errors, steps);
  return ((double)steps - first) * (slope - excess / (2 * squares));
}

/* The statistics of R/pp-test.R. The terms are orthonormal on the rows, and zero at the last value.
 */
LANE_FUNCTION lanes plain_perron_statistic(const boot_job *job, lanes *z, lanes *space) {
  const size_t steps = job->process.values - 1;
  const double rows = (double)steps;
  lanes *errors = path_changes(z, steps + 1, 0, &space);
  *take_lanes(&space, 1) = broadcast(0);
  detrend_paths(z, &job->terms, &job->terms, space);
  detrend_paths(errors, &job->terms, &job->terms, space);
  const lanes squares = dot_own(z, z, 0, steps), slope = dot_own(z, errors, 0, steps) / squares;
  for (size_t t = 0; t < steps; t++) {
    errors[t] -= slope * z[t];
  }
  const lanes short_run = dot_own(errors, errors, 0, steps);
  const lanes excess = weighted_products(&job->phillips_perron.weights, errors, steps);
  if (!job->phillips_perron.is_t) {
    return rows * (slope - excess / (2 * squares));
  }
  const double df = rows - 1 - job->terms.columns;
  return (slope * squares * sqrt(df) - excess * sqrt(rows) / 2) /
         lanes_sqrt(squares * (short_run + excess));
}

#endif
