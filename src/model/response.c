/* h_t = sum of coefficients[j] h_(t-1-j), from h_0 = 1, followed until its future is known. */
#include "model/response.h"

#include <math.h>

/* A response that still swings after this many steps, or has passed this size, never dies out. */
#define MOST_STEPS 100000
#define LARGEST_RESPONSE 1e9
/* Successive ratios this close show that one real root is left: rounding is 500 times less. */
#define STEADY_RATIO 1e-13

double response_half_life(const double *coefficients, int order, double *state) {
  /* The future is a sum of shifted copies of h, whose weights add up to at most gain times the
   * largest entry of the state. So it stays below that, times the peak of h. */
  double gain = 0;
  for (int j = 0; j < order; j++) {
    gain += (j + 1) * fabs(coefficients[j]);
    state[j] = j == 0;
  }
  double life = 0, peak = 1, ratio = 0;
  int steady_steps = 0;
  for (int t = 1; t <= MOST_STEPS && peak < LARGEST_RESPONSE; t++) {
    const double before = fabs(state[0]);
    double response = coefficients[0] * state[0], largest = 0;
    for (int j = order - 1; j > 0; j--) {
      response += coefficients[j] * state[j];
      state[j] = state[j - 1];
      largest = fabs(state[j]) > largest ? fabs(state[j]) : largest;
    }
    steady_steps = fabs(response / state[0] - ratio) < STEADY_RATIO ? steady_steps + 1 : 0;
    ratio = response / state[0];
    state[0] = response;
    const double size = fabs(response);
    peak = size > peak ? size : peak;
    if (before > 0.5 && size <= 0.5) {
      life = t - 1 + log(2 * before) / log(before / size);
    }
    if (size <= 0.5 && (size > largest ? size : largest) * gain * peak <= 0.5) {
      return life;
    }
    if (steady_steps >= order) {
      if (fabs(ratio) >= 1) {
        return INFINITY;
      }
      return size > 0.5 ? t - log(2 * size) / log(fabs(ratio)) : life;
    }
  }
  return INFINITY;
}
