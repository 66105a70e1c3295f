/* The exact filter of a sampled fractional Ornstein-Uhlenbeck process: what R asks of it. It is
 * reentrant and allocates nothing. */
#ifndef NEARUNIT_FILTER_FILTER_H
#define NEARUNIT_FILTER_FILTER_H

#include <stdbool.h>
#include <stddef.h>

/* Enough for rows * kappa from 1e-12, 1e7 rows and a spacing of 1/3. */
enum { MOST_MODES = 160 };

/* The differences at a unit step and a unit scale. Their autocovariance is `variance` at lag 0, and
 * the sum of amounts[j] roots[j]^(k - 1) at lag k. */
typedef struct {
  int count;
  double roots[MOST_MODES], amounts[MOST_MODES];
  double variance;
  double level_variance; /* of the process itself, which is infinite at kappa = 0 */
} fou_modes;

/* For lags up to `lags`, with a relative error of about exp(-pi^2 / spacing). Returns false if
 * kappa is so small that there is no room for the modes. */
bool find_modes(double kappa, double hurst, double lags, double spacing, fou_modes *modes);

/* Adds a white error of measurement with this variance to the process. */
void add_white_error(double variance, fou_modes *modes);

/* Each task runs one column of `input` through the filter of its own kappa, Hurst index and
 * variance of the error of measurement. */
typedef struct {
  const double *kappas, *hursts, *error_variances;
  const int *columns; /* from 0 */
  size_t tasks;
  const double *input;
  size_t rows, horizon;
  double spacing;
  bool is_colouring; /* the input is standard noise, and not differences */
  bool keeps_rows;
} filter_job;

/* The results of a task begin with these. The mean is that of generalised least squares, less the
 * first value. All are NaN if the covariance is singular to working precision.
 * If rows are kept, there follow the errors of prediction (or the differences, if colouring), and
 * then their variances. Last come three runs of `horizon` values: the forecasts of the differences,
 * and u and w, for which the errors of those have the covariance of u's moving average less w's. */
enum { FILTER_SQUARES, FILTER_LOG_DETERMINANT, FILTER_MEAN, FILTER_MEAN_VARIANCE, FILTER_SUMS };

static inline size_t filter_length(const filter_job *job) {
  return FILTER_SUMS + (job->keeps_rows ? 2 * job->rows : 0) + 3 * job->horizon;
}

#endif
