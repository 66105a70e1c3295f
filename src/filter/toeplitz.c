/* The Durbin-Levinson recursion. With autocovariances g, the best linear predictor of x[t] is
 * sum_j phi[j] x[t-1-j] over j < t, with error variance v. From order t - 1 to order t:
 *   k = (g[t] - sum_j phi[j] g[t-1-j]) / v,   phi[j] -= k phi[t-2-j],   phi[t-1] = k,
 *   v *= 1 - k^2
 * The whitened value is the prediction error over sqrt(v). */
#include "filter/toeplitz.h"

#include <math.h>

/* values[row], less its prediction from the `order` values before it. */
static double prediction_error(const double *predictor, size_t order, const double *values,
                               size_t row) {
  double prediction = 0;
  for (size_t j = 0; j < order; j++) {
    prediction += predictor[j] * values[row - 1 - j];
  }
  return values[row] - prediction;
}

static void raise_order(toeplitz_whitener *whitener, size_t order) {
  double *predictor = whitener->predictor;
  const double reflection =
      prediction_error(predictor, order - 1, whitener->autocovariance, order) / whitener->variance;
  /* Coefficients change in mirrored pairs, so no second array is needed. */
  for (size_t front = 0; front < order / 2; front++) {
    const size_t back = order - 2 - front;
    const double old_front = predictor[front], old_back = predictor[back];
    predictor[front] = old_front - reflection * old_back;
    predictor[back] = old_back - reflection * old_front;
  }
  predictor[order - 1] = reflection;
  whitener->variance *= (1 - reflection) * (1 + reflection);
}

toeplitz_status toeplitz_whiten(toeplitz_whitener *whitener, size_t count) {
  for (; count > 0 && whitener->rows_done < whitener->rows; count--, whitener->rows_done++) {
    const size_t row = whitener->rows_done;
    if (row == 0) {
      whitener->variance = whitener->autocovariance[0];
    } else {
      raise_order(whitener, row);
    }
    if (!(whitener->variance > 0)) {
      return TOEPLITZ_NOT_POSITIVE;
    }
    const double deviation = sqrt(whitener->variance);
    for (size_t column = 0; column < whitener->columns; column++) {
      const size_t start = column * whitener->rows;
      whitener->output[start + row] =
          prediction_error(whitener->predictor, row, whitener->input + start, row) / deviation;
    }
  }
  return TOEPLITZ_OK;
}
