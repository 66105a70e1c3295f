/* The maximum-eigenvalue statistics of Johansen (1991), for each rank from 0. Their sums from the
 * end are the trace statistics. The columns are the terms outside the relations, the lagged
 * changes, the terms inside, the levels, and the changes. Let C be the Cholesky factor of their
 * cross products, C00 its block of the changes, and C01 that of the changes by the inside terms and
 * levels. With M = C00^-1 C01, each eigenvalue m of M M' gives the statistic n log(1 + m). */
#ifndef NEARUNIT_BOOT_JOHANSEN_H
#define NEARUNIT_BOOT_JOHANSEN_H

#include "boot/gram.h"

/* The tables have a row for each row of the regression. */
typedef struct {
  int series, lags;
  boot_matrix outside, inside;
  int size;
} johansen_plan;

static inline johansen_plan read_johansen_plan(const statistic_input *input) {
  const int lags = (int)input->parameters[0],
            terms = input->tables[0].columns + input->tables[1].columns;
  return (johansen_plan){input->series, lags, input->tables[0], input->tables[1],
                         terms + input->series * (lags + 2)};
}

static bool johansen_fits(const statistic_input *input) {
  const johansen_plan plan = read_johansen_plan(input);
  return plan.outside.rows + (size_t)plan.lags + 1 == input->values &&
         plan.inside.rows == plan.outside.rows && plan.outside.rows >= (size_t)plan.size;
}

static size_t johansen_outputs(const statistic_input *input) { return (size_t)input->series; }

static size_t johansen_space(const statistic_input *input) {
  const johansen_plan plan = read_johansen_plan(input);
  const size_t series = (size_t)plan.series,
               terms = (size_t)plan.outside.columns + (size_t)plan.inside.columns;
  return (series + terms) * input->values + gram_space(plan.size) + series * (2 * series + terms);
}

static const statistic_record johansen_record = {.key = "johansen",
                                                 .parameters = {{COUNT("lags", 0, 1e3)}},
                                                 .tables = {"outside", "inside"},
                                                 .fits = johansen_fits,
                                                 .outputs = johansen_outputs,
                                                 .space = johansen_space};

/* `terms` has the outside ones and then the inside ones, and `changes` a row of `values` for each
 * series. */
LANE_INLINE const lanes *johansen_column(const johansen_plan *plan, boot_paths paths,
                                         const lanes *terms, const lanes *changes, int j) {
  const size_t rows = plan->outside.rows, values = rows + (size_t)plan->lags + 1;
  const int series = plan->series, lagged = j - plan->outside.columns,
            inside = lagged - series * plan->lags;
  const int level = inside - plan->inside.columns;
  if (lagged < 0 || (inside >= 0 && level < 0)) {
    return terms + (size_t)(lagged < 0 ? j : plan->outside.columns + inside) * rows;
  }
  if (inside < 0) {
    return changes + (size_t)(lagged % series) * values + lagged / series;
  }
  return (level < series ? series_path(paths, level)
                         : changes + (size_t)(level - series) * values) +
         plan->lags;
}

/* Jacobi's method leaves the eigenvalues on the diagonal of the full matrix `a`. It converges
 * quadratically, and a fixed count of sweeps keeps each lane independent of the others. */
LANE_FUNCTION void diagonalise(lanes *a, ptrdiff_t size) {
  for (ptrdiff_t sweep = 0; sweep < 4 + size / 2; sweep++) {
    for (ptrdiff_t i = 1; i < size; i++) {
      for (ptrdiff_t j = 0; j < i; j++) {
        lanes *upper = a + j * size, *lower = a + i * size;
        /* What is negligible is dropped, before its square becomes subnormal and slow. */
        const lanes off = lanes_choose(below(lanes_abs(lower[j]), 1e-100), broadcast(0), lower[j]),
                    half = (lower[i] - upper[j]) / 2;
        const lanes tangent = flip_sign(off, sign_bit(half)) /
                              (lanes_abs(half) + lanes_sqrt(half * half + off * off) + 1e-150);
        const lanes cosine = 1 / lanes_sqrt(1 + tangent * tangent), sine = tangent * cosine;
        upper[j] -= tangent * off;
        lower[i] += tangent * off;
        upper[i] = lower[j] = broadcast(0);
        for (ptrdiff_t k = 0; k < size; k++) {
          if (k != i && k != j) {
            const lanes u = upper[k], v = lower[k];
            a[k * size + j] = upper[k] = cosine * u - sine * v;
            a[k * size + i] = lower[k] = sine * u + cosine * v;
          }
        }
      }
    }
  }
}

/* M M', from the factored cross products. */
LANE_FUNCTION lanes *canonical_matrix(const johansen_plan *plan, const lane_gram *gram,
                                      lanes **space) {
  const ptrdiff_t series = plan->series, width = series + plan->inside.columns;
  const int first = plan->size - plan->series, level = first - (int)width;
  lanes *m = take_lanes(space, (size_t)(series * width)),
        *product = take_lanes(space, (size_t)(series * series));
  for (int i = 0; i < series; i++) { /* L00^-1 L01, by forward substitution */
    const lanes *row = gram_row(gram, first + i);
    for (int j = 0; j < width; j++) {
      m[i * width + j] = row[level + j];
      for (int k = 0; k < i; k++) {
        m[i * width + j] -= row[first + k] * m[k * width + j];
      }
    }
    for (int k = 0; k <= i; k++) {
      lanes sum = {0};
      for (int j = 0; j < width; j++) {
        sum += m[i * width + j] * m[k * width + j] * gram_row(gram, level + j)[level + j];
      }
      product[i * series + k] = product[k * series + i] =
          sum * lanes_sqrt(gram->inverses[first + i] * gram->inverses[first + k]);
    }
  }
  return product;
}

LANE_FUNCTION void johansen_on_lanes(const statistic_input *input, boot_paths paths, lanes *space,
                                     lanes *outputs) {
  const johansen_plan plan = read_johansen_plan(input);
  const size_t rows = plan.outside.rows;
  const lanes *terms = spread_matrix(&plan.outside, &space);
  spread_matrix(&plan.inside, &space);
  const lanes *changes = all_changes(paths, plan.series, input->values, &space);
  const lane_gram gram = empty_gram(plan.size, &space);
  for (int j = 0; j < plan.size; j++) {
    const lanes *column = johansen_column(&plan, paths, terms, changes, j);
    for (int k = 0; k <= j; k++) {
      gram_row(&gram, j)[k] =
          dot_own(column, johansen_column(&plan, paths, terms, changes, k), 0, rows);
    }
  }
  factor_gram(&gram);
  lane_mask is_regular = ~(lane_mask){0};
  for (int j = plan.size - 2 * plan.series; j < plan.size; j++) {
    is_regular &= below(-gram.inverses[j], 0);
  }
  lanes *product = canonical_matrix(&plan, &gram, &space);
  diagonalise(product, plan.series);
  for (ptrdiff_t i = 0; i < plan.series; i++) { /* inserted in decreasing order */
    lanes value = (double)rows * lanes_log(1 + lanes_abs(product[i * plan.series + i]));
    value = lanes_choose(is_regular, value, broadcast(NAN));
    for (ptrdiff_t k = 0; k < i; k++) {
      const lane_mask is_larger = below(outputs[k] - value, 0);
      const lanes smaller = lanes_choose(is_larger, outputs[k], value);
      outputs[k] = lanes_choose(is_larger, value, outputs[k]);
      value = smaller;
    }
    outputs[i] = value;
  }
}

#endif
