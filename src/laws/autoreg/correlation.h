/* The transform behind the t-statistic of an AR(1) at any n, in closed form.
 *
 * In the scale of laws/autoreg/bridge.h, and after detrending, let S be the sum of the squared
 * lags, N that of their products with the changes, and D that of the squared changes. The form is
 *   Q = sign N + x (on_s S + on_d D),   at x = 1.
 * With E the sum of the squared shocks, N = U + cV and D = E + 2chU + c^2 hV. The term in E only
 * rescales the Gaussian density, by omega = 1 - 2 h s x on_d. So the tridiagonal part is the bridge
 * at s / omega, which lies in the upper half-plane with s.
 *
 * Detrending takes a path y to z = y - p, for a polynomial p that depends only on the ends and the
 * levels of y (laws/autoreg/terms.h). Given those, the inner values integrate out, and leave the
 * form omega (ends(z) + sum of (level_j - its mean given the ends)^2 / G_j - scaled) + plain.
 * `plain` turns the shocks of z into those of y. `scaled` takes out the fitted shocks for OLS. */
#ifndef NEARUNIT_LAWS_AUTOREG_CORRELATION_H
#define NEARUNIT_LAWS_AUTOREG_CORRELATION_H

#include "laws/autoreg/detrended.h"
#include "laws/autoreg/terms.h"
#include "special/product.h"

/* The ends of a path, and its levels against 1 and t - mean(t). */
typedef struct {
  double last, first, level[2];
} path_summary;

enum { MAX_COORDINATES = 4 };

typedef struct {
  double sign, on_s, on_d;
  double saddle; /* that of the last inversion */
} correlation_form;

typedef struct {
  autoreg_model process;
  /* z for each coordinate of y: its last value, its levels, and then its first value. */
  path_summary detrended[MAX_COORDINATES];
  double scaled[MAX_COORDINATES][MAX_COORDINATES], plain[MAX_COORDINATES][MAX_COORDINATES];
  double tilted[MAX_COORDINATES][MAX_COORDINATES]; /* a further form in the coordinates, within Q */
} correlation_model;

/* The sum of f_j (y_t - (1 + ch) y_(t-1)), by parts. */
static double shock_of(const path_summary *y, int j, double c, double h) {
  return j == 0 ? y->last - y->first - c * y->level[0]
                : ((1 - h) * y->last + (1 + h) * y->first) / 2 - y->level[0] - c * y->level[1];
}

/* The product of the shocks of two paths, as far as the terms fit them. */
static double fitted_shocks(const autoreg_model *process, const path_summary *a,
                            const path_summary *b) {
  const double c = process->c, h = process->h;
  double sum = 0;
  for (int j = 0; j < process->terms; j++) {
    sum += shock_of(a, j, c, h) * shock_of(b, j, c, h) * (j ? 12 / (1 - h * h) : 1);
  }
  return sum;
}

/* The j-th normal equation, which is 0 for a detrended path. GLS quasi-differences n + 1 values at
 * the root 1 + c_bar / (n + 1), and keeps the first as it is. */
static double normal_equation(const autoreg_model *process, bool is_gls, const path_summary *y,
                              int j) {
  if (!is_gls) {
    return y->level[j];
  }
  const double h = process->h;
  const double c_bar =
      (process->terms == TERMS_TREND ? GLS_TREND_ROOT : GLS_CONSTANT_ROOT) / (1 + h);
  const double flat = shock_of(y, 0, c_bar, h);
  return j == 0 ? y->first - c_bar * h * flat
                : (1 - c_bar * (1 - h) / 2) * flat - c_bar * shock_of(y, 1, c_bar, h);
}

static path_summary detrend_summary(const autoreg_model *process, bool is_gls, path_summary y) {
  const double h = process->h;
  const path_summary terms[2] = {{1, 1, {1, 0}}, {1, 0, {(1 - h) / 2, (1 - h * h) / 12}}};
  double matrix[2][2] = {{1, 0}, {0, 1}}, sides[2] = {0, 0};
  for (int j = 0; j < process->terms; j++) {
    sides[j] = normal_equation(process, is_gls, &y, j);
    for (int k = 0; k < process->terms; k++) {
      matrix[j][k] = normal_equation(process, is_gls, &terms[k], j);
    }
  }
  const double determinant = matrix[0][0] * matrix[1][1] - matrix[0][1] * matrix[1][0];
  for (int k = 0; k < process->terms; k++) {
    const double amount =
        (sides[k] * matrix[1 - k][1 - k] - sides[1 - k] * matrix[k][1 - k]) / determinant;
    y.last -= amount * terms[k].last;
    y.first -= amount * terms[k].first;
    y.level[0] -= amount * terms[k].level[0];
    y.level[1] -= amount * terms[k].level[1];
  }
  return y;
}

static void coordinate_paths(int terms, path_summary *paths) {
  paths[0] = (path_summary){.last = 1};
  paths[1] = (path_summary){.level = {1, 0}};
  paths[2] = (path_summary){.level = {0, 1}};
  paths[terms + 1] = (path_summary){.first = 1};
}

static void prepare_correlation(const autoreg_model *process, bool is_gls,
                                correlation_model *model) {
  const int count = process->terms + 2;
  path_summary paths[MAX_COORDINATES];
  coordinate_paths(process->terms, paths);
  *model = (correlation_model){.process = *process};
  for (int i = 0; i < count; i++) {
    model->detrended[i] = detrend_summary(process, is_gls, paths[i]);
    for (int j = 0; j <= i; j++) {
      const double own = fitted_shocks(process, &model->detrended[i], &model->detrended[j]);
      model->scaled[i][j] = is_gls ? 0 : own;
      model->plain[i][j] = fitted_shocks(process, &paths[i], &paths[j]) - (is_gls ? own : 0);
    }
  }
}

/* Multiplies `pivots` by those of the levels and the last value. Returns the least form at y_0 = 1.
 * Each is a pivot of one real form along the ray s, so its phase is inside (-pi, pi). */
LANE_INLINE jet eliminate_terms(const correlation_model *model, const bridge *span, jet mu2, cplx s,
                                jet omega, product *pivots) {
  const autoreg_model *process = &model->process;
  const int terms = process->terms;
  const bool has_start = process->gamma2 > 0 || process->precision > 0;
  const int count = terms + 1 + has_start;
  const double half_step = process->h / 2;
  projections fit;
  project(process, mu2, span, &fit);
  jet precision[2], form[MAX_COORDINATES][MAX_COORDINATES], misses[MAX_COORDINATES][2];
  for (int j = 0; j < terms; j++) {
    multiply(pivots, fit.variance[j]);
    precision[j] = inverse(fit.variance[j]);
  }
  for (int path = 0; path < 2; path++) { /* against a trend that is odd about the middle */
    fit.level[path][1] = sub(fit.level[path][1], scale(fit.level[path][0], half_step));
  }
  for (int i = 0; i < count; i++) {
    const path_summary *z = &model->detrended[i];
    const jet on_last = sub(scale(span->up, z->last), scale(span->coupling, z->first));
    const jet on_first = sub(scale(span->down, z->first), scale(span->coupling, z->last));
    jet weighted[2];
    for (int j = 0; j < terms; j++) {
      const jet mean =
          add(scale(fit.level[LAST][j], z->last), scale(fit.level[FIRST][j], z->first));
      misses[i][j] = shift(mean, j * half_step * z->level[0] - z->level[j]);
      weighted[j] = mul(misses[i][j], precision[j]);
    }
    for (int k = 0; k <= i; k++) {
      const path_summary *other = &model->detrended[k];
      jet entry = add(scale(on_last, other->last), scale(on_first, other->first));
      for (int j = 0; j < terms; j++) {
        entry = add(entry, mul(weighted[j], misses[k][j]));
      }
      form[i][k] = shift(mul(omega, shift(entry, -model->scaled[i][k])), model->plain[i][k]);
      form[i][k].value = c_sub(form[i][k].value, c_scale(s, 2 * model->tilted[i][k]));
    }
  }
  for (int k = 0; k <= terms; k++) {
    multiply(pivots, form[k][k]);
    const jet reciprocal = k + 1 < count ? inverse(form[k][k]) : constant(0);
    for (int i = k + 1; i < count; i++) {
      const jet ratio = mul(form[i][k], reciprocal);
      for (int j = k + 1; j <= i; j++) {
        form[i][j] = sub(form[i][j], mul(ratio, form[j][k]));
      }
    }
  }
  return has_start ? form[count - 1][count - 1] : constant(0);
}

LANE_FUNCTION mgf_value correlation_transform(const correlation_model *model,
                                              const correlation_form *form, const law_point *point,
                                              const cplx *at) {
  const autoreg_model *process = &model->process;
  const double h = process->h, c = process->c, drag = form->on_d * c * h;
  const jet x = variable(point->x, point->unit), on_e = scale(mul(fixed(*at), x), -2 * form->on_d);
  const jet omega = affine(1, h, on_e), s = quotient(fixed(*at), omega), sx = mul(s, x);
  bridge_arguments arguments = {.s = sub(scale(s, -form->sign), scale(sx, 2 * drag)),
                                .v =
                                    add(scale(s, form->sign * c), scale(sx, form->on_s + drag * c)),
                                .mu2 = affine(c * c, -2 * (form->on_s - drag * c), sx)};
  arguments.excess = add(square(arguments.s), scale(arguments.v, 2));
  bridge span;
  evaluate_bridge(process, &arguments, &span);

  product pivots = empty_product();
  jet start;
  if (process->terms > 0) {
    start = eliminate_terms(model, &span, arguments.mu2, *at, omega, &pivots);
  } else {
    multiply(&pivots, mul(omega, span.up));
    start = scale(quotient(mul(omega, arguments.excess), span.up), -1);
  }
  if (process->precision > 0) {
    multiply(&pivots, affine(1, 1 / process->precision, start));
  }
  /* omega, once for each inner value that is still free */
  const jet inner = scale(log_growth(on_e, h), 1 - (process->terms + 1) * h);
  const jet log_determinant = add(add(span.log_determinant, inner), log_of_product(&pivots));
  return (mgf_value){scale(add(log_determinant, scale(start, process->gamma2)), -0.5), constant(1)};
}

/* The rounding error of K in units of DBL_EPSILON, with a margin. Eliminating the terms cancels
 * numbers of the size of c and mu, and for an explosive root leaves a pivot of exp(-2c). */
static double correlation_roundings(const autoreg_model *process, const correlation_form *form) {
  const double size =
      4 + fabs(process->c) * (process->terms > 0) + sqrt(fabs(form->saddle * form->on_s));
  const double explosive = process->terms > 0 ? exp(2 * greater(process->growth, 0)) : 0;
  return 16 * size * (1 + process->gamma2) + explosive;
}

#endif
