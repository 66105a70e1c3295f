/* The .Call entry point of the Dickey-Fuller regression on data. */
#define USE_FC_LEN_T
#include "call/call.h"

#include <R_ext/Lapack.h>
#include <float.h>
#include <string.h>

/* Each block of rows is stacked under the factor so far, and the stack is factored again. So memory
 * does not grow with the series, and a block of 40 lags stays in the second-level cache. */
enum { BLOCK_ROWS = 512 };

/* The columns are the terms, y_t, the `lags` differences before it, and y_(t+1) - y_t. The rows are
 * t = first, first + 1, ... */
typedef struct {
  const double *y, *terms;
  R_xlen_t values, first;
  int level, size; /* the column of y_t, and the number of columns */
  int height;      /* of the stack */
  double *stack;
  interrupt_timer timer;
} regression;

static void copy_column(const regression *self, int k, R_xlen_t from, int count, double *to) {
  if (k <= self->level) {
    const double *source = k < self->level ? self->terms + k * self->values + 1 : self->y;
    memcpy(to, source + from, (size_t)count * sizeof(double));
    return;
  }
  const double *lagged = self->y + from - (k == self->size - 1 ? 0 : k - self->level);
  for (int row = 0; row < count; row++) {
    to[row] = lagged[row + 1] - lagged[row];
  }
}

/* R of the QR decomposition. */
static void factor_columns(regression *self, double *factor) {
  const int size = self->size, height = self->height, block = height - size;
  double *reflectors = self->stack + (R_xlen_t)height * size, *work = reflectors + size;
  memset(factor, 0, (size_t)size * (size_t)size * sizeof(double));
  for (R_xlen_t from = self->first; from < self->values - 1; from += block) {
    const int count = (int)lesser(block, (double)(self->values - 1 - from)), rows = size + count;
    for (R_xlen_t k = 0; k < size; k++) {
      memcpy(self->stack + k * height, factor + k * size, (size_t)size * sizeof(double));
      copy_column(self, (int)k, from, count, self->stack + k * height + size);
    }
    int status = 0;
    F77_CALL(dgeqr2)(&rows, &size, self->stack, &height, reflectors, work, &status);
    for (R_xlen_t k = 0; k < size; k++) {
      memcpy(factor + k * size, self->stack + k * height, (size_t)(k + 1) * sizeof(double));
    }
    check_interrupt(&self->timer);
  }
}

/* The first regressor that those before it explain, from 1, or NA. The series has unit scale, and
 * 1e-7 is the tolerance of lm(). */
static double first_collinear(const regression *self, const double *factor) {
  const double rounding = 64 * DBL_EPSILON * sqrt((double)(self->values - 1 - self->first));
  for (int k = 0, one = 1; k < self->size - 1; k++) {
    const double *column = factor + (R_xlen_t)k * self->size;
    const int count = k + 1;
    if (fabs(column[k]) <= 1e-7 * F77_CALL(dnrm2)(&count, column, &one) + rounding) {
      return count;
    }
  }
  return NA_REAL;
}

static void solve_factor(const regression *self, const double *factor, const char *transposed,
                         double *x) {
  const int count = self->size - 1, one = 1;
  F77_CALL(dtrsv)("U", transposed, "N", &count, factor, &self->size, x, &one FCONE FCONE FCONE);
}

static void fill_residuals(const regression *self, const double *coefficients, double *residuals) {
  for (R_xlen_t from = self->first; from < self->values - 1; from += self->height) {
    const int count = (int)lesser(self->height, (double)(self->values - 1 - from));
    double *block = residuals + (from - self->first);
    copy_column(self, self->size - 1, from, count, block);
    for (int k = 0; k < self->size - 1; k++) {
      copy_column(self, k, from, count, self->stack);
      for (int row = 0; row < count; row++) {
        block[row] -= coefficients[k] * self->stack[row];
      }
    }
  }
}

/* A vector for a series that is one, and otherwise a matrix with a column for each series. */
static double *add_field(SEXP result, int place, R_xlen_t length, SEXP series) {
  SEXP field = Rf_isMatrix(series) && length > 1
                   ? Rf_allocMatrix(REALSXP, (int)length, Rf_ncols(series))
                   : Rf_allocVector(REALSXP, length * Rf_ncols(series));
  return REAL(SET_VECTOR_ELT(result, place, field));
}

/* For each column of `series`. `inverse` is the level's column of the inverse of X'X, and `factor`
 * that of the last series. */
SEXP call_regression(SEXP series, SEXP terms, SEXP lag_count, SEXP skipped) {
  const int lags = Rf_asInteger(lag_count), first = Rf_asInteger(skipped),
            values = Rf_nrows(series);
  if (!Rf_isReal(series) || !Rf_isReal(terms) || !Rf_isMatrix(terms) || Rf_nrows(terms) != values ||
      lags < 0 || first < lags || first >= values - 1) {
    Rf_error("a regression needs a double series, a row of terms for each value, and its lags");
  }
  const int level = Rf_ncols(terms), size = level + lags + 2, count = size - 1,
            rows = values - 1 - first;
  const int height = size + (int)lesser(BLOCK_ROWS + size, values);
  double *stack = (double *)R_alloc((size_t)(height + 2) * (size_t)size, sizeof(double));
  regression self = {
      NULL, REAL(terms), values, first, level, size, height, stack, start_interrupt_timer()};
  const char *names[] = {"factor",   "coefficients", "inverse",   "residuals", "slope",
                         "slope_se", "sigma",        "collinear", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  double *factor = REAL(SET_VECTOR_ELT(result, 0, Rf_allocMatrix(REALSXP, size, size)));
  double *coefficients = add_field(result, 1, count, series),
         *inverse = add_field(result, 2, count, series);
  double *residuals = add_field(result, 3, rows, series), *slope = add_field(result, 4, 1, series);
  double *slope_se = add_field(result, 5, 1, series), *sigma = add_field(result, 6, 1, series);
  double *collinear = add_field(result, 7, 1, series);
  for (R_xlen_t k = 0; k < Rf_ncols(series); k++, coefficients += count, inverse += count) {
    self.y = REAL(series) + k * values;
    factor_columns(&self, factor);
    for (int j = 0; j < count; j++) {
      coefficients[j] = factor[(R_xlen_t)count * size + j];
      inverse[j] = j == level;
    }
    solve_factor(&self, factor, "N", coefficients);
    solve_factor(&self, factor, "T", inverse);
    solve_factor(&self, factor, "N", inverse);
    fill_residuals(&self, coefficients, residuals + k * rows);
    collinear[k] = first_collinear(&self, factor);
    sigma[k] = fabs(factor[(R_xlen_t)size * size - 1]) / sqrt(rows - count);
    slope[k] = coefficients[level];
    slope_se[k] = sigma[k] * sqrt(inverse[level]);
  }
  UNPROTECT(1);
  return result;
}
