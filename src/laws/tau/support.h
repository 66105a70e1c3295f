/* The ends of the support of the DF-GLS statistic in a finite sample.
 *
 * The detrended path z_0 to z_n obeys one normal equation for each term, so its lags cannot in
 * general fit its changes exactly. In the notation of laws/tau/abel.h, the correlation can pass r
 * if for some beta the tridiagonal form N + H is negative somewhere on that subspace. */
#ifndef NEARUNIT_LAWS_TAU_SUPPORT_H
#define NEARUNIT_LAWS_TAU_SUPPORT_H

#include "laws/autoreg/detrended.h"

/* The search takes about a thousand passes down the rows, and the ends recede as n grows. */
enum { MAX_BOUNDED_ROWS = 2000, BETA_GRID = 48, BETA_SCANS = 2 };

typedef struct {
  int rows, terms; /* no rows if the ends are not sought */
} gls_design;

/* The greatest squared correlation on one side, and the beta at which it is reached. */
typedef struct {
  double r2, beta;
} correlation_end;

/* With A the form and W the normal equations, the negative eigenvalues on the subspace are those of
 * A, plus the positive ones of W'A^-1 W, less the number of terms. */
static int count_negative(const gls_design *design, double sign, double r2, double beta) {
  const int n = design->rows;
  const bool has_trend = design->terms == TERMS_TREND;
  const double fall = -(has_trend ? GLS_TREND_ROOT : GLS_CONSTANT_ROOT) / (n + 1), root = 1 - fall;
  const double as_lag = r2 / (4 * beta) - sign + beta, beside = sign / 2 - beta;
  double ratio = 0, flat = 0, sloped = 0, gram[3] = {0, 0, 0};
  int negative = 0;
  for (int t = 0; t <= n; t++) {
    const double diagonal = (t < n ? as_lag : 0) + (t > 0 ? beta : 0) - ratio * beside;
    const double reciprocal = 1 / (diagonal == 0 ? DBL_EPSILON : diagonal);
    const double ahead = t < n ? root : 0;
    flat = (t > 0 ? fall : 1) - ahead * fall - ratio * flat;
    sloped = (t > 0 ? root + fall * t : 0) - ahead * (1 + fall * t) - ratio * sloped;
    gram[0] += flat * flat * reciprocal;
    gram[1] += flat * sloped * reciprocal;
    gram[2] += sloped * sloped * reciprocal;
    negative += reciprocal < 0;
    ratio = beside * reciprocal;
  }
  const int positive = (gram[0] > 0) + (has_trend && gram[2] > gram[1] * gram[1] / gram[0]);
  return negative + positive - design->terms;
}

static bool can_be_negative(const gls_design *design, double sign, double r2, double beta) {
  return count_negative(design, sign, r2, beta) > 0;
}

/* Moves `end` to this beta if the correlation can be greater there. */
static bool raise_end(const gls_design *design, double sign, double beta, correlation_end *end) {
  double low = end->r2 * (1 + 8 * DBL_EPSILON), high = 1;
  if (low >= 1 || !can_be_negative(design, sign, low, beta)) {
    return false;
  }
  while (high - low > 2 * DBL_EPSILON) {
    const double middle = (low + high) / 2;
    *(can_be_negative(design, sign, middle, beta) ? &low : &high) = middle;
  }
  *end = (correlation_end){low, beta};
  return true;
}

/* The fitted root is 1 - sign / (2 beta), and the grid takes it from 200 away from 1 to within
 * 0.03 / n. There may be several peaks, so after climbing one, a finer grid looks for a higher. */
static correlation_end find_correlation_end(const gls_design *design, double sign) {
  const double first = -6, span = log(design->rows) + 3 - first;
  correlation_end end = {0, 1};
  for (int scan = 0, count = BETA_GRID; scan < BETA_SCANS; scan++, count *= 8) {
    bool is_raised = false;
    for (int k = 0; k < count; k++) { /* a stride coprime to the count makes few of them a record */
      is_raised |= raise_end(design, sign, exp(first + span * (k * 19 % count) / count), &end);
    }
    for (double step = span / count / 2; is_raised && step > 1e-9; step /= 2) {
      if (!raise_end(design, sign, end.beta * exp(step), &end)) {
        raise_end(design, sign, end.beta * exp(-step), &end);
      }
    }
  }
  return end;
}

#endif
