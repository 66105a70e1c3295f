/* The Dickey-Fuller regression of an AR(1) with any regressors, in the notation of
 * laws/autoreg/correlation.h. Values are eliminated from the last to the first, and
 * R/law-regressors.R gives the border in that order.
 *
 * Regressors in the regression add a pair for each orthonormal column w: w'lag and w'change.
 * Regressors that were first taken out of the levels of a random walk, as Engle and Granger's are,
 * each add a constraint u'y = 0 and a rank-one downdate of the precision matrix. R then gives
 * the determinant at s = 0. */
#ifndef NEARUNIT_LAWS_AUTOREG_REGRESSORS_H
#define NEARUNIT_LAWS_AUTOREG_REGRESSORS_H

#include "laws/autoreg/correlation.h"
#include "laws/sine-modes.h"

/* Without the last two tables, those of laws/sine-modes.h, each transform goes down the rows. */
enum { REGRESSORS_BORDER, REGRESSORS_LOG_DETERMINANT, REGRESSORS_EIGENVALUES, REGRESSORS_SUMS };
#define OPTIONAL_TABLE(label)                                                                      \
  { FINITE(label), .is_optional = true }
#define REGRESSORS_TABLES                                                                          \
  [REGRESSORS_BORDER] = {FINITE("border")},                                                        \
  [REGRESSORS_LOG_DETERMINANT] = OPTIONAL_TABLE("log_determinant"),                                \
  [REGRESSORS_EIGENVALUES] = OPTIONAL_TABLE("eigenvalues"),                                        \
  [REGRESSORS_SUMS] = OPTIONAL_TABLE("mode_sums")

typedef struct {
  banded_model banded;
  sine_modes modes;
  double h, roundings;
} regressors_model;

static inline bool is_residual(const law_input *input) {
  return input->tables[REGRESSORS_LOG_DETERMINANT].length > 0;
}

static inline double regressor_count(const law_input *input) {
  return (double)input->tables[REGRESSORS_BORDER].length / (2 * input->parameters[AUTOREG_N] + 2);
}

static const char *check_regressors(const law_input *input, bool is_stationary) {
  const double count = regressor_count(input);
  if (count < 1 || count != floor(count) || 2 * count > MAX_BORDER ||
      input->parameters[AUTOREG_N] < count + 2) {
    return "`n` must be one less than the rows of `xreg`";
  }
  const size_t size = (size_t)input->parameters[AUTOREG_N] + 1;
  const size_t sums = input->tables[REGRESSORS_SUMS].length;
  if (sums > 0 && (sums != rows_of_sums(size) * (size_t)length_of_row(2 * (int)count) ||
                   input->tables[REGRESSORS_EIGENVALUES].length !=
                       (size_t)low_modes(size) + (size - 2 > MAX_MODES))) {
    return "`mode_sums` must be those of `border`";
  }
  if (autoreg_growth(input) > 10) {
    return has_rho(input) ? "`rho` must keep `n * log(abs(rho))` at most 10 with `xreg`"
                          : "`c` must be at most 10 with `xreg`";
  }
  return check_root(input, true, is_stationary);
}

/* A rounding of the precision's diagonal moves K by half the sum of the variances. */
static double sum_of_variances(const autoreg_model *process) {
  const double n = 1 / process->h, fall = -process->c * process->one_plus_rho * process->h;
  if (process->precision > 0) {
    return n / fall;
  }
  const double start = fabs(n * fall) < 0.02 ? n : -expm1(2 * process->growth) / fall;
  return (fabs(n * fall) < 0.02 ? n * n / 2 : (n - start) / fall) + n * process->gamma2 * start;
}

/* Also sets process->terms, which the rough shape and the hints use. */
static void prepare_regressors(const law_input *input, autoreg_model *process,
                               regressors_model *model) {
  const double n = input->parameters[AUTOREG_N];
  const int count = (int)regressor_count(input);
  const bool is_walk = is_residual(input), is_pinned = !is_walk && process->precision == 0;
  /* A walk's first value has unit variance, and its constant absorbs that. */
  const double rho = is_walk ? 1 : process->rho;
  const double start_precision = is_walk ? 1 : process->precision * process->h;
  *model = (regressors_model){
      .banded = {.size = (size_t)n + 1,
                 .band = 1,
                 .precision = {{1 + rho * rho, -rho}, 0, -rho * rho, start_precision - 1},
                 .constraints = is_walk ? count : 0,
                 .downdates = is_walk ? count : 0,
                 .pairs = is_walk ? 0 : count,
                 .border = input->tables[REGRESSORS_BORDER].values,
                 .pinned = is_pinned ? n * process->gamma2 : -1,
                 .log_determinant = is_walk ? input->tables[REGRESSORS_LOG_DETERMINANT].values[0]
                                    : is_pinned ? 0
                                                : log(start_precision)},
      .modes = {input->tables[REGRESSORS_EIGENVALUES].values,
                input->tables[REGRESSORS_SUMS].length > 0 ? input->tables[REGRESSORS_SUMS].values
                                                          : NULL},
      .h = process->h,
      .roundings = 16 * n + sum_of_variances(process)};
  process->terms = count > 1 ? TERMS_TREND : TERMS_CONSTANT;
}

/* The least tolerance that rounding allows, capped at 1e-6 so that a larger error warns. */
static inline double regressors_tolerance(const regressors_model *model) {
  return lesser(1e-6, 100 * DBL_EPSILON * model->roundings);
}

LANE_INLINE mgf_value regressors_transform(const regressors_model *model,
                                           const correlation_form *form, const law_point *point,
                                           const cplx *s) {
  const double h = model->h;
  const double on_n = form->sign * h, on_s = form->on_s * h * h, on_d = form->on_d * h;
  const banded_form banded = {.fixed = {{-on_n, on_n / 2}, .first = on_n},
                              .varying = {{on_s + 2 * on_d, -on_d}, 0, -on_s - on_d, -on_d},
                              .cross = -on_n / 2,
                              .on_u = -on_s,
                              .on_v = -on_d};
  mgf_value value;
  if (model->modes.sums &&
      modal_transform(&model->banded, &model->modes, &banded, point, s, &value)) {
    return value;
  }
  return banded_transform(&model->banded, &banded, point, s);
}

/* The law of the coefficient statistic. */

enum { COEFFICIENT_CENTER, COEFFICIENT_START };

typedef struct {
  regressors_model regressors;
  autoreg_model process;
} coefficient_model;

static const char *check_coefficient(const law_input *input) {
  return check_regressors(input, input->options[COEFFICIENT_START]);
}

static void prepare_coefficient(const law_input *input, void *storage, law_shape *shape) {
  coefficient_model *model = storage;
  model->process = new_autoreg(input, METHOD_EXACT, 0, input->options[COEFFICIENT_START]);
  model->process.is_centred = input->options[COEFFICIENT_CENTER];
  prepare_regressors(input, &model->process, &model->regressors);
  describe_autoreg(&model->process, shape);
  shape->has_cusps = input->parameters[AUTOREG_N] - regressor_count(input) < 10;
  shape->least_tolerance = regressors_tolerance(&model->regressors);
  shape->relaxed_tolerance = 1e-6; /* a column can cancel the band's dominant eigenvector */
}

static law_hint coefficient_hint(const void *storage, double x) {
  const coefficient_model *model = storage;
  law_hint hint = autoreg_hint(&model->process, x);
  hint.is_drift_free = false;
  hint.noise = DBL_EPSILON * model->regressors.roundings;
  return hint;
}

LANE_FUNCTION mgf_value coefficient_transform(const void *storage, const law_point *point,
                                              const cplx *s) {
  const coefficient_model *model = storage;
  const correlation_form form = {.sign = -1, .on_s = 1};
  const law_point plain = {.x = autoreg_plain(&model->process, point->x), .unit = point->unit};
  return regressors_transform(&model->regressors, &form, &plain, s);
}

static const law_family autoreg_xreg_record = {
    .key = "autoreg_xreg",
    .parameters = {AUTOREG_PARAMETERS},
    .options = {[COEFFICIENT_CENTER] = {.name = "center"}, [COEFFICIENT_START] = START_OPTION},
    .tables = {REGRESSORS_TABLES},
    .check = check_coefficient,
    .model_size = sizeof(coefficient_model),
    .prepare = prepare_coefficient,
    .hint = coefficient_hint};

#endif
