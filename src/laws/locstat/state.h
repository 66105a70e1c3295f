/* A Gaussian vector under a complex tilt: its mean, its covariance, and the accumulated
 * normalising constant. The steps are those of a Kalman filter. */
#ifndef NEARUNIT_LAWS_LOCSTAT_STATE_H
#define NEARUNIT_LAWS_LOCSTAT_STATE_H

#include "laws/locstat/model.h"
#include "special/product.h"

/* The process and its derivatives, and two coordinates for each fitted term. */
enum { MAX_STATE = MAX_ORDER + 2 * MAX_FITTED_TERMS };

/* The weight is exp(exponent) / sqrt(determinant). */
typedef struct {
  jet mean[MAX_STATE];
  jet covariance[MAX_STATE][MAX_STATE]; /* only the upper triangle is kept */
  jet exponent;
  product determinant;
  bool has_mean;
} tilted_state;

LANE_INLINE void start_state(tilted_state *state, int size, int random, double mean, double sd) {
  for (int i = 0; i < size; i++) {
    state->mean[i] = constant(i == random ? mean : 0);
    for (int j = i; j < size; j++) {
      state->covariance[i][j] = constant(i == random && j == random ? sd * sd : 0);
    }
  }
  state->exponent = constant(0);
  state->determinant = empty_product();
  state->has_mean = mean != 0;
}

LANE_INLINE jet log_weight(const tilted_state *state) {
  return sub(state->exponent, scale(log_of_product(&state->determinant), 0.5));
}

LANE_INLINE jet *entry(tilted_state *state, int i, int j) {
  return i <= j ? &state->covariance[i][j] : &state->covariance[j][i];
}

/* Adds weight * g g' to the covariance, from coordinate `from` on. */
LANE_INLINE void add_outer(tilted_state *state, int size, int from, jet weight, const jet *g) {
  for (int i = from; i < size; i++) {
    const jet row = mul(weight, g[i]);
    for (int j = i; j < size; j++) {
      state->covariance[i][j] = add(state->covariance[i][j], mul(row, g[j]));
    }
  }
}

/* Tilts by exp(eta W^2), where W has the given mean and variance, and covariances `u` with the
 * state. With a `base` of 0 in place of 1, the tilt is sqrt(-pi / eta) delta(W). Updates the
 * coordinates from `from` on, and returns the reciprocal of the pivot. */
LANE_INLINE jet tilt_by(tilted_state *state, int size, int from, double base, jet eta, jet mean,
                        jet variance, const jet *u) {
  const jet pivot = affine(base, -2, mul(eta, variance)), shrink = inverse(pivot);
  const jet gain = scale(mul(eta, shrink), 2);
  multiply(&state->determinant, pivot);
  normalise(&state->determinant);
  add_outer(state, size, from, gain, u);
  if (state->has_mean) {
    const jet pull = mul(gain, mean);
    state->exponent = add(state->exponent, scale(mul(pull, mean), 0.5));
    for (int i = from; i < size; i++) {
      state->mean[i] = add(state->mean[i], mul(pull, u[i]));
    }
  }
  return shrink;
}

/* X_i = factor X_i + noise of the given variance */
LANE_INLINE void advance_one(tilted_state *state, int size, int i, jet factor, jet variance) {
  for (int j = 0; j < size; j++) {
    *entry(state, i, j) = mul(*entry(state, i, j), j == i ? square(factor) : factor);
  }
  state->covariance[i][i] = add(state->covariance[i][i], variance);
  if (state->has_mean) {
    state->mean[i] = mul(state->mean[i], factor);
  }
}

/* Tilts by exp(eta X_0^2). The first row is divided by the pivot, which cannot cancel. */
LANE_INLINE void tilt_first(tilted_state *state, int size, jet eta) {
  jet *row = state->covariance[0];
  const jet shrink = tilt_by(state, size, 1, 1, eta, state->mean[0], row[0], row);
  for (int j = 0; j < size; j++) {
    row[j] = mul(row[j], shrink);
  }
  if (state->has_mean) {
    state->mean[0] = mul(state->mean[0], shrink);
  }
}

/* Tilts by the last coordinate, as tilt_by() does, and leaves it out of the state. */
LANE_FUNCTION void tilt_last(tilted_state *state, int size, double base, double eta) {
  const int last = size - 1;
  jet u[MAX_STATE];
  for (int i = 0; i < last; i++) {
    u[i] = state->covariance[i][last];
  }
  tilt_by(state, last, 0, base, constant(eta), state->mean[last], state->covariance[last][last], u);
}

/* Tilts by exp(eta (v'X)^2). */
LANE_FUNCTION void tilt_along(tilted_state *state, int size, const jet *eta, const jet *v) {
  jet u[MAX_STATE], mean = constant(0), variance = constant(0);
  for (int i = 0; i < size; i++) {
    u[i] = constant(0);
    for (int j = 0; j < size; j++) {
      u[i] = add(u[i], mul(*entry(state, i, j), v[j]));
    }
    mean = add(mean, mul(v[i], state->mean[i]));
    variance = add(variance, mul(v[i], u[i]));
  }
  tilt_by(state, size, 0, 1, *eta, mean, variance, u);
}

/* X_i += g_i X_source for `from` <= i < `to`, a range that leaves out the source. */
LANE_FUNCTION void shear(tilted_state *state, int size, int source, int from, int to,
                         const jet *g) {
  jet halfway[MAX_STATE];
  const jet half_variance = scale(state->covariance[source][source], 0.5);
  for (int j = 0; j < size; j++) {
    const jet column = *entry(state, source, j);
    halfway[j] = j >= from && j < to ? add(column, mul(half_variance, g[j])) : column;
  }
  for (int i = from; i < to; i++) {
    for (int j = 0; j < size; j++) {
      const jet change = mul(g[i], halfway[j]);
      *entry(state, i, j) = add(*entry(state, i, j), j == i ? scale(change, 2) : change);
    }
    if (state->has_mean) {
      state->mean[i] = add(state->mean[i], mul(g[i], state->mean[source]));
    }
  }
}

#endif
