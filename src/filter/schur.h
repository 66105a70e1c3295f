/* Schur's recursion for an autocovariance that is a sum of modes, with one task on each lane.
 *
 * At order t, let f(k) and b(k) be the covariances of the forward and the backward error of
 * prediction with the difference k steps on, and v the variance of either. Then
 *   r = b(1) / v,   f(k) <- f(k) - r b(k + 1),   b(k) <- b(k + 1) - r f(k),   v <- v (1 - r^2).
 * A shift in k multiplies each mode by its root, so f, b and the forecasts stay sums of the same
 * modes, and a row costs as much as there are modes: about 3 log(rows) + 40.
 *
 * The forward error has one covariance q with every earlier level, and q <- q (1 + r). That is all
 * that the regression of the first level on the errors needs, and so gives the mean. */
#ifndef NEARUNIT_FILTER_SCHUR_H
#define NEARUNIT_FILTER_SCHUR_H

#include "filter/filter.h"
#include "special/real.h"

typedef struct {
  lanes root, forward, backward, forecast;
} schur_mode;

typedef struct {
  int count;
  schur_mode modes[MOST_MODES];
  lanes variance, level_variance;
} schur_state;

/* Lanes with fewer modes are filled with zeros, which change no sum. */
LANE_FUNCTION void load_modes(const filter_job *job, size_t first, int used, schur_state *state) {
  state->count = 0;
  state->variance = state->level_variance = broadcast(1);
  for (int lane = 0; lane < used; lane++) {
    const size_t task = first + (size_t)lane;
    fou_modes found;
    if (!find_modes(job->kappas[task], job->hursts[task], (double)(job->rows + job->horizon),
                    job->spacing, &found)) {
      state->variance[lane] = NAN;
      continue;
    }
    add_white_error(job->error_variances[task], &found);
    for (; state->count < found.count; state->count++) {
      memset(&state->modes[state->count], 0, sizeof(schur_mode));
    }
    for (int j = 0; j < found.count; j++) {
      state->modes[j].root[lane] = found.roots[j];
      state->modes[j].forward[lane] = state->modes[j].backward[lane] = found.amounts[j];
    }
    state->variance[lane] = found.variance;
    state->level_variance[lane] = found.level_variance;
  }
}

/* Where the lanes' results go. */
typedef struct {
  double *results;
  size_t length;
  int used;
} filter_output;

LANE_INLINE void put_result(const filter_output *output, size_t place, lanes value) {
  for (int lane = 0; lane < output->used; lane++) {
    output->results[(size_t)lane * output->length + place] = value[lane];
  }
}

LANE_FUNCTION void filter_rows(const filter_job *job, const double *const *inputs,
                               schur_state *state, const filter_output *output) {
  lanes variance = state->variance, covariance = -0.5 * variance;
  lanes squares = {0}, log_determinant = {0}, mean = {0}, explained = {0};
  lanes forecast = {0}, backward = {0};
  lane_mask is_regular = below(-variance, 0);
  for (int j = 0; j < state->count; j++) {
    backward += state->modes[j].backward;
  }
  for (size_t t = 0; t < job->rows; t++) {
    lanes given = {0};
    for (int lane = 0; lane < WIDTH; lane++) {
      given[lane] = inputs[lane][t];
    }
    const lanes error = job->is_colouring ? given * lanes_sqrt(variance) : given - forecast;
    const lanes precision = 1 / variance, gain = error * precision;
    const lanes reflection = backward * precision;
    if (job->keeps_rows) {
      put_result(output, FILTER_SUMS + t, job->is_colouring ? forecast + error : error);
      put_result(output, FILTER_SUMS + job->rows + t, variance);
    }
    forecast = backward = broadcast(0);
    for (schur_mode *mode = state->modes; mode < state->modes + state->count; mode++) {
      const lanes shifted = mode->root * mode->backward, forward = mode->forward;
      forecast += mode->forecast = mode->root * mode->forecast + gain * forward;
      backward += mode->backward = shifted - reflection * forward;
      mode->forward = forward - reflection * shifted;
    }
    squares += gain * error;
    log_determinant += lanes_log(variance);
    mean -= gain * covariance;
    explained += covariance * covariance * precision;
    covariance *= 1 + reflection;
    variance *= (1 - reflection) * (1 + reflection);
    is_regular &= below(-variance, 0);
  }
  state->variance = variance;
  const lanes flaw = lanes_choose(is_regular, broadcast(0), broadcast(NAN));
  put_result(output, FILTER_SQUARES, squares + flaw);
  put_result(output, FILTER_LOG_DETERMINANT, log_determinant + flaw);
  put_result(output, FILTER_MEAN, mean + flaw);
  put_result(output, FILTER_MEAN_VARIANCE, state->level_variance - explained + flaw);
}

/* u = (v, f(1), f(2), ...) / sqrt(v) and w = (0, b(1), b(2), ...) / sqrt(v). */
LANE_FUNCTION void filter_ahead(size_t horizon, schur_state *state, const filter_output *output) {
  const size_t start = output->length - 3 * horizon;
  const lanes deviation = lanes_sqrt(state->variance);
  lanes forward = state->variance, backward = {0};
  for (size_t k = 0; k < horizon; k++) {
    put_result(output, start + horizon + k, forward / deviation);
    put_result(output, start + 2 * horizon + k, backward / deviation);
    lanes forecast = forward = backward = broadcast(0);
    for (schur_mode *mode = state->modes; mode < state->modes + state->count; mode++) {
      forecast += mode->forecast;
      forward += mode->forward;
      backward += mode->backward;
      mode->forecast *= mode->root;
      mode->forward *= mode->root;
      mode->backward *= mode->root;
    }
    put_result(output, start + k, forecast);
  }
}

LANE_FUNCTION void run_filter(const filter_job *job, size_t first, double *results) {
  const size_t length = filter_length(job), left = job->tasks - first;
  double *own = results + first * length;
  const filter_output output = {own, length, left < WIDTH ? (int)left : WIDTH};
  const double *inputs[WIDTH];
  for (int lane = 0; lane < WIDTH; lane++) {
    const size_t task = first + (size_t)(lane < output.used ? lane : 0);
    inputs[lane] = job->input + (size_t)job->columns[task] * job->rows;
  }
  schur_state state;
  load_modes(job, first, output.used, &state);
  filter_rows(job, inputs, &state, &output);
  filter_ahead(job->horizon, &state, &output);
}

#endif
