/* The .Call entry point of half-lives. */
#include "model/response.h"
#include "call/call.h"

/* One half-life for each column of autoregressive coefficients. */
SEXP call_half_lives(SEXP coefficients) {
  if (!Rf_isReal(coefficients) || !Rf_isMatrix(coefficients) || Rf_nrows(coefficients) == 0) {
    Rf_error("half-lives need a double matrix of coefficients");
  }
  const int order = Rf_nrows(coefficients), count = Rf_ncols(coefficients);
  double *state = (double *)R_alloc((size_t)order, sizeof(double));
  interrupt_timer timer = start_interrupt_timer();
  SEXP lives = PROTECT(Rf_allocVector(REALSXP, count));
  for (int k = 0; k < count; k++) {
    REAL(lives)[k] = response_half_life(REAL(coefficients) + (R_xlen_t)k * order, order, state);
    check_interrupt(&timer);
  }
  UNPROTECT(1);
  return lives;
}
