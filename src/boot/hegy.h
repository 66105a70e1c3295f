/* The statistics of Hylleberg, Engle, Granger and Yoo (1990), for a period S. With z_t = y_t -
 * y_(t-S), z_t = seasonal means + trend + S level regressors + lags of z + e_t. The level regressor
 * at frequency w is X_t = sum of exp(i w j) y_(t-j) over j = 1..S, which obeys X_(t+1) = exp(i w)
 * (X_t + z_t). The columns are the seasonal frequencies (Nyquist's, then a pair for each harmonic),
 * the zero frequency, the lags, and z.
 *
 * The outputs are t at zero, t at Nyquist's frequency if S is even, F of each harmonic, F of all
 * seasonal frequencies, F of all, and last how many of the lags were used. */
#ifndef NEARUNIT_BOOT_HEGY_H
#define NEARUNIT_BOOT_HEGY_H

#include "boot/gram.h"

typedef struct {
  int period;
  int least; /* the criterion takes this many of the lags, or more */
  enum { HEGY_AIC, HEGY_BIC, HEGY_MAIC } criterion;
  boot_matrix lags; /* in the order in which they enter */
  boot_matrix
      trend; /* a row for each row of the regression; free of seasonal means, and of unit length */
  int size;  /* the columns, z included */
} hegy_plan;

static inline hegy_plan read_hegy_plan(const statistic_input *input) {
  const int period = (int)input->parameters[0];
  return (hegy_plan){
      period,           (int)input->parameters[1], input->options[0],
      input->tables[0], input->tables[1],          period + (int)input->tables[0].rows + 1};
}

static bool hegy_fits(const statistic_input *input) {
  const hegy_plan plan = read_hegy_plan(input);
  const double spare = (double)input->values - (double)plan.trend.rows - plan.period;
  bool fits = spare >= 0 && (size_t)plan.least <= plan.lags.rows &&
              plan.trend.rows > (size_t)plan.size + (size_t)plan.period;
  for (size_t j = 0; j < plan.lags.rows; j++) {
    fits = fits && plan.lags.entries[j] >= 1 && plan.lags.entries[j] <= spare;
  }
  return fits;
}

static size_t hegy_outputs(const statistic_input *input) {
  return (size_t)input->parameters[0] / 2 + 4;
}

static size_t hegy_space(const statistic_input *input) {
  const hegy_plan plan = read_hegy_plan(input);
  const size_t size = (size_t)plan.size;
  return input->values + size * (plan.trend.rows + (size_t)plan.period + 4) +
         2 * gram_space(plan.size);
}

static const statistic_record hegy_record = {
    .key = "hegy",
    .parameters = {{COUNT("period", 2, 1e4)}, {COUNT("least", 0, 1e4)}},
    .options = {{"criterion", {"aic", "bic", "maic"}}},
    .tables = {"lags", "trend"},
    .fits = hegy_fits,
    .outputs = hegy_outputs,
    .space = hegy_space};

/* Fills the last `rows` values of X, and of its imaginary part unless that is NULL. */
LANE_FUNCTION void fill_frequency(const lanes *z, size_t values, size_t rows, double turns,
                                  lanes *real, lanes *imaginary) {
  const double cosine = cos(2 * LAW_PI * turns), sine = imaginary ? sin(2 * LAW_PI * turns) : 0;
  lanes re = {0}, im = {0};
  for (size_t t = 1; t < values; t++) {
    const lanes moved = re + z[t - 1];
    re = cosine * moved - sine * im;
    im = sine * moved + cosine * im;
    if (t + rows >= values) {
      real[t + rows - values] = re;
      if (imaginary) {
        imaginary[t + rows - values] = im;
      }
    }
  }
}

LANE_FUNCTION void remove_seasonal_means(lanes *column, size_t rows, size_t period) {
  for (size_t season = 0; season < period; season++) {
    lanes sum = {0};
    double count = 0;
    for (size_t t = season; t < rows; t += period, count++) {
      sum += column[t];
    }
    sum *= 1 / count;
    for (size_t t = season; t < rows; t += period) {
      column[t] -= sum;
    }
  }
}

/* The cross products of the columns, free of the deterministic terms. */
LANE_FUNCTION lane_gram hegy_gram(const hegy_plan *plan, const lanes *y, size_t values,
                                  lanes **space) {
  const size_t rows = plan->trend.rows, period = (size_t)plan->period;
  const lane_gram gram = empty_gram(plan->size, space);
  lanes *spare = *space, *z = take_lanes(&spare, values);
  lanes *columns = take_lanes(&spare, (size_t)plan->size * rows), *next = columns;
  for (size_t t = 0; t < values; t++) {
    z[t] = t < period ? y[t] : y[t] - y[t - period];
  }
  if (period % 2 == 0) {
    fill_frequency(z, values, rows, 0.5, take_lanes(&next, rows), NULL);
  }
  for (size_t k = 1; 2 * k < period; k++) {
    lanes *pair = take_lanes(&next, 2 * rows);
    fill_frequency(z, values, rows, (double)k / (double)period, pair, pair + rows);
  }
  fill_frequency(z, values, rows, 0, take_lanes(&next, rows), NULL);
  for (size_t j = 0; j <= plan->lags.rows; j++) {
    const size_t lag = j < plan->lags.rows ? (size_t)plan->lags.entries[j] : 0;
    memcpy(take_lanes(&next, rows), z + values - rows - lag, rows * sizeof(lanes));
  }
  for (int i = 0; i < plan->size; i++) {
    lanes *column = columns + (size_t)i * rows;
    remove_seasonal_means(column, rows, period);
    detrend_paths(column, &plan->trend, &plan->trend, spare);
    for (int j = 0; j <= i; j++) {
      gram_row(&gram, i)[j] = dot_own(column, columns + (size_t)j * rows, 0, rows);
    }
  }
  return gram;
}

/* The last column that the criterion takes. `sizes` are the level regressors' sums of squares. */
LANE_FUNCTION lanes hegy_last_column(const hegy_plan *plan, const lane_gram *gram,
                                     const lanes *inverse, const lanes *sizes, const lanes *squares,
                                     lanes *space) {
  const int period = plan->period, first = period - 1 + plan->least;
  const double rows = (double)plan->trend.rows,
               each_lag = plan->criterion == HEGY_BIC ? log(rows) : 2;
  lanes *slopes = take_lanes(&space, (size_t)period),
        *scores = take_lanes(&space, (size_t)gram->size);
  memset(slopes, 0, (size_t)period * sizeof(lanes));
  for (int j = 0; j < gram->size - 1; j++) {
    lanes penalty = {0};
    for (int i = 0; i < period && plan->criterion == HEGY_MAIC; i++) {
      slopes[i] += inverse[(ptrdiff_t)j * period + i] * gram_row(gram, gram->size - 1)[j];
      penalty += slopes[i] * slopes[i] * sizes[i];
    }
    scores[j] = rows * (lanes_log(squares[j]) + 2 * penalty / squares[j]) + each_lag * j;
  }
  return (double)first + least_place(scores + first, gram->size - 2 - first);
}

LANE_FUNCTION void hegy_on_lanes(const statistic_input *input, boot_paths paths, lanes *space,
                                 lanes *outputs) {
  const hegy_plan plan = read_hegy_plan(input);
  const int period = plan.period, zero = period - 1, response = plan.size - 1;
  const lane_gram gram = hegy_gram(&plan, paths.first, input->values, &space);
  lanes *sizes = take_lanes(&space, (size_t)period),
        *squares = take_lanes(&space, (size_t)plan.size);
  for (int i = 0; i < period; i++) {
    sizes[i] = gram_row(&gram, i)[i];
  }
  const lanes total = gram_row(&gram, response)[response];
  factor_gram(&gram);
  residual_squares(&gram, squares);
  const lanes *inverse = leading_inverse(&gram, period, &space);
  const lanes last = hegy_last_column(&plan, &gram, inverse, sizes, squares, space);

  /* The covariance of the level coefficients over the noise's variance, with those below it. */
  const lane_gram wald = empty_gram(period + 1, &space);
  lanes *slopes = gram_row(&wald, period), noise = {0};
  lane_mask is_regular = ~(lane_mask){0};
  for (int j = 0; j <= (int)lanes_largest(last); j++) {
    const lanes is_used = reaches(-last, -j), *row = inverse + (ptrdiff_t)j * period;
    memcpy(wald.row, row, (size_t)period * sizeof(lanes));
    wald.row[period] = broadcast(0);
    add_row(&wald, is_used * gram.inverses[j]);
    for (int i = 0; i < period; i++) {
      slopes[i] += is_used * row[i] * gram_row(&gram, response)[j];
    }
    noise = lanes_choose(below(is_used, 0.5), noise, squares[j]);
    is_regular &= below(-gram.inverses[j], 0) | below(is_used, 0.5);
  }
  is_regular &= below(LEAST_PIVOT * total - noise, 0);
  noise /= (double)plan.trend.rows - period - plan.trend.columns - 1 - last;
  noise = lanes_choose(is_regular, noise, broadcast(NAN));

  *outputs++ = slopes[zero] / lanes_sqrt(noise * gram_row(&wald, zero)[zero]);
  if (period % 2 == 0) {
    *outputs++ = slopes[0] / lanes_sqrt(noise * gram_row(&wald, 0)[0]);
  }
  for (int i = 1 - period % 2; i < zero; i += 2) {
    const lanes a = slopes[i], b = slopes[i + 1], aa = gram_row(&wald, i)[i];
    const lanes ab = gram_row(&wald, i + 1)[i], bb = gram_row(&wald, i + 1)[i + 1];
    *outputs++ = (a * a * bb - 2 * a * b * ab + b * b * aa) / (2 * noise * (aa * bb - ab * ab));
  }
  factor_gram(&wald);
  lanes form = {0};
  for (int i = 0; i < period; i++) {
    form += slopes[i] * slopes[i] * gram_row(&wald, i)[i];
    if (i >= zero - 1) {
      *outputs++ = form / (noise * (i + 1.0));
    }
  }
  *outputs = last - (double)zero;
}

#endif
