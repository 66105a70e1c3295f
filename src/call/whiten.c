/* The .Call entry point of Toeplitz whitening. */
#include "call/call.h"
#include "filter/toeplitz.h"

#include <R_ext/Utils.h>

enum { ROWS_BETWEEN_INTERRUPTS = 256 };

/* The whitened matrix, or NULL if the covariance is singular to working precision. */
SEXP call_whiten(SEXP autocovariance, SEXP columns) {
  if (!Rf_isReal(autocovariance) || !Rf_isReal(columns) || !Rf_isMatrix(columns) ||
      XLENGTH(autocovariance) != Rf_nrows(columns)) {
    Rf_error("whitening needs a double matrix, and one autocovariance for each of its rows");
  }
  const int rows = Rf_nrows(columns), width = Rf_ncols(columns);
  SEXP result = PROTECT(Rf_allocMatrix(REALSXP, rows, width));
  toeplitz_whitener whitener = {.rows = (size_t)rows,
                                .columns = (size_t)width,
                                .autocovariance = REAL(autocovariance),
                                .input = REAL(columns),
                                .output = REAL(result),
                                .predictor = (double *)R_alloc((size_t)rows, sizeof(double))};
  toeplitz_status status = TOEPLITZ_OK;
  while (status == TOEPLITZ_OK && whitener.rows_done < whitener.rows) {
    R_CheckUserInterrupt();
    status = toeplitz_whiten(&whitener, ROWS_BETWEEN_INTERRUPTS);
  }
  UNPROTECT(1);
  return status == TOEPLITZ_OK ? result : R_NilValue;
}
