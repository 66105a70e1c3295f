/* The augmented Dickey-Fuller statistic of a replicate, with its own choice of lags. Row t is
 *   d_t = terms_(t+1) + slope z_t + psi_1 d_(t-1) + ... + psi_p d_(t-p),   d_t = z_(t+1) - z_t,
 * and the columns are in that order, with d_t last. R/model-regression.R is the same for data. */
#ifndef NEARUNIT_BOOT_DICKEY_FULLER_H
#define NEARUNIT_BOOT_DICKEY_FULLER_H

#include "boot/gram.h"

typedef enum {
  CRITERION_NONE,
  CRITERION_AIC,
  CRITERION_BIC,
  CRITERION_MAIC,
  CRITERION_CAPPED /* MAIC, up to the larger of AIC's order and the cube root of the rows */
} lag_criterion;

/* The arguments, which the search for a break takes too. */
typedef struct {
  double root;         /* the statistic is centred here */
  int lags;            /* the order, or the largest that the criterion may choose */
  size_t first_row;    /* at least `lags`. A chosen order is fitted again to all its rows. */
  int removed, fitted; /* the leading terms that are first taken out, and those in the regression */
  lag_criterion criterion;
  bool is_t;
  boot_matrix terms;    /* orthonormal, with a row for each value */
  boot_matrix loadings; /* no columns for OLS. For GLS, z - terms (loadings' z) is regressed. */
  boot_matrix shift;    /* if it has columns, each row of the terms times this is the next row */
} dickey_fuller_plan;

#define DICKEY_FULLER_PARAMETERS                                                                   \
  {FINITE("root")}, {COUNT("lags", 0, 1e4)}, {COUNT("first_row", 0, 1e4)},                         \
      {COUNT("removed", 0, 1e4)}, {                                                                \
    COUNT("fitted", 0, 1e4)                                                                        \
  }
#define DICKEY_FULLER_TABLES "terms", "loadings", "shift"
#define DICKEY_FULLER_OPTIONS                                                                      \
  {"criterion", {"none", "aic", "bic", "maic", "capped"}}, { .name = "is_t" }

static inline dickey_fuller_plan read_plan(const statistic_input *input) {
  const double *given = input->parameters;
  return (dickey_fuller_plan){given[0],          (int)given[1],    (size_t)given[2],
                              (int)given[3],     (int)given[4],    (lag_criterion)input->options[0],
                              input->options[1], input->tables[0], input->tables[1],
                              input->tables[2]};
}

typedef struct {
  const lanes *z, *d;
  const boot_matrix *terms, *shift;
  int level; /* the column of z_t, and so the number of terms fitted */
  size_t last_row;
} lane_regression;

/* Eight lags at a time share each load of the factor, and keep both of a core's adders busy. The
 * last eight may overrun the lags asked for, into the padding of d and of `sums`. */
enum { LAGS_AT_ONCE = 8 };

/* sums[j] is the sum of factor_t d_(t-j) over the rows from `first`. */
LANE_INLINE void correlate_with_lags(const lane_regression *self, lane_factor factor,
                                     bool is_shared, int lags, size_t first, lanes *sums) {
  for (int j = 0; j <= lags; j += LAGS_AT_ONCE) {
    if (lags - j < 3) { /* too few to be worth eight */
      for (; j <= lags; j++) {
        sums[j] = sum_products(factor, is_shared, self->d - j, first, self->last_row + 1);
      }
      return;
    }
    lanes partial[LAGS_AT_ONCE] = {{0}};
    for (size_t t = first; t <= self->last_row; t++) {
      const lanes value = factor_at(factor, is_shared, t), *lagged = self->d + t - j;
#pragma GCC unroll 8
      for (int k = 0; k < LAGS_AT_ONCE; k++) {
        partial[k] += value * lagged[-k];
      }
    }
#pragma GCC unroll 8
    for (int k = 0; k < LAGS_AT_ONCE; k++) {
      sums[j + k] = partial[k];
    }
  }
}

/* The entry of column `other`, which is no later than the level, with d_(t-lag). */
LANE_INLINE lanes *lag_entry(const lane_gram *gram, int level, int lag, int other) {
  return gram_row(gram, lag == 0 ? gram->size - 1 : level + lag) + other;
}

/* Polynomials and seasons span their own lags. Their products with lag j + 1 then follow from those
 * with lag j, the row that enters and the row that leaves, and need no pass over the rows. */
LANE_FUNCTION void shift_term_products(const lane_regression *self, int lags, size_t first,
                                       const lane_gram *gram, lanes *moved) {
  const int level = self->level;
  const lanes *entering = self->d + first - 1, *leaving = self->d + self->last_row;
  for (int j = 0; j < lags; j++) {
    for (int k = 0; k < level; k++) {
      const double *term = matrix_column(self->terms, k);
      moved[k] = *lag_entry(gram, level, j, k) + term[first] * entering[-j] -
                 term[self->last_row + 1] * leaving[-j];
    }
    for (int k = 0; k < level; k++) {
      *lag_entry(gram, level, j + 1, k) =
          dot_shared(matrix_column(self->shift, k), moved, 0, (size_t)level);
    }
  }
}

LANE_FUNCTION void fill_term_products(const lane_regression *self, int lags, size_t first,
                                      const lane_gram *gram, lanes *sums) {
  const bool is_shifted = self->shift->columns > 0;
  for (int k = 0; k < self->level; k++) {
    const double *term = matrix_column(self->terms, k) + 1;
    correlate_with_lags(self, (lane_factor){term, NULL}, true, is_shifted ? 0 : lags, first, sums);
    for (int j = 0; j <= (is_shifted ? 0 : lags); j++) {
      *lag_entry(gram, self->level, j, k) = sums[j];
    }
    gram_row(gram, self->level)[k] = dot_shared(term, self->z, first, self->last_row + 1);
    for (int i = 0; i <= k; i++) { /* orthonormal over all values, less those left out */
      const double *other = matrix_column(self->terms, i);
      double product = i == k;
      for (size_t t = 0; t <= first; t++) {
        product -= other[t] * (term - 1)[t];
      }
      gram_row(gram, k)[i] = broadcast(product);
    }
  }
  if (is_shifted) {
    shift_term_products(self, lags, first, gram, sums);
  }
}

/* The products with lag j + 1 are those with lag j, shifted by one row: a row enters at the front
 * and one leaves at the back. So only those with d_t need a pass over the rows. */
LANE_FUNCTION void fill_lag_products(const lane_regression *self, int lags, size_t first,
                                     const lane_gram *gram, lanes *sums) {
  const int level = self->level;
  const lanes *entering = self->d + first - 1, *leaving = self->d + self->last_row;
  correlate_with_lags(self, (lane_factor){NULL, self->d}, false, lags, first, sums);
  gram_row(gram, level)[level] = dot_own(self->z, self->z, first, self->last_row + 1);
  lanes with_level = dot_own(self->z, self->d, first, self->last_row + 1);
  lanes *response = gram_row(gram, gram->size - 1);
  for (int j = 0; j <= lags; j++) {
    *lag_entry(gram, level, j, level) = with_level;
    with_level +=
        sums[j] + self->z[first] * entering[-j] - self->z[self->last_row + 1] * leaving[-j];
    response[j == 0 ? gram->size - 1 : level + j] = sums[j];
    lanes product = sums[j];
    for (int i = 0; i + j < lags; i++) {
      product += entering[-i] * entering[-i - j] - leaving[-i] * leaving[-i - j];
      gram_row(gram, level + 1 + i + j)[level + 1 + i] = product;
    }
  }
}

LANE_FUNCTION lane_gram regression_gram(const lane_regression *self, int lags, size_t first,
                                        lanes **space) {
  const lane_gram gram = empty_gram(self->level + lags + 2, space);
  fill_term_products(self, lags, first, &gram, *space);
  fill_lag_products(self, lags, first, &gram, *space);
  return gram;
}

/* From products on the rows from `first`, those of the first `lags` lags alone, with each lane's
 * rows going back to its own `order`. A lane's later columns are not used, and may be anything. */
LANE_FUNCTION lane_gram widened_gram(const lane_regression *self, const lane_gram *common,
                                     size_t first, int lags, lanes order, lanes **space) {
  const int level = self->level, last = level + lags + 1;
  const lane_gram gram = empty_gram(last + 1, space);
  const lanes *response = gram_row(common, common->size - 1);
  memcpy(gram.entries, common->entries, triangle_length(last) * sizeof(lanes));
  memcpy(gram_row(&gram, last), response, (size_t)last * sizeof(lanes));
  gram_row(&gram, last)[last] = response[common->size - 1];
  for (size_t t = (size_t)-lanes_largest(-order); t < first; t++) {
    for (int k = 0; k < level; k++) {
      gram.row[k] = broadcast(matrix_column(self->terms, k)[t + 1]);
    }
    gram.row[level] = self->z[t];
    for (int j = 1; j <= lags; j++) {
      gram.row[level + j] = (self->d + t)[-j];
    }
    gram.row[last] = self->d[t];
    add_row(&gram, reaches(order, (double)t));
  }
  return gram;
}

/* For each order: the slope, its variance over that of the noise, and the residual squares. */
typedef struct {
  lanes *slopes, *variances, *squares;
} nested_fits;

/* With v = L^-1 e_level, a lag adds v times its effect to the slope and v^2 / D to the variance. */
LANE_FUNCTION nested_fits fit_each_order(const lane_gram *gram, int level, lanes **space) {
  const int orders = gram->size - 1 - level;
  lanes *v = take_lanes(space, (size_t)orders), *slopes = take_lanes(space, (size_t)orders);
  lanes *variances = take_lanes(space, (size_t)orders);
  lanes *squares = take_lanes(space, (size_t)gram->size);
  const lanes *effects = gram_row(gram, gram->size - 1) + level;
  residual_squares(gram, squares);
  lanes slope = {0}, variance = {0};
  for (int p = 0; p < orders; p++) {
    const lanes *row = gram_row(gram, level + p) + level;
    lanes entry = broadcast(p == 0);
    for (int j = 0; j < p; j++) {
      entry -= row[j] * v[j];
    }
    v[p] = entry;
    slopes[p] = slope += entry * effects[p];
    variances[p] = variance += entry * entry * gram->inverses[level + p];
  }
  return (nested_fits){slopes, variances, squares + level};
}

/* The order that each of `count` criteria chooses, from one factor. MAIC is that of Ng and Perron
 * (2001). */
LANE_FUNCTION void choose_orders(const dickey_fuller_plan *plan, const lane_regression *self,
                                 const lane_gram *common, const lag_criterion *criteria, int count,
                                 lanes *space, lanes *orders) {
  const lane_gram gram = copy_gram(common, &space);
  factor_gram(&gram);
  const nested_fits fits = fit_each_order(&gram, self->level, &space);
  const double rows = (double)(self->last_row + 1 - plan->first_row);
  const lanes level_squares = gram_row(&gram, self->level)[self->level];
  lanes *logs = take_lanes(&space, (size_t)plan->lags + 1),
        *scores = take_lanes(&space, (size_t)plan->lags + 1);
  for (int p = 0; p <= plan->lags; p++) {
    logs[p] = lanes_log(fits.squares[p]);
  }
  for (int k = 0; k < count; k++) {
    const double each_lag = (criteria[k] == CRITERION_BIC ? log(rows) : 2) / rows;
    for (int p = 0; p <= plan->lags; p++) {
      scores[p] = logs[p] + each_lag * p;
    }
    orders[k] = least_place(scores, plan->lags);
    if (criteria[k] == CRITERION_AIC || criteria[k] == CRITERION_BIC) {
      continue;
    }
    for (int p = 0; p <= plan->lags; p++) {
      scores[p] += 2 * fits.slopes[p] * fits.slopes[p] * level_squares / fits.squares[p];
      if (criteria[k] == CRITERION_CAPPED && (double)p * p * p > rows) {
        scores[p] = lanes_choose(below(orders[k], p - 0.5), broadcast(INFINITY), scores[p]);
      }
    }
    orders[k] = least_place(scores, plan->lags);
  }
}

LANE_FUNCTION lanes statistic_at_order(const dickey_fuller_plan *plan, const lane_gram *gram,
                                       int level, lanes order, lanes rows, lanes *space) {
  const lanes total = gram_row(gram, gram->size - 1)[gram->size - 1];
  factor_gram(gram);
  const nested_fits fits = fit_each_order(gram, level, &space);
  lanes miss = {0}, variance = {0}, squares = {0};
  for (int lane = 0; lane < WIDTH; lane++) {
    const int p = (int)order[lane];
    miss[lane] = fits.slopes[p][lane] - (plan->root - 1);
    variance[lane] = fits.variances[p][lane];
    squares[lane] = fits.squares[p][lane];
  }
  lanes statistic = miss / lanes_sqrt(variance * squares / (rows - order - (level + 1.0)));
  if (!plan->is_t) {
    lanes *coefficients = take_lanes(&space, (size_t)gram->size), correction = broadcast(1);
    solve_gram(gram, order + (double)level, coefficients);
    for (int j = level + 1; j < gram->size - 1; j++) {
      correction -= coefficients[j];
    }
    statistic = rows * miss / lanes_abs(correction);
  }
  const lane_mask is_regular =
      below(-gram->inverses[level], 0) & below(LEAST_PIVOT * total - squares, 0);
  return lanes_choose(is_regular, statistic, broadcast(NAN));
}

static bool dickey_fuller_fits(const statistic_input *input) {
  const dickey_fuller_plan plan = read_plan(input);
  const int terms = plan.terms.columns;
  return plan.terms.rows == input->values && (size_t)plan.lags <= plan.first_row &&
         plan.first_row + 2 <= input->values && plan.removed <= terms && plan.fitted <= terms &&
         (plan.shift.columns == 0 ||
          (plan.shift.columns == plan.fitted && plan.shift.rows == (size_t)plan.fitted)) &&
         (plan.loadings.columns == 0 ||
          (plan.loadings.columns == terms && plan.loadings.rows == input->values));
}

static size_t dickey_fuller_space(const statistic_input *input) {
  const dickey_fuller_plan plan = read_plan(input);
  const int size = plan.terms.columns + plan.lags + 2;
  /* Two sets of changes, three grams, and at most eight vectors as long as a gram is wide. */
  return 2 * (input->values + (size_t)plan.lags + LAGS_AT_ONCE) + 3 * gram_space(size) +
         8 * (size_t)size + LAGS_AT_ONCE;
}

static const statistic_record dickey_fuller_record = {.key = "dickey_fuller",
                                                      .parameters = {DICKEY_FULLER_PARAMETERS},
                                                      .options = {DICKEY_FULLER_OPTIONS},
                                                      .tables = {DICKEY_FULLER_TABLES},
                                                      .fits = dickey_fuller_fits,
                                                      .space = dickey_fuller_space};

LANE_INLINE void remove_leading_terms(const dickey_fuller_plan *plan, lanes *z, lanes *space) {
  const boot_matrix leading = {plan->terms.entries, plan->terms.rows, plan->removed};
  detrend_paths(z, &leading, &leading, space);
}

/* The regression of z, less its leading terms, on all the lags that the plan allows. */
LANE_FUNCTION lane_regression start_regression(const dickey_fuller_plan *plan, lanes *z,
                                               lanes **space) {
  remove_leading_terms(plan, z, *space);
  return (lane_regression){z,
                           path_changes(z, plan->terms.rows, plan->lags + LAGS_AT_ONCE, space),
                           &plan->terms,
                           &plan->shift,
                           plan->fitted,
                           plan->terms.rows - 2};
}

/* A chosen order is fitted to all the rows that it can use. A given one overwrites `common`. */
LANE_FUNCTION lanes least_squares_statistic(const dickey_fuller_plan *plan,
                                            const lane_regression *self, const lane_gram *common,
                                            lanes order, lanes *space) {
  const double changes = (double)(self->last_row + 1);
  if (plan->criterion == CRITERION_NONE) {
    return statistic_at_order(plan, common, self->level, order,
                              broadcast(changes - (double)plan->first_row), space);
  }
  const lane_gram gram =
      widened_gram(self, common, plan->first_row, (int)lanes_largest(order), order, &space);
  return statistic_at_order(plan, &gram, self->level, order, changes - order, space);
}

LANE_FUNCTION lanes gls_statistic(const dickey_fuller_plan *plan, lanes *z, lanes order,
                                  lanes *space) {
  const size_t values = plan->terms.rows;
  detrend_paths(z, &plan->terms, &plan->loadings, space);
  const lane_regression self = {z,
                                path_changes(z, values, plan->lags + LAGS_AT_ONCE, &space),
                                &plan->terms,
                                &plan->shift,
                                0,
                                values - 2};
  const lane_gram gram = regression_gram(&self, (int)lanes_largest(order), plan->first_row, &space);
  return least_squares_statistic(plan, &self, &gram, order, space);
}

LANE_FUNCTION lanes dickey_fuller_statistic(const dickey_fuller_plan *plan, lanes *z,
                                            lanes *space) {
  const bool is_chosen = plan->criterion != CRITERION_NONE, is_gls = plan->loadings.columns > 0;
  lanes order = broadcast(plan->lags);
  if (is_gls && !is_chosen) {
    return gls_statistic(plan, z, order, space);
  }
  const lane_regression self = start_regression(plan, z, &space);
  const lane_gram common = regression_gram(&self, plan->lags, plan->first_row, &space);
  if (is_chosen) {
    choose_orders(plan, &self, &common, &plan->criterion, 1, space, &order);
  }
  return is_gls ? gls_statistic(plan, z, order, space)
                : least_squares_statistic(plan, &self, &common, order, space);
}

LANE_FUNCTION void dickey_fuller_on_lanes(const statistic_input *input, boot_paths paths,
                                          lanes *space, lanes *outputs) {
  const dickey_fuller_plan plan = read_plan(input);
  outputs[0] = dickey_fuller_statistic(&plan, paths.first, space);
}

#endif
