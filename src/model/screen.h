/* A quick look at the residuals of a Dickey-Fuller regression without lags, to tell which of many
 * series can have no note. It is reentrant and allocates nothing. */
#ifndef NEARUNIT_SCREEN_H
#define NEARUNIT_SCREEN_H

#include <stddef.h>

enum { SCREEN_MOST_TERMS = 2, SCREEN_MOST_LAGS = 12 };

/* The statistics of R/notes.R, by normal equations. They are NaN where those lose too many digits.
 */
enum {
  SCREEN_ONE_LAG,  /* the F-statistic for one more lag, over the clustering of the residuals */
  SCREEN_ALL_LAGS, /* the same for `lags` more */
  SCREEN_BRIDGE,   /* the largest scaled sum of centred sizes */
  SCREEN_OUTLIER,  /* the largest residual over the root mean square of the others */
  SCREEN_REVERSAL, /* the first autocorrelation of the differences */
  SCREEN_RESULTS
};

typedef struct {
  const double *y;     /* of unit scale, and free of the terms */
  const double *terms; /* by columns, with a row for each value */
  size_t values;
  int term_count, lags;
} screen_series;

/* `space` has room for a double for each difference, and is left with the residuals. */
void screen_residuals(const screen_series *series, double *space, double *results);

#endif
