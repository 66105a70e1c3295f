/* The screen of residuals, by one Cholesky factor for each regression. */
#include "screen.h"

#include <math.h>

enum { MOST_COLUMNS = SCREEN_MOST_TERMS + SCREEN_MOST_LAGS + 2 };

/* A pivot below this share of its diagonal entry has fewer than eight digits. */
#define LEAST_PIVOT 1e-7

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

/* The Cholesky factor of the products of: terms, level, `lags` lags of the `changes`, and those. */
static void factor_regression(const screen_series *series, const double *changes, int lags,
                              double factor[MOST_COLUMNS][MOST_COLUMNS]) {
  const int level = series->term_count, size = level + lags + 2;
  const size_t first = (size_t)lags, rows = series->values - 1 - first;
  const double *columns[MOST_COLUMNS];
  for (int i = 0; i < size; i++) {
    columns[i] = i < level    ? series->terms + (size_t)i * series->values + first + 1
                 : i == level ? series->y + first
                              : changes + first - (i == size - 1 ? 0 : i - level);
    for (int j = 0; j <= i; j++) {
      const double product = dot(columns[i], columns[j], rows);
      const double rest = product - dot(factor[i], factor[j], (size_t)j);
      factor[i][j] = j < i ? rest / factor[j][j] : rest > LEAST_PIVOT * product ? sqrt(rest) : NAN;
    }
  }
}

/* Replaces the changes by the residuals of the regression without lags. */
static void take_residuals(const screen_series *series, double *changes) {
  const int level = series->term_count;
  double factor[MOST_COLUMNS][MOST_COLUMNS], *coefficients = factor[level + 1];
  factor_regression(series, changes, 0, factor);
  for (int i = level; i >= 0; i--) {
    for (int j = i + 1; j <= level; j++) {
      coefficients[i] -= factor[j][i] * coefficients[j];
    }
    coefficients[i] /= factor[i][i];
    const double *column = i < level ? series->terms + (size_t)i * series->values + 1 : series->y;
    for (size_t t = 0; t + 1 < series->values; t++) {
      changes[t] -= coefficients[i] * column[t];
    }
  }
}

/* Fills the bridge and the outlier, and returns the clustering. */
static double measure_sizes(const double *residuals, size_t count, double *results) {
  const double squares = dot(residuals, residuals, count), rows = (double)count;
  double mean = 0, largest = 0, neighbours = 0, sum = 0, farthest = 0;
  for (size_t t = 0; t < count; t++) {
    const double size = fabs(residuals[t]), pair = t > 0 ? size * residuals[t - 1] : 0;
    mean += size;
    largest = size > largest ? size : largest;
    neighbours += pair * pair;
  }
  mean /= rows;
  for (size_t t = 0; t < count; t++) {
    sum += fabs(residuals[t]) - mean;
    farthest = fabs(sum) > farthest ? fabs(sum) : farthest;
  }
  const double spread = squares - rows * mean * mean;
  results[SCREEN_BRIDGE] = spread > LEAST_PIVOT * squares ? farthest / sqrt(spread) : NAN;
  results[SCREEN_OUTLIER] = largest / sqrt((squares - largest * largest) / (rows - 1));
  return fmax(1, rows * neighbours / (squares * squares));
}

void screen_residuals(const screen_series *series, double *space, double *results) {
  const size_t count = series->values - 1;
  for (size_t t = 0; t < count; t++) {
    space[t] = series->y[t + 1] - series->y[t];
  }
  results[SCREEN_REVERSAL] = dot(space, space + 1, count - 1) / dot(space, space, count);
  const int lags = series->lags, fitted = series->term_count + 1;
  double factor[MOST_COLUMNS][MOST_COLUMNS];
  factor_regression(series, space, lags, factor);
  take_residuals(series, space);
  const double clustering = measure_sizes(space, count, results);
  const double *effects = factor[fitted + lags] + fitted;
  for (int place = SCREEN_ONE_LAG; place <= SCREEN_ALL_LAGS; place++) {
    const int added = place == SCREEN_ONE_LAG ? 1 : lags;
    const double left = dot(effects + added, effects + added, (size_t)(lags + 1 - added));
    const double df = (double)count - lags - fitted - added;
    results[place] = dot(effects, effects, (size_t)added) / left * df / added / clustering;
  }
}
