/* The right-tailed ADF statistics of Phillips, Shi and Yu (2015). Row t is
 *   d_t = a + b y_t + phi_1 d_(t-1) + ... + phi_k d_(t-k),   d_t = y_(t+1) - y_t.
 * For each last row, the output is the largest t of b over the windows of at least `window` rows
 * that end there (BSADF), or that of the window from the first row (BADF). It is -Inf if all are
 * singular.
 *
 * A window grows backwards by running sums. Each column is measured from its value in the last row,
 * so a series keeps its digits at any level, and a flat stretch gives exact zeros. */
#ifndef NEARUNIT_BOOT_BUBBLE_H
#define NEARUNIT_BOOT_BUBBLE_H

#include "boot/gram.h"

/* A window is singular if the residuals keep less than this share of the changes' variance. */
#define LEAST_UNEXPLAINED 1e-12

static bool bubble_fits(const statistic_input *input) {
  const double lags = input->parameters[0], window = input->parameters[1];
  return window >= lags + 3 && lags + window < (double)input->values;
}

static size_t bubble_outputs(const statistic_input *input) {
  return input->values - (size_t)(input->parameters[0] + input->parameters[1]);
}

static size_t bubble_space(const statistic_input *input) {
  return input->values + 2 * gram_space((int)input->parameters[0] + 3);
}

static const statistic_record bubble_record = {
    .key = "bubble",
    .parameters = {{COUNT("lags", 0, 1e3)}, {COUNT("window", 3, 1e9)}},
    .options = {{.name = "is_anchored"}},
    .fits = bubble_fits,
    .outputs = bubble_outputs,
    .space = bubble_space};

/* The windows that end at the row `last`, and have from `shortest` to `longest` rows. */
typedef struct {
  const lanes *y, *d;
  size_t last, shortest, longest;
} window_range;

/* The larger of `best` and t |t|, from the products of the level (x) and the change (d) that the
 * other regressors leave. No root is taken until the largest is known. */
LANE_INLINE lanes larger_statistic(lanes best, lanes xx, lanes xd, lanes dd, double df) {
  const lanes whole = xx * dd, rest = whole - xd * xd, value = df * xd * lanes_abs(xd) / rest;
  return lanes_choose(below(LEAST_UNEXPLAINED * whole - rest, 0) & below(best - value, 0), value,
                      best);
}

/* With `lags` a constant 0 or 1, which the compiler folds. */
LANE_INLINE lanes best_short_window(window_range range, int lags) {
  const lanes *y = range.y + range.last, *changes = range.d + range.last;
  lanes x1 = {0}, d1 = {0}, z1 = {0}, xx = {0}, xd = {0}, dd = {0}, xz = {0}, zd = {0}, zz = {0};
  lanes best = broadcast(-INFINITY);
  double m = 1;
  for (ptrdiff_t back = 1; back < (ptrdiff_t)range.longest; back++) {
    const lanes x = y[-back] - y[0], d = changes[-back] - changes[0];
    const lanes z = lags ? changes[-back - 1] - changes[-1] : broadcast(0);
    m++;
    x1 += x, d1 += d, xx += x * x, xd += x * d, dd += d * d;
    z1 += z, xz += x * z, zd += z * d, zz += z * z;
    if ((size_t)back + 1 >= range.shortest) {
      lanes a = m * xx - x1 * x1, b = m * xd - x1 * d1, c = m * dd - d1 * d1;
      if (lags) {
        const lanes cz = m * zz - z1 * z1, cx = m * xz - x1 * z1, cd = m * zd - z1 * d1;
        const lanes level = a * cz - cx * cx, change = c * cz - cd * cd;
        const lane_mask is_regular = below(LEAST_UNEXPLAINED * a * cz - level, 0) &
                                     below(LEAST_UNEXPLAINED * c * cz - change, 0);
        a = lanes_choose(is_regular, level, broadcast(0));
        b = b * cz - cx * cd;
        c = change;
      }
      best = larger_statistic(best, a, b, c, m - 2 - lags);
    }
  }
  return best;
}

/* The columns are the constant, the lags, the level and the change. */
LANE_FUNCTION lanes best_window(window_range range, int lags, lanes *space) {
  const lane_gram sums = empty_gram(lags + 3, &space), gram = empty_gram(lags + 3, &space);
  const lanes *y = range.y + range.last, *changes = range.d + range.last;
  const int level = lags + 1;
  lanes best = broadcast(-INFINITY);
  for (ptrdiff_t back = 0; back < (ptrdiff_t)range.longest; back++) {
    sums.row[0] = broadcast(1);
    for (int j = 1; j <= lags; j++) {
      sums.row[j] = changes[-back - j] - changes[-j];
    }
    sums.row[level] = y[-back] - y[0];
    sums.row[level + 1] = changes[-back] - changes[0];
    add_row(&sums, broadcast(1));
    if ((size_t)back + 1 >= range.shortest) {
      memcpy(gram.entries, sums.entries, triangle_length(gram.size) * sizeof(lanes));
      factor_gram(&gram);
      const lanes *response = gram_row(&gram, level + 1), xx = gram_row(&gram, level)[level];
      const lanes xd = response[level] * xx, total = gram_row(&sums, level + 1)[level + 1];
      const lane_mask is_regular = below(-gram.inverses[level], 0) &
                                   below(LEAST_UNEXPLAINED * total - response[level + 1], 0);
      best =
          larger_statistic(best, lanes_choose(is_regular, xx, broadcast(0)), xd,
                           response[level + 1] + response[level] * xd, (double)(back - 1 - lags));
    }
  }
  return best;
}

LANE_FUNCTION void bubble_on_lanes(const statistic_input *input, boot_paths paths, lanes *space,
                                   lanes *outputs) {
  const int lags = (int)input->parameters[0];
  const size_t window = (size_t)input->parameters[1];
  const lanes *changes = path_changes(paths.first, input->values, 0, &space);
  for (size_t k = 0; k < bubble_outputs(input); k++) {
    const size_t rows = window + k;
    const window_range range = {paths.first, changes, (size_t)lags + rows - 1,
                                input->options[0] ? rows : window, rows};
    const lanes best = lags == 0   ? best_short_window(range, 0)
                       : lags == 1 ? best_short_window(range, 1)
                                   : best_window(range, lags, space);
    outputs[k] = flip_sign(lanes_sqrt(lanes_abs(best)), sign_bit(best));
  }
}

#endif
