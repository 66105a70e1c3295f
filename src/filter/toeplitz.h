/* Whitening of vectors whose covariance is a symmetric positive definite Toeplitz matrix. */
#ifndef NEARUNIT_FILTER_TOEPLITZ_H
#define NEARUNIT_FILTER_TOEPLITZ_H

#include <stddef.h>

typedef enum {
  TOEPLITZ_OK,
  TOEPLITZ_NOT_POSITIVE /* a prediction variance is not positive */
} toeplitz_status;

/* The caller owns every array, and starts `rows_done` at 0. */
typedef struct {
  size_t rows, columns;
  const double *autocovariance; /* lags 0 to rows - 1 */
  const double *input;          /* rows by columns, column after column */
  double *output;               /* the same shape */
  double *predictor;            /* work space of `rows` values */
  double variance;              /* of the latest prediction error */
  size_t rows_done;
} toeplitz_whitener;

/* Fills up to `count` more rows of the output, so that the caller can look for an interrupt in
 * between. The finished output is inverse(L) * input, where L L' is the covariance and L is lower
 * triangular. Row t costs O(t * columns). */
toeplitz_status toeplitz_whiten(toeplitz_whitener *whitener, size_t count);

#endif
