/* The statistics by which residuals are checked. R/model-checks.R has their critical values. This
 * is reentrant and allocates nothing. */
#ifndef NEARUNIT_MODEL_CHECKS_H
#define NEARUNIT_MODEL_CHECKS_H

#include <stddef.h>

/* Places count from 1. A statistic that cannot be computed is NaN. */
enum {
  CHECK_BRIDGE, /* the largest scaled cumulative sum of the centred absolute residuals */
  CHECK_BRIDGE_PLACE,
  CHECK_OUTLIER, /* the largest residual, in standard deviations of the others */
  CHECK_OUTLIER_PLACE,
  CHECK_CLUSTERING,     /* the factor by which clustered volatility inflates an F-statistic */
  CHECK_SEASONAL_SHARE, /* of the variance, that lies between the seasons' means */
  CHECK_SEASONAL_SCORE, /* the correlation one period apart, as a normal score */
  CHECK_COUNT
};

/* `means` has room for `period` values. A period below 2 has no seasons. */
void check_residuals(const double *residuals, size_t count, size_t period, double *means,
                     double *results);

/* A Dickey-Fuller regression, and the further lags against which it is tested. */
typedef struct {
  const double *y;         /* of unit scale, and free of the terms */
  const double *terms;     /* by columns, with a row for each value */
  const double *residuals; /* of the last `rows` differences, which are the rows of the test */
  size_t values, rows;
  int term_count, lags, further;
} lag_check;

static inline size_t lag_check_space(const lag_check *check) {
  const size_t size = (size_t)(check->term_count + check->lags + check->further) + 2;
  return check->values + size * size;
}

/* The residual sums of squares with no further lag, with one, and with all. */
void check_further_lags(const lag_check *check, double *space, double *squares);

#endif
