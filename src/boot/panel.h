/* The t of each unit's ADF regression, their mean (t-bar), and the mean after adding the common
 * level m_t and its changes (CIPS, of Pesaran 2007). A change of m is the mean of the changes that
 * exist at that date, so m does not jump when a unit enters. The outputs are t-bar, CIPS, and each
 * unit's t. */
#ifndef NEARUNIT_BOOT_PANEL_H
#define NEARUNIT_BOOT_PANEL_H

#include "boot/gram.h"

typedef struct {
  int lags, terms;
  const double *first, *last; /* the places of each unit's values, from 0 */
  int size;                   /* the columns of a unit's CIPS regression, the response included */
} panel_plan;

static inline panel_plan read_panel_plan(const statistic_input *input) {
  const int lags = (int)input->parameters[0], terms = (int)input->parameters[1];
  return (panel_plan){lags, terms, input->tables[0].entries, input->tables[1].entries,
                      terms + 2 * lags + 4};
}

static bool panel_fits(const statistic_input *input) {
  const panel_plan plan = read_panel_plan(input);
  bool fits = input->tables[0].rows == (size_t)input->series &&
              input->tables[1].rows == (size_t)input->series;
  for (int i = 0; fits && i < input->series; i++) {
    fits = plan.first[i] >= 0 && plan.last[i] < (double)input->values &&
           plan.last[i] - plan.first[i] - plan.lags >= plan.size;
  }
  return fits;
}

static size_t panel_outputs(const statistic_input *input) { return 2 + (size_t)input->series; }

static size_t panel_space(const statistic_input *input) {
  return 6 * input->values + 3 * gram_space(read_panel_plan(input).size);
}

static const statistic_record panel_record = {
    .key = "panel",
    .parameters = {{COUNT("lags", 0, 1e3)}, {COUNT("terms", 0, 2)}},
    .tables = {"first", "last"},
    .fits = panel_fits,
    .outputs = panel_outputs,
    .space = panel_space};

/* The series that a unit's columns are cut from, each on the panel's calendar. */
typedef struct {
  lanes *ones, *times, *common, *common_changes, *changes;
  const lanes *level;
} panel_series;

/* Column j from row `from` on: the terms, the lags, m, its changes, the level, the response. */
LANE_INLINE const lanes *panel_column(const panel_plan *plan, const panel_series *all, int j,
                                      size_t from) {
  const int after_lags = j - plan->terms - plan->lags;
  if (j < plan->terms) {
    return j == 0 ? all->ones : all->times;
  }
  if (after_lags < 0) {
    return all->changes + from + after_lags;
  }
  if (j >= plan->size - 2) {
    return (j == plan->size - 2 ? all->level : all->changes) + from;
  }
  return after_lags == 0 ? all->common + from
                         : all->common_changes + from - (plan->lags + 1 - after_lags);
}

/* Whether column j is the one before it, a step later. */
LANE_INLINE bool is_shifted(const panel_plan *plan, int j) {
  const int common = plan->terms + plan->lags;
  return (j > plan->terms && j < common) || (j > common + 1 && j < plan->size - 2);
}

LANE_INLINE bool is_common(const panel_plan *plan, int j) {
  return j < plan->terms || (j >= plan->terms + plan->lags && j < plan->size - 2);
}

/* The product of two shifted columns, or of one with the constant, differs from an earlier one only
 * at its ends. Those of common columns are kept from a unit with the same span. */
LANE_FUNCTION void fill_products(const panel_plan *plan, const panel_series *all, size_t from,
                                 size_t rows, bool is_same_span, const lane_gram *products) {
  for (int j = 0; j < plan->size; j++) {
    const lanes *a = panel_column(plan, all, j, from);
    for (int k = 0; k <= j; k++) {
      const lanes *b = panel_column(plan, all, k, from);
      if (is_same_span && is_common(plan, j) && is_common(plan, k)) {
        continue;
      }
      if (is_shifted(plan, j) && is_shifted(plan, k)) {
        gram_row(products, j)[k] =
            gram_row(products, j - 1)[k - 1] + a[rows - 1] * b[rows - 1] - a[-1] * b[-1];
      } else if (is_shifted(plan, j) && b == all->ones) {
        gram_row(products, j)[k] = gram_row(products, j - 1)[k] + a[rows - 1] - a[-1];
      } else {
        gram_row(products, j)[k] = dot_own(a, b, 0, rows);
      }
    }
  }
}

/* The t of the last regressor. A column that the others explain costs no degree of freedom. */
LANE_FUNCTION lanes last_t(const lane_gram *gram, double rows) {
  const int level = gram->size - 2;
  const lanes *response = gram_row(gram, level + 1), total = response[level + 1];
  factor_gram(gram);
  lanes df = broadcast(rows);
  for (int j = 0; j <= level; j++) {
    df -= lanes_choose(below(-gram->inverses[j], 0), broadcast(1), broadcast(0));
  }
  const lane_mask is_regular =
      below(-gram->inverses[level], 0) & below(LEAST_PIVOT * total - response[level + 1], 0);
  return lanes_choose(is_regular,
                      response[level] *
                          lanes_sqrt(df * gram_row(gram, level)[level] / response[level + 1]),
                      broadcast(NAN));
}

/* m starts from the mean of the first values. */
LANE_FUNCTION void fill_common(const panel_plan *plan, const statistic_input *input,
                               boot_paths paths, const panel_series *all, lanes *counts) {
  memset(counts, 0, input->values * sizeof(lanes));
  memset(all->common_changes, 0, input->values * sizeof(lanes));
  all->common[0] = broadcast(0);
  for (int i = 0; i < input->series; i++) {
    const lanes *y = series_path(paths, i);
    all->common[0] += y[(size_t)plan->first[i]] / (double)input->series;
    for (size_t t = (size_t)plan->first[i]; t < (size_t)plan->last[i]; t++) {
      all->common_changes[t] += y[t + 1] - y[t];
      counts[t] += 1;
    }
  }
  for (size_t t = 0; t + 1 < input->values; t++) {
    all->common_changes[t] /= greater(counts[t][0], 1);
    all->common[t + 1] = all->common[t] + all->common_changes[t];
  }
}

LANE_FUNCTION void panel_on_lanes(const statistic_input *input, boot_paths paths, lanes *space,
                                  lanes *outputs) {
  const panel_plan plan = read_panel_plan(input);
  const size_t values = input->values;
  lanes *room = take_lanes(&space, 6 * values);
  panel_series all = {room, room + values, room + 2 * values, room + 3 * values, room + 4 * values,
                      NULL};
  for (size_t t = 0; t < values; t++) {
    all.ones[t] = broadcast(1);
    all.times[t] = broadcast((double)t);
  }
  fill_common(&plan, input, paths, &all, room + 5 * values);
  const int own = plan.terms + plan.lags, common = plan.lags + 2;
  const lane_gram products = empty_gram(plan.size, &space);
  const lane_gram full = empty_gram(plan.size, &space), plain = empty_gram(own + 2, &space);
  outputs[0] = outputs[1] = broadcast(0);
  for (int i = 0; i < input->series; i++) {
    const size_t first = (size_t)plan.first[i], last = (size_t)plan.last[i],
                 from = first + (size_t)plan.lags;
    all.level = series_path(paths, i);
    for (size_t t = first; t < last; t++) {
      all.changes[t] = all.level[t + 1] - all.level[t];
    }
    const bool is_same_span =
        i > 0 && plan.first[i] == plan.first[i - 1] && plan.last[i] == plan.last[i - 1];
    fill_products(&plan, &all, from, last - from, is_same_span, &products);
    memcpy(full.entries, products.entries, triangle_length(plan.size) * sizeof(lanes));
    for (int j = 0; j < plain.size; j++) {
      for (int k = 0; k <= j; k++) {
        gram_row(&plain, j)[k] =
            gram_row(&full, j < own ? j : j + common)[k < own ? k : k + common];
      }
    }
    outputs[2 + i] = last_t(&plain, (double)(last - from));
    outputs[0] += outputs[2 + i] / (double)input->series;
    outputs[1] += last_t(&full, (double)(last - from)) / (double)input->series;
  }
}

#endif
