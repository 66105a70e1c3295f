/* Quantiles, by Newton steps kept inside a bracket.
 *
 * The equation is solved in coordinates that make it nearly linear for normal, exponential and
 * algebraic tails alike: the level asinh(logit p) against the place asinh((x - centre) / width), or
 * against the logarithm of the distance from the end of a half-line. From the second step on, the
 * previous point and slope raise Newton's line to Hermite's cubic. */
#include "engine/invert.h"

#include <float.h>

enum { MAX_STEPS = 200, MAX_EVALUATIONS = 30000000 };

#define ROUGH_TOLERANCE 1e-4
/* Within this share of an end of the support, rounding may leave a tail no digits. */
#define END_SHARE 1e-11

/* hypot(1, a), which the library computes with more care than is needed here. */
static double norm_with_one(double a) { return fabs(a) < 1e8 ? sqrt(1 + a * a) : fabs(a); }

/* x = origin + size * sinh(place), or on a half-line origin + size * exp(rate * place). */
typedef struct {
  double origin, size, rate;
} chart;

static chart chart_for(const law_shape *shape) {
  if (isinf(shape->lower) && isinf(shape->upper)) {
    return (chart){shape->centre, shape->width, 0};
  }
  const bool has_floor = isfinite(shape->lower);
  const double end = has_floor ? shape->lower : shape->upper;
  const double size = shape->centre != end ? shape->centre - end
                      : has_floor          ? shape->width
                                           : -shape->width;
  return (chart){end, size, shape->width / size};
}

static double place_of(const chart *map, double x) {
  const double ratio = (x - map->origin) / map->size;
  return map->rate != 0 ? log(ratio) / map->rate : asinh(ratio);
}

/* dx / dplace */
static double stretch_at(const chart *map, double x) {
  return map->rate != 0 ? map->rate * (x - map->origin)
                        : map->size * norm_with_one((x - map->origin) / map->size);
}

/* Steps may double the place, but not reach an x at which the transform would overflow. */
static double longest_step(const chart *map, double place) {
  return lesser(greater(2, fabs(place)), map->rate != 0 ? 30 / fabs(map->rate) : 30);
}

/* Moves x by `step` in place. A short step is added to x, which keeps all its digits. */
static double move(const chart *map, double x, double place, double step) {
  if (fabs(step) > 0.5) {
    return map->origin +
           map->size * (map->rate != 0 ? exp(map->rate * (place + step)) : sinh(place + step));
  }
  if (map->rate != 0) {
    return x + (x - map->origin) * expm1(map->rate * step);
  }
  const double grown = expm1(step), cosh_less_one = grown * grown / (2 * (1 + grown));
  return x + ((x - map->origin) * cosh_less_one + stretch_at(map, x) * (grown - cosh_less_one));
}

typedef struct {
  double x, place;
  double residual;      /* the level there, less the level sought */
  double inverse_slope; /* dplace / dlevel */
  double noise;         /* the error of the level */
  double slope_noise;   /* the relative error of the inverse slope */
  bool is_accurate;
} trial;

typedef struct {
  const law *self;
  const law_settings *settings;
  chart map;
  double logit, level; /* sought */
  double lower, upper; /* the bracket */
  int evaluations;
} search;

static trial try_point(search *state, double x, double tolerance) {
  const double unit = stretch_at(&state->map, x);
  /* A rough trial may return zero for a tail far below the one sought. That still narrows the
   * bracket. */
  const bool is_log = tolerance <= state->settings->tolerance || fabs(state->logit) > 600;
  const inversion_request request = {.point = {.x = x, .unit = unit},
                                     .goal = WANT_TAIL_WITH_SLOPE,
                                     .tolerance = tolerance,
                                     .is_log = is_log};
  const inversion found = invert(state->self, &request, state->settings->rule);
  state->evaluations += found.evaluations;

  const log_odds logit = log_odds_of(&found);
  /* Beyond an end of the support that the law does not know of, the result is all rounding. */
  if (!found.is_absolute && found.tail.error > fabs(found.tail.value)) {
    const double most = log(2 * found.tail.error) + found.log_scale;
    const bool is_beyond = most < -1 - fabs(state->logit);
    const double residual = !is_beyond ? NAN : found.is_lower ? -INFINITY : INFINITY;
    state->lower = residual < 0 ? x : state->lower;
    state->upper = residual > 0 ? x : state->upper;
    return (trial){
        .x = x, .place = place_of(&state->map, x), .residual = residual, .inverse_slope = NAN};
  }
  /* dlevel = dlogit / sqrt(1 + logit^2), and dlogit = dp / (p (1 - p)) */
  const double per_level = logit.unit * norm_with_one(logit.value);
  const trial result = {.x = x,
                        .place = place_of(&state->map, x),
                        .residual = asinh(logit.value) - state->level,
                        .inverse_slope = per_level / found.density.value,
                        .noise = found.tail.error / per_level,
                        .slope_noise = found.density.error / found.density.value,
                        .is_accurate = relative_error(state->self, &request, &found) <= tolerance};
  if (tolerance <= state->settings->tolerance || !(fabs(result.residual) <= 4 * result.noise)) {
    state->lower = result.residual < 0 ? x : state->lower;
    state->upper = result.residual > 0 ? x : state->upper;
  }
  return result;
}

/* The step in place to the root, and in `error` the residual to be expected after it.
 *
 * Newton's step leaves residual^2 times half the relative change of the inverse slope per level.
 * With no cubic to measure that factor, it is taken as 100. The cubic leaves a share of its own
 * correction, which for a smooth law falls as the square of the gap, or of the slope's relative
 * change across it. Across a cusp it gains nothing, and the share is taken as 1e3. Both are safety
 * margins: too large costs a trial, and too small ends the search early, which the "inverse" check
 * of tools/sweep.R guards against. */
static double step_to_root(const trial *now, const trial *before, bool has_cusps, double *error) {
  const double newton = -now->residual * now->inverse_slope,
               residual2 = now->residual * now->residual;
  const double gap = before->residual - now->residual, secant = (before->place - now->place) / gap;
  const double share = -now->residual / gap;
  const double bend = (secant - now->inverse_slope) * (3 - 2 * share) -
                      (before->inverse_slope - now->inverse_slope) * (1 - share);
  const double correction = gap * share * share * bend;
  if (!(fabs(correction) < 0.5 * fabs(newton) && fabs(share) < 1)) {
    *error = 100 * residual2 + fabs(now->residual) * now->slope_noise;
    return newton;
  }
  const double curved = greater(residual2, fabs(correction / now->inverse_slope));
  const double inherited = 4 * (before->noise + now->noise) + fabs(gap) * before->slope_noise;
  const double change = before->inverse_slope / now->inverse_slope - 1;
  *error = curved * (has_cusps ? 1e3 : lesser(1, 1e-3 + 4 * gap * gap + change * change)) +
           inherited * share * share + fabs(now->residual) * now->slope_noise;
  return newton + correction;
}

/* The middle of the bracket, or a long step towards the end of it that is still open. */
static double bisect_or_expand(const search *state, const trial *now) {
  const law_shape *shape = &state->self->shape;
  const bool is_closed = state->lower > shape->lower && state->upper < shape->upper;
  double step = (now->residual > 0 ? -1 : 1) * longest_step(&state->map, now->place);
  if (is_closed) {
    step = (place_of(&state->map, state->lower) + place_of(&state->map, state->upper)) / 2;
    step -= now->place;
  }
  const double x = move(&state->map, now->x, now->place, step);
  if (x > state->lower && x < state->upper) {
    return x;
  }
  return greater(state->lower, -DBL_MAX) / 2 + lesser(state->upper, DBL_MAX) / 2;
}

/* Next to an end that is not 0, a tail loses digits and its quantile does not. */
static bool is_pinned_by_end(const search *state, double x, double error) {
  const law_shape *shape = &state->self->shape;
  const double gap = lesser(x - shape->lower, shape->upper - x);
  return gap < 1e-2 * fabs(x) && error <= state->settings->tolerance * fabs(x);
}

static law_result finish(const search *state, const trial *now, double x, double residual) {
  const double error =
      (residual + now->noise) * fabs(now->inverse_slope) * stretch_at(&state->map, now->x);
  const bool is_accurate = now->is_accurate || is_pinned_by_end(state, x, error);
  return (law_result){x, greater(error, DBL_EPSILON * fabs(x)), state->evaluations,
                      is_accurate ? STATUS_OK : STATUS_INACCURATE};
}

static law_result solve(search *state) {
  const double tolerance = state->settings->tolerance;
  const double aim =
      greater(tolerance / norm_with_one(state->logit), 8 * DBL_EPSILON * fabs(state->level));
  const chart *map = &state->map;
  const double start = map->rate != 0 ? map->origin + map->size : map->origin;
  /* For a normal law the place is about 0.7 times the level. */
  const double slope = 0.7 + (state->level < 0 ? state->self->shape.skew : 0);
  double x = move(map, start, 0, lesser(3, greater(-3, slope * state->level)));
  x = x < state->upper ? x : (start + state->upper) / 2;
  trial before = {.x = start, .residual = NAN};
  bool is_fine = tolerance >= ROUGH_TOLERANCE;
  /* The count of a cached law depends on earlier calls, and such a law bounds its own work. */
  const bool is_counted = !state->self->family->is_cached;

  for (int steps = 0; steps < MAX_STEPS && !(is_counted && state->evaluations >= MAX_EVALUATIONS);
       steps++) {
    if (!isfinite(x)) {
      break;
    }
    const law_shape *shape = &state->self->shape;
    const double end = state->logit < 0 ? shape->lower : shape->upper;
    const double inner = state->logit < 0 ? state->upper : state->lower;
    if (isfinite(end) && fabs(inner - end) < 2 * END_SHARE * fabs(end)) {
      return (law_result){end, fabs(inner - end), state->evaluations, STATUS_OK};
    }
    if (isfinite(end) && fabs(x - end) < END_SHARE * fabs(end)) {
      x = end + copysign(END_SHARE * end, inner - end);
    }
    if (!(x > state->lower && x < state->upper)) { /* no double lies inside the bracket */
      return (law_result){x, DBL_EPSILON * fabs(x), state->evaluations, STATUS_OK};
    }
    const trial now = try_point(state, x, is_fine ? tolerance : ROUGH_TOLERANCE);
    if (isnan(now.residual) && isnan(before.residual) && steps > 4) {
      break;
    }
    if (isnan(now.residual)) { /* a stride went beyond what can be evaluated */
      x = move(map, before.x, before.place, (now.place - before.place) / 2);
      continue;
    }
    double expected_residual = INFINITY;
    const double reach = longest_step(map, now.place);
    const double step =
        step_to_root(&now, &before, state->self->shape.has_cusps, &expected_residual);
    x = move(map, now.x, now.place, greater(-reach, lesser(reach, step)));
    if (is_fine && fabs(now.residual) <= greater(aim, now.noise) && isfinite(now.residual)) {
      return finish(state, &now, isfinite(x) ? x : now.x, fabs(now.residual));
    }
    if (is_fine && now.inverse_slope > 0 && (expected_residual <= aim || x == now.x)) {
      return finish(state, &now, x, expected_residual);
    }
    /* Newton's steps can also oscillate about a kink, each better than the last but one. */
    const bool is_stalled =
        (fabs(now.residual) > 0.7 * fabs(before.residual) || steps > 20) && steps % 2 == 1;
    if (!is_fine && x == now.x) {
      state->lower = lesser(state->lower, nextafter(x, -INFINITY));
      state->upper = greater(state->upper, nextafter(x, INFINITY));
    } else if (!(x > state->lower && x < state->upper) || is_stalled) {
      x = bisect_or_expand(state, &now);
    }
    is_fine = is_fine || fabs(now.residual) < 0.1 || x == now.x;
    before = now;
  }
  return (law_result){NAN, INFINITY, state->evaluations, STATUS_FAILED};
}

law_result law_quantile(const law *self, double p, const law_settings *settings) {
  if (settings->is_log ? p > 0 : p < 0 || p > 1) {
    return (law_result){.value = NAN, .status = STATUS_INVALID};
  }
  const double logit = settings->is_log ? p - log(-expm1(p)) : log(p / (1 - p));
  search state = {.self = self,
                  .settings = settings,
                  .map = chart_for(&self->shape),
                  .logit = settings->lower_tail ? logit : -logit,
                  .lower = self->shape.lower,
                  .upper = self->shape.upper};
  if (isinf(logit) || state.lower == state.upper) {
    return (law_result){.value = state.logit < 0 ? state.lower : state.upper};
  }
  const law_family *family = self->family;
  const double closed =
      family->quantile ? family->quantile(self->model, p, settings->lower_tail, settings->is_log)
                       : NAN;
  if (!isnan(closed)) {
    return (law_result){.value = closed, .error = 4 * DBL_EPSILON * fabs(closed)};
  }
  if (self->shape.is_signed) {
    return nearest_quantile(self, p, settings);
  }
  state.level = asinh(state.logit);
  return solve(&state);
}
