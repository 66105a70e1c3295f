/* The .Call entry points of the Dickey-Fuller regression on data. */
#include "call/call.h"

#include <R_ext/Lapack.h>
#include <string.h>

/* Each block of rows is stacked under the factor so far, and the stack is factored again. So memory
 * does not grow with the series, and a block of 40 lags stays in the second-level cache. */
enum { BLOCK_ROWS = 512 };

/* R of the QR decomposition of the columns: terms, y_t, the `lags` differences before it, and
 * y_(t+1) - y_t. Its rows are t = skipped, skipped + 1, ... */
SEXP call_regression_factor(SEXP series, SEXP terms, SEXP lag_count, SEXP skipped) {
  const int lags = Rf_asInteger(lag_count), first = Rf_asInteger(skipped);
  if (!Rf_isReal(series) || !Rf_isReal(terms) || !Rf_isMatrix(terms) ||
      Rf_nrows(terms) != XLENGTH(series) || lags < 0 || first < lags) {
    Rf_error("a regression needs a double series, a row of terms for each value, and its lags");
  }
  const R_xlen_t values = XLENGTH(series);
  const int level = Rf_ncols(terms), size = level + lags + 2;
  const int block = BLOCK_ROWS + size, height = size + (int)lesser(block, (double)values);
  const double *y = REAL(series);
  double *stack = (double *)R_alloc((size_t)(height + 2) * (size_t)size, sizeof(double));
  double *reflectors = stack + (R_xlen_t)height * size, *work = reflectors + size;
  SEXP result = PROTECT(Rf_allocMatrix(REALSXP, size, size));
  double *factor = memset(REAL(result), 0, (size_t)size * (size_t)size * sizeof(double));

  interrupt_timer timer = start_interrupt_timer();
  for (R_xlen_t from = first; from < values - 1; from += block) {
    const int count = (int)lesser(block, (double)(values - 1 - from)), rows = size + count;
    for (int k = 0; k < size; k++) {
      double *column = stack + (R_xlen_t)k * height;
      memcpy(column, factor + (R_xlen_t)k * size, (size_t)size * sizeof(double));
      if (k <= level) {
        const double *source = k < level ? REAL(terms) + k * values + 1 : y;
        memcpy(column + size, source + from, (size_t)count * sizeof(double));
      } else {
        const double *lagged = y + from - (k == size - 1 ? 0 : k - level);
        for (int row = 0; row < count; row++) {
          column[size + row] = lagged[row + 1] - lagged[row];
        }
      }
    }
    int status = 0;
    F77_CALL(dgeqr2)(&rows, &size, stack, &height, reflectors, work, &status);
    for (int k = 0; k < size; k++) {
      memcpy(factor + (R_xlen_t)k * size, stack + (R_xlen_t)k * height,
             (size_t)(k + 1) * sizeof(double));
    }
    check_interrupt(&timer);
  }
  UNPROTECT(1);
  return result;
}
