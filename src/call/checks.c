/* The .Call entry points of the checks on residuals. Each column of a matrix is one series. */
#include "model/checks.h"
#include "call/call.h"

SEXP call_check_residuals(SEXP residuals, SEXP seasons) {
  const int period = Rf_asInteger(seasons);
  if (!Rf_isReal(residuals) || Rf_nrows(residuals) < 2 || period < 1 ||
      period > Rf_nrows(residuals)) {
    Rf_error("the checks need double residuals, at least a period of them");
  }
  const size_t count = (size_t)Rf_nrows(residuals);
  double *means = (double *)R_alloc((size_t)period, sizeof(double));
  SEXP results = PROTECT(Rf_allocMatrix(REALSXP, CHECK_COUNT, Rf_ncols(residuals)));
  for (size_t k = 0; k < (size_t)Rf_ncols(residuals); k++) {
    check_residuals(REAL(residuals) + k * count, count, (size_t)period, means,
                    REAL(results) + k * CHECK_COUNT);
  }
  UNPROTECT(1);
  return results;
}

/* `counts` holds the lags of the regression, the further lags, and the rows of the test. */
SEXP call_check_lags(SEXP series, SEXP terms, SEXP residuals, SEXP counts) {
  if (!Rf_isReal(series) || !Rf_isReal(terms) || !Rf_isReal(residuals) || !Rf_isInteger(counts) ||
      XLENGTH(counts) != 3) {
    Rf_error("the check of further lags needs doubles, and three counts");
  }
  const int lags = INTEGER(counts)[0], further = INTEGER(counts)[1], rows = INTEGER(counts)[2];
  const int values = Rf_nrows(series), given = Rf_nrows(residuals), count = Rf_ncols(series);
  if (lags < 0 || further < 1 || rows < 1 || rows > given || rows >= values - lags - further ||
      Rf_nrows(terms) != values || Rf_ncols(residuals) != count) {
    Rf_error("the rows and lags of the check do not fit the series");
  }
  lag_check check = {NULL,         REAL(terms),     NULL, (size_t)values,
                     (size_t)rows, Rf_ncols(terms), lags, further};
  double *space = (double *)R_alloc(lag_check_space(&check), sizeof(double));
  SEXP results = PROTECT(Rf_allocMatrix(REALSXP, 3, count));
  interrupt_timer timer = start_interrupt_timer();
  for (R_xlen_t k = 0; k < count; k++) {
    check.y = REAL(series) + k * values;
    check.residuals = REAL(residuals) + (k + 1) * given - rows;
    check_further_lags(&check, space, REAL(results) + 3 * k);
    check_interrupt(&timer);
  }
  UNPROTECT(1);
  return results;
}
