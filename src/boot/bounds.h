/* The F, t and Fx statistics of the bounds test of Pesaran, Shin and Smith (2001). The first series
 * is y, and the others are the x. The change of y is regressed on the outside terms, lagged changes
 * of y, changes of each x from lag 0, the inside terms, x_t, y_(t-1). x_t in place of x_(t-1)
 * changes none of the three, and nests the model without a change of x.
 *
 * Each series has from `least` to `most` changes. The search starts from the most, and takes the
 * best count for each series in turn, twice over. The outputs are F, t, Fx, and the counts. */
#ifndef NEARUNIT_BOOT_BOUNDS_H
#define NEARUNIT_BOOT_BOUNDS_H

#include "boot/gram.h"

enum { BOUNDS_MAX_COLUMNS = 256 };

/* `outside` and `inside` have a row for each row of the regression, which are the last of the
 * sample. */
typedef struct {
  int series;
  double penalty; /* of the criterion, for each coefficient */
  boot_matrix outside, inside;
  const double *least, *most;
  int levels, size; /* the first column that F tests, and all of them with the response */
} bounds_plan;

static inline bounds_plan read_bounds_plan(const statistic_input *input) {
  bounds_plan plan = {input->series,
                      input->parameters[0],
                      input->tables[0],
                      input->tables[1],
                      input->tables[2].entries,
                      input->tables[3].entries,
                      input->tables[0].columns,
                      0};
  for (int i = 0; i < plan.series; i++) {
    plan.levels += (int)plan.most[i];
  }
  plan.size = plan.levels + plan.inside.columns + plan.series + 1;
  return plan;
}

static bool bounds_fits(const statistic_input *input) {
  const size_t series = (size_t)input->series, rows = input->tables[0].rows;
  bool fits = series > 1 && input->tables[1].rows == rows && input->tables[2].rows == series &&
              input->tables[3].rows == series && rows < input->values;
  for (size_t i = 0; fits && i < series; i++) {
    const double least = input->tables[2].entries[i], most = input->tables[3].entries[i];
    fits = least >= 0 && least <= most && most < BOUNDS_MAX_COLUMNS &&
           most + (i == 0) + (double)rows <= (double)input->values;
  }
  return fits && read_bounds_plan(input).size <= BOUNDS_MAX_COLUMNS &&
         rows >= (size_t)read_bounds_plan(input).size;
}

static size_t bounds_outputs(const statistic_input *input) { return 3 + (size_t)input->series; }

static size_t bounds_space(const statistic_input *input) {
  const bounds_plan plan = read_bounds_plan(input);
  const size_t columns =
      (size_t)plan.series + (size_t)plan.outside.columns + (size_t)plan.inside.columns;
  return columns * input->values + 2 * gram_space(plan.size) + 2 * (size_t)plan.size;
}

static const statistic_record bounds_record = {.key = "bounds",
                                               .parameters = {{BETWEEN("penalty", 0, 100)}},
                                               .tables = {"outside", "inside", "least", "most"},
                                               .fits = bounds_fits,
                                               .outputs = bounds_outputs,
                                               .space = bounds_space};

LANE_FUNCTION lane_gram bounds_gram(const bounds_plan *plan, boot_paths paths, size_t values,
                                    lanes **space) {
  const size_t rows = plan->outside.rows, from = values - 1 - rows;
  const lanes *outside = spread_matrix(&plan->outside, space),
              *inside = spread_matrix(&plan->inside, space);
  const lanes *changes = all_changes(paths, plan->series, values, space),
              *columns[BOUNDS_MAX_COLUMNS];
  int count = 0;
  for (int k = 0; k < plan->outside.columns; k++) {
    columns[count++] = outside + (size_t)k * rows;
  }
  for (int i = 0; i < plan->series; i++) {
    for (int lag = 0; lag < (int)plan->most[i]; lag++) {
      columns[count++] = changes + (size_t)i * values + from - lag - (i == 0);
    }
  }
  for (int k = 0; k < plan->inside.columns; k++) {
    columns[count++] = inside + (size_t)k * rows;
  }
  for (int i = 1; i < plan->series; i++) {
    columns[count++] = series_path(paths, i) + from + 1;
  }
  columns[count++] = paths.first + from;
  columns[count++] = changes + from;
  const lane_gram gram = empty_gram(count, space);
  for (int j = 0; j < count; j++) {
    for (int k = 0; k <= j; k++) {
      gram_row(&gram, j)[k] = dot_own(columns[j], columns[k], 0, rows);
    }
  }
  return gram;
}

/* Factors into `part` the columns of `all` times `used`, which is 0 or 1, with the `count` from
 * `first` on moved to just before the response. */
LANE_FUNCTION void factor_moved(const lane_gram *all, const lanes *used, int first, int count,
                                const lane_gram *part, lanes *squares) {
  int places[BOUNDS_MAX_COLUMNS];
  const int response = all->size - 1;
  for (int j = 0; j <= response; j++) {
    places[j] = j < first || j == response ? j
                : j < response - count     ? j + count
                                           : j - (response - count) + first;
    for (int k = 0; k <= j; k++) {
      const int a = places[j], b = places[k];
      gram_row(part, j)[k] =
          (a > b ? gram_row(all, a)[b] : gram_row(all, b)[a]) * used[a] * used[b];
    }
  }
  factor_gram(part);
  residual_squares(part, squares);
}

LANE_FUNCTION void search_orders(const bounds_plan *plan, const lane_gram *all,
                                 const lane_gram *part, lanes *used, lanes *squares,
                                 lanes *counts) {
  for (int turn = 0, first = 0; turn < 2 * plan->series; turn++) {
    const int i = turn % plan->series, least = (int)plan->least[i], most = (int)plan->most[i];
    first = i == 0 ? plan->outside.columns : first + (int)plan->most[i - 1];
    counts[i] = broadcast(most);
    if (least < most) {
      for (int lag = 0; lag < most; lag++) {
        used[first + lag] = broadcast(1);
      }
      factor_moved(all, used, first, most, part, squares);
      lanes *scores = squares + plan->size - 2 - most;
      for (int count = least; count <= most; count++) {
        scores[count] =
            (double)plan->outside.rows * lanes_log(scores[count]) + plan->penalty * count;
      }
      counts[i] = (double)least + least_place(scores + least, most - least);
      for (int lag = 0; lag < most; lag++) {
        used[first + lag] = 1 - reaches(counts[i], lag);
      }
    }
  }
}

LANE_FUNCTION void bounds_on_lanes(const statistic_input *input, boot_paths paths, lanes *space,
                                   lanes *outputs) {
  const bounds_plan plan = read_bounds_plan(input);
  const int response = plan.size - 1, regressors = plan.series - 1, tested = response - plan.levels;
  const lane_gram all = bounds_gram(&plan, paths, input->values, &space),
                  part = empty_gram(plan.size, &space);
  lanes *used = take_lanes(&space, (size_t)plan.size),
        *squares = take_lanes(&space, (size_t)plan.size);
  for (int j = 0; j < plan.size; j++) {
    used[j] = broadcast(1);
  }
  search_orders(&plan, &all, &part, used, squares, outputs + 3);

  factor_moved(&all, used, 0, 0, &part, squares);
  const lanes *effects = gram_row(&part, response);
  lanes df = broadcast((double)plan.outside.rows), explained = {0};
  lane_mask is_regular =
      below(LEAST_PIVOT * gram_row(&all, response)[response] - effects[response], 0);
  for (int j = 0; j < response; j++) {
    df -= used[j];
    if (j >= plan.levels) {
      explained += effects[j] * effects[j] * gram_row(&part, j)[j];
      is_regular &= below(-part.inverses[j], 0);
    }
  }
  const lanes noise = lanes_choose(is_regular, effects[response] / df, broadcast(NAN));
  outputs[0] = explained / ((double)tested * noise);
  outputs[1] =
      effects[response - 1] * lanes_sqrt(gram_row(&part, response - 1)[response - 1] / noise);
  factor_moved(&all, used, response - 1 - regressors, regressors, &part, squares);
  outputs[2] =
      (squares[response - 1 - regressors] - squares[response - 1]) / ((double)regressors * noise);
}

#endif
