/* The statistics of the checks on residuals. */
#include "model/checks.h"

#include <math.h>

/* A pivot below this share of its diagonal entry has under four digits. */
#define LEAST_CHECKED_PIVOT 1e-12

/* The first of equal values counts as the largest, whatever their rounding. */
#define TIE (1 + 1e-9)

/* An outlier is also measured against so many values on each side, so that a spell of high variance
 * holds none. */
enum { NEIGHBOURS = 25 };

/* Four partial sums, so that each need not wait for the last. */
static double dot(const double *a, const double *b, size_t count) {
  double sums[4] = {0, 0, 0, 0};
  size_t t = 0;
  for (; t + 4 <= count; t += 4) {
    for (size_t k = 0; k < 4; k++) {
      sums[k] += a[t + k] * b[t + k];
    }
  }
  for (; t < count; t++) {
    sums[0] += a[t] * b[t];
  }
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

/* The mean square of the residuals within `reach` of `place`, without that one. */
static double variance_around(const double *residuals, size_t count, size_t place, size_t reach) {
  const size_t before = place < reach ? place : reach;
  const size_t after = count - 1 - place < reach ? count - 1 - place : reach;
  const double *left = residuals + place - before, *right = residuals + place + 1;
  return (dot(left, left, before) + dot(right, right, after)) / (double)(before + after);
}

static void check_sizes(const double *residuals, size_t count, double *results) {
  double mean = 0, neighbours = 0, largest = 0;
  size_t outlier = 0, change = 0;
  for (size_t t = 0; t < count; t++) {
    const double size = fabs(residuals[t]), pair = t > 0 ? size * residuals[t - 1] : 0;
    mean += size;
    neighbours += pair * pair;
    if (size > largest * TIE) {
      largest = size;
      outlier = t;
    }
  }
  mean /= (double)count;
  double sum = 0, spread = 0, farthest = 0;
  for (size_t t = 0; t < count; t++) {
    const double centred = fabs(residuals[t]) - mean;
    sum += centred;
    spread += centred * centred;
    if (fabs(sum) > farthest * TIE) {
      farthest = fabs(sum);
      change = t;
    }
  }
  const double squares = dot(residuals, residuals, count);
  results[CHECK_BRIDGE] = spread > LEAST_CHECKED_PIVOT * squares ? farthest / sqrt(spread) : NAN;
  results[CHECK_BRIDGE_PLACE] = (double)change + 1;
  results[CHECK_OUTLIER] =
      largest / sqrt(fmax(variance_around(residuals, count, outlier, count),
                          variance_around(residuals, count, outlier, NEIGHBOURS)));
  results[CHECK_OUTLIER_PLACE] = (double)outlier + 1;
  results[CHECK_CLUSTERING] = fmax(1, (double)count * neighbours / (squares * squares));
}

static void check_seasons(const double *residuals, size_t count, size_t period, double *means,
                          double *results) {
  double mean = 0, between = 0, total = 0, products = 0, product_squares = 0;
  for (size_t season = 0; season < period; season++) {
    double sum = 0, members = 0;
    for (size_t t = season; t < count; t += period) {
      sum += residuals[t];
      members++;
    }
    means[season] = sum / members;
    mean += sum / (double)count;
  }
  for (size_t t = 0, season = 0; t < count; t++, season = season + 1 < period ? season + 1 : 0) {
    const double centred = residuals[t] - mean;
    const double product = t >= period ? centred * (residuals[t - period] - mean) : 0;
    between += (means[season] - mean) * (means[season] - mean);
    total += centred * centred;
    products += product;
    product_squares += product * product;
  }
  results[CHECK_SEASONAL_SHARE] = between / total;
  results[CHECK_SEASONAL_SCORE] = products / sqrt(product_squares);
}

void check_residuals(const double *residuals, size_t count, size_t period, double *means,
                     double *results) {
  check_sizes(residuals, count, results);
  results[CHECK_SEASONAL_SHARE] = results[CHECK_SEASONAL_SCORE] = NAN;
  if (period > 1) {
    check_seasons(residuals, count, period, means, results);
  }
}

/* The columns are the terms, the level, the lagged differences, and last the residuals. */
static const double *regression_column(const lag_check *check, const double *changes, int place) {
  const size_t first = check->values - 1 - check->rows;
  const int lag = place - check->term_count;
  return lag < 0    ? check->terms + (size_t)place * check->values + first + 1
         : lag == 0 ? check->y + first
         : lag <= check->lags + check->further ? changes + first - lag
                                               : check->residuals;
}

/* By Cholesky's factor of the cross products. The residuals leave the same sums of squares as the
 * differences would, and lose fewer digits. A column that those before it explain is left out. */
void check_further_lags(const lag_check *check, double *space, double *squares) {
  const int fitted = check->term_count + 1 + check->lags, last = fitted + check->further;
  const size_t size = (size_t)last + 1;
  double *changes = space, *factor = space + check->values, *row = factor, rest = 0;
  for (size_t t = 0; t + 1 < check->values; t++) {
    changes[t] = check->y[t + 1] - check->y[t];
  }
  for (int i = 0; i <= last; i++) {
    const double *column = regression_column(check, changes, i);
    row = factor + (size_t)i * size;
    for (int j = 0; j < i; j++) {
      const double *other = factor + (size_t)j * size;
      const double product = dot(column, regression_column(check, changes, j), check->rows);
      row[j] = (product - dot(row, other, (size_t)j)) * other[j];
    }
    const double own = dot(column, column, check->rows);
    rest = own - dot(row, row, (size_t)i);
    row[i] = rest > LEAST_CHECKED_PIVOT * own ? 1 / sqrt(rest) : 0; /* the pivot's reciprocal */
  }
  squares[2] = fmax(rest, 0);
  squares[1] = squares[2] + dot(row + fitted + 1, row + fitted + 1, (size_t)check->further - 1);
  squares[0] = squares[1] + row[fitted] * row[fitted];
}
