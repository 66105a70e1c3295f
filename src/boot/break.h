/* The least t-statistic over the dates of one break: Zivot and Andrews (1992). The regression
 * without a break is factored once. A break adds a step, a ramp or both, whose products with the
 * other columns are running sums, so all the dates together cost one more pass over the rows.
 * R/model-break-search.R is the same for data, and gives the reasons. */
#ifndef NEARUNIT_BOOT_BREAK_H
#define NEARUNIT_BOOT_BREAK_H

#include "boot/dickey-fuller.h"

typedef struct {
  bool has_step, has_ramp; /* a break in the level, and in the slope */
  size_t trimmed; /* the old regime has more values than this, and the new one as many or more */
} break_plan;

static const statistic_record zivot_andrews_record = {
    .key = "zivot_andrews",
    .parameters = {DICKEY_FULLER_PARAMETERS, {COUNT("trimmed", 0, 1e9)}},
    .options = {DICKEY_FULLER_OPTIONS, {.name = "has_step"}, {.name = "has_ramp"}},
    .tables = {DICKEY_FULLER_TABLES},
    .fits = dickey_fuller_fits,
    .space = dickey_fuller_space};

/* The level's coefficient, its variance over that of the noise, and the residuals. */
typedef struct {
  lanes slope, variance, squares, df;
} level_fit;

/* A new column, beyond the others: its squares, and its products with the response and the level's
 * row of the inverse. */
typedef struct {
  lanes squares, response, level;
} new_column;

LANE_INLINE lanes fit_statistic(const level_fit *fit) {
  return fit->slope / lanes_sqrt(fit->variance * fit->squares / fit->df);
}

/* Returns 1 / squares, or 0 for a column that the others explain. */
LANE_INLINE lanes add_column(level_fit *fit, new_column column, double own_squares) {
  const lane_mask is_new = below(1e-9 * own_squares + 1e-12 - column.squares, 0);
  const lanes reciprocal = lanes_choose(is_new, 1 / column.squares, broadcast(0));
  fit->slope -= column.level * column.response * reciprocal;
  fit->variance += column.level * column.level * reciprocal;
  fit->squares -= column.response * column.response * reciprocal;
  fit->df -= lanes_choose(is_new, broadcast(1), broadcast(0));
  return reciprocal;
}

/* Row t through L^-1, with its residual last. */
LANE_INLINE void solve_row(const lane_regression *self, const lane_gram *gram, size_t t,
                           lanes *row) {
  const int level = self->level, last = gram->size - 1;
  for (int j = 0; j <= last; j++) {
    lanes value = j < level    ? broadcast(matrix_column(self->terms, j)[t + 1])
                  : j == level ? self->z[t]
                               : (self->d + t)[j == last ? 0 : level - j];
    for (int k = 0; k < j; k++) {
      value -= gram_row(gram, j)[k] * row[k];
    }
    row[j] = value;
  }
}

/* The fit with a break `count` rows from an end. The ramp rises from 1 - `offset`. */
LANE_INLINE lanes statistic_with_break(const break_plan *plan, const lane_gram *gram, level_fit fit,
                                       const lanes *to_level, const lanes *step, const lanes *ramp,
                                       double count, double offset) {
  const int last = gram->size - 1;
  const double top = count - offset, ramp_squares = top * (top + 1) * (2 * top + 1) / 6;
  new_column flat = {broadcast(count), step[last], {0}};
  new_column sloped = {broadcast(ramp_squares), ramp[last] - offset * step[last], {0}};
  lanes cross = broadcast(top * (top + 1) / 2);
  for (int j = 0; j < last; j++) {
    const lanes rise = ramp[j] - offset * step[j], weighted = step[j] * gram->inverses[j];
    flat.squares -= weighted * step[j];
    flat.level += to_level[j] * step[j];
    cross -= weighted * rise;
    sloped.squares -= rise * rise * gram->inverses[j];
    sloped.level += to_level[j] * rise;
  }
  if (plan->has_step) {
    const lanes share = cross * add_column(&fit, flat, count);
    sloped = (new_column){sloped.squares - share * cross, sloped.response - share * flat.response,
                          sloped.level - share * flat.level};
  }
  if (plan->has_ramp) {
    add_column(&fit, sloped, ramp_squares);
  }
  return fit_statistic(&fit);
}

LANE_FUNCTION lanes least_statistic(const break_plan *search, lane_regression self, int lags,
                                    size_t first, lanes *space) {
  const size_t values = self.terms->rows, rows = values - 1 - first;
  const lane_gram gram = regression_gram(&self, lags, first, &space);
  factor_gram(&gram);
  const int last = gram.size - 1;
  const size_t size = (size_t)gram.size;
  lanes *to_level = take_lanes(&space, size), *row = take_lanes(&space, size);
  lanes *step = take_lanes(&space, 2 * size), *ramp = step + size;
  level_fit plain = {.squares = gram_row(&gram, last)[last], .df = broadcast((double)rows - last)};
  for (int j = 0; j < last; j++) {
    row[j] = broadcast(j == self.level);
    for (int k = self.level; k < j; k++) {
      row[j] -= gram_row(&gram, j)[k] * row[k];
    }
    to_level[j] = row[j] * gram.inverses[j];
    plain.slope += row[j] * gram_row(&gram, last)[j];
    plain.variance += row[j] * to_level[j];
  }
  lanes least = search->trimmed > 0 ? broadcast(INFINITY) : fit_statistic(&plain);
  for (int from_start = 0; from_start < 2; from_start++) {
    memset(step, 0, 2 * size * sizeof(lanes));
    for (size_t count = 1; count <= rows / 2; count++) {
      solve_row(&self, &gram, from_start ? first + count - 1 : values - 1 - count, row);
      for (int j = 0; j <= last; j++) {
        step[j] += row[j];
        ramp[j] += step[j];
      }
      const lanes found = statistic_with_break(search, &gram, plain, to_level, step, ramp,
                                               (double)count, from_start);
      if (from_start ? first + 1 + count > search->trimmed : count >= search->trimmed) {
        least = lanes_choose(below(found - least, 0), found, least);
      }
    }
  }
  return least;
}

/* A criterion chooses the order without a break. Each order on the lanes then has a search. */
LANE_FUNCTION void zivot_andrews_on_lanes(const statistic_input *input, boot_paths paths,
                                          lanes *space, lanes *outputs) {
  const dickey_fuller_plan plan = read_plan(input);
  const break_plan search = {input->options[2], input->options[3], (size_t)input->parameters[5]};
  const lane_regression self = start_regression(&plan, paths.first, &space);
  if (plan.criterion == CRITERION_NONE) {
    outputs[0] = least_statistic(&search, self, plan.lags, plan.first_row, space);
    return;
  }
  const lane_gram common = regression_gram(&self, plan.lags, plan.first_row, &space);
  lanes order, least = {0};
  choose_orders(&plan, &self, &common, &plan.criterion, 1, space, &order);
  for (int lags = (int)lanes_largest(order); lags >= 0; lags = (int)lanes_largest(order)) {
    const lane_mask is_due = below(lags - 0.5 - order, 0);
    least = lanes_choose(is_due, least_statistic(&search, self, lags, (size_t)lags, space), least);
    order = lanes_choose(is_due, broadcast(-1), order);
  }
  outputs[0] = least;
}

#endif
