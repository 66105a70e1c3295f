/* The integral of engine/mixture.h. Newton's method finds the peak and a step to suit it, and the
 * trapezoid rule extends outward until the terms are negligible. The step may be halved twice. If
 * the error is still too large, the nodes become the breakpoints of a Gauss-Kronrod rule. */
#include "engine/mixture.h"
#include "engine/quadrature.h"

#include <string.h>

enum {
  MAX_NODES = 640,
  MAX_PEAK_ROUNDS = 60,
  EVEN_NODES = 100,
  MAX_SIDE = 160,
  MAX_HALVINGS = 2,
  PANEL_STEPS = 4
};

/* The second difference of the logarithm at the peak is (step / width)^2. At 0.4 a normal curve has
 * an error of 1e-21, and an estimate of it near 1e-8. */
#define TARGET_CURVATURE 0.4
#define MAX_CURVATURE 0.8
/* The integrands fall double-exponentially, so a longer move may end where they cannot be
 * evaluated. */
#define LONGEST_STRIDE 1.5

typedef struct {
  double y;
  mixture_term term;
} node;

typedef struct {
  const mixture_line *line;
  node nodes[MAX_NODES];
  int count;
  bool is_even;
  double step;
  double log_scale; /* of the largest term, or of the sum so far if that is larger */
  double noise;     /* the largest error of a term, in those units */
} node_grid;

static double log_term(const node *at) { return at->term.log_value + at->term.log_weight; }

/* What find_peak() maximises. */
static double log_objective(const node *at) {
  const mixture_term *term = &at->term;
  return (isnan(term->log_level) ? term->log_value : term->log_level) + term->log_weight;
}

/* A small term needs fewer digits. The power 0.75 keeps the sum of all their errors in bounds. */
static node node_at(const mixture_line *line, double y, double log_share) {
  const double tolerance = lesser(1e-3, line->tolerance / 2 * exp(-0.75 * lesser(log_share, 0)));
  node result = {y, {.log_value = -INFINITY, .log_level = NAN}};
  if (fabs(y) <= line->reach) {
    result.term = line->integrand(line->context, y, tolerance);
  }
  if (isnan(log_term(&result)) || isnan(result.term.error)) {
    result.term = (mixture_term){.log_value = -INFINITY, .log_level = NAN, .error = INFINITY};
  }
  return result;
}

/* The nearest whole step from `centre` at which the integrand is not zero, or NaN. */
static double find_support(const mixture_line *line, double centre) {
  for (int stride = 1; stride < 2 * line->reach; stride += 1 + stride / 2) {
    for (int side = -1; side <= 1; side += 2) {
      const node probe = node_at(line, centre + side * stride, -INFINITY);
      if (isfinite(log_objective(&probe))) {
        return probe.y;
      }
    }
  }
  return NAN;
}

/* Newton's method on the logarithm, inside a bracket. Leaves three even nodes near the peak. */
static bool find_peak(node_grid *state) {
  const mixture_line *line = state->line;
  double y = line->centre, step = line->step, stride = 2 * step;
  double left = -line->reach, right = line->reach;
  double last = y; /* the best point of the last round that found any */
  for (int round = 0; round < MAX_PEAK_ROUNDS; round++) {
    double heights[3];
    for (int k = 0; k < 3; k++) {
      state->nodes[k] = node_at(line, y + (k - 1) * step, 0);
      heights[k] = log_objective(&state->nodes[k]);
    }
    state->step = step;
    const double top = greater(heights[1], greater(heights[0], heights[2]));
    if (top == -INFINITY) {
      if (round > 0) { /* a stride has left the support */
        *(y > last ? &right : &left) = y;
      }
      y = round == 0 ? find_support(line, y) : (y + last) / 2;
      if (isnan(y)) {
        return false;
      }
      last = round == 0 ? y : last;
      continue;
    }
    last = top == heights[1] ? y : top == heights[2] ? y + step : y - step;
    const double curvature = 2 * heights[1] - heights[0] - heights[2];
    const double rise = (heights[2] - heights[0]) / 2;
    if (curvature <= MAX_CURVATURE && fabs(rise) <= 2) {
      return true;
    }
    const bool is_around = top == heights[1];
    left = is_around || top == heights[2] ? greater(left, y - is_around * step) : left;
    right = is_around || top == heights[0] ? lesser(right, y + is_around * step) : right;
    const double newton = isfinite(curvature) && curvature > 0 ? fabs(step * rise / curvature)
                          : is_around                          ? 0
                                                               : stride;
    const double move = is_around ? newton : lesser(stride, greater(newton, step));
    stride = move == stride ? lesser(2 * stride, LONGEST_STRIDE) : stride;
    y += heights[2] > heights[0] ? move : -move;
    y = y > left && y < right ? y : (left + right) / 2;
    if (!(curvature <= MAX_CURVATURE) && (is_around || right - left < 4 * step)) {
      step *= isfinite(curvature) ? greater(0.05, sqrt(TARGET_CURVATURE / curvature)) : 0.25;
    }
  }
  state->noise = INFINITY;
  return true;
}

/* Adds nodes beyond the last one. After EVEN_NODES of them the spacing grows geometrically. */
static void extend_grid(node_grid *state, double direction) {
  const mixture_line *line = state->line;
  const double log_cut = log(line->tolerance / 30);
  double stride = state->step;
  for (int taken = 0; taken < MAX_SIDE; taken++) {
    const node *last = &state->nodes[state->count - 1];
    const double height = greater(log_objective(last), log_term(last));
    const double fall = greater(log_objective(last - 1), log_term(last - 1)) - height;
    state->log_scale = greater(state->log_scale, log_term(last) + log(state->step));
    /* The rest is about a geometric series, and the next term no more than its first. */
    const double log_next = height + log(stride) - greater(fall, 0) - state->log_scale;
    if (height == -INFINITY || (fall > 0 && log_next - log(-expm1(-fall)) < log_cut)) {
      return;
    }
    if (taken >= EVEN_NODES) {
      stride *= 1.3;
      state->is_even = false;
    }
    state->nodes[state->count++] = node_at(line, last->y + direction * stride, log_next + 2);
  }
  state->noise = INFINITY;
}

static void reverse_nodes(node_grid *state) {
  for (int i = 0, j = state->count - 1; i < j; i++, j--) {
    const node kept = state->nodes[i];
    state->nodes[i] = state->nodes[j];
    state->nodes[j] = kept;
  }
}

static double scaled(const node_grid *state, double log_value) {
  return exp(log_value - state->log_scale);
}

/* How far the level's change between nodes k and k + 1 exceeds three times their trapezoid. */
static double hidden_between(const node_grid *state, int k) {
  const node *from = &state->nodes[k], *to = from + 1;
  const double before = scaled(state, from->term.log_level),
               after = scaled(state, to->term.log_level);
  const double change =
      fabs(after - before) - 2 * (before * from->term.level_error + after * to->term.level_error);
  const double area =
      (to->y - from->y) * (scaled(state, log_term(from)) + scaled(state, log_term(to))) / 2;
  return greater(change - 3 * area, 0);
}

static void insert_middle(node_grid *state, int k) {
  node *from = &state->nodes[k];
  const double height = greater(log_objective(from), greater(log_term(from), log_term(from + 1)));
  const node middle = node_at(state->line, (from[0].y + from[1].y) / 2,
                              greater(height, log_objective(from + 1)) - state->log_scale);
  memmove(from + 2, from + 1, (size_t)(state->count++ - k - 1) * sizeof(node));
  from[1] = middle;
}

/* The rule's error is the integrand's Fourier transform at the sampling frequency. That at 3/8 of
 * it is known without aliasing, and has no phase that could hide it. A geometric fall would give
 * its power 8/3, but a narrow shoulder beside the peak leaves only about its square. */
static estimate trapezoid_sum(const node_grid *state, double *spectrum, double *noise) {
  double sum = 0, hidden = 0, re = 0, im = 0;
  *noise = 0;
  for (int k = 0; k < state->count; k++) {
    const double term = state->step * scaled(state, log_term(&state->nodes[k]));
    const double error = state->nodes[k].term.error;
    sum += term;
    *noise += isinf(error) ? INFINITY : term * error;
    re += term * cos(0.75 * LAW_PI * k);
    im += term * sin(0.75 * LAW_PI * k);
    hidden += k + 1 < state->count ? hidden_between(state, k) : 0;
  }
  *spectrum = sum > 0 ? sqrt(re * re + im * im) / sum : 0;
  const double aliasing = sum * *spectrum * (*spectrum + state->line->slowest);
  return (estimate){sum, aliasing + hidden};
}

typedef struct {
  node_grid *state;
  double log_share;
  double noise; /* the largest error of the integrand */
} panel;

static void panel_integrand(void *context, const double *points, pair *values) {
  panel *part = context;
  for (int j = 0; j < BLOCK; j++) {
    const node at = node_at(part->state->line, points[j], part->log_share);
    const double value = scaled(part->state, log_term(&at));
    part->noise = isinf(at.term.error) ? INFINITY : greater(value * at.term.error, part->noise);
    values[j] = (pair){{value, 0}};
  }
}

static estimate kronrod_sum(node_grid *state, double earlier, double allowed) {
  double error = 0, whole = earlier;
  for (int k = 0; k + 1 < state->count; k++) {
    while (hidden_between(state, k) > allowed / 8 && state->count < MAX_NODES) {
      insert_middle(state, k);
    }
    error += hidden_between(state, k);
    const node *from = &state->nodes[k];
    whole += (from[1].y - from->y) *
             (scaled(state, log_term(from)) + scaled(state, log_term(from + 1))) / 2;
  }
  /* The gap between the two rules is the error of the coarser. As in QUADPACK, that of the finer is
   * taken as its power 3/2, here with a margin of 30. */
  const double allowed_gap = greater(allowed / 8, whole * pow(allowed / whole / 240, 2.0 / 3));
  double sum = 0;
  for (int k = 0; k + 1 < state->count; k += PANEL_STEPS) {
    const int steps = (int)lesser(PANEL_STEPS, state->count - 1 - k);
    const node *from = &state->nodes[k], *to = from + steps;
    double height = -INFINITY, gap = 0;
    for (int j = 0; j <= steps; j++) {
      height = greater(log_term(from + j), height);
    }
    panel part = {state, height + log(to->y - from->y) - state->log_scale + 2, 0};
    sum += integrate_adaptively(panel_integrand, &part, from->y, to->y, allowed_gap, &gap).part[0];
    error += gap * lesser(1, 30 * sqrt(gap / whole)) + part.noise * (to->y - from->y);
  }
  return (estimate){sum, error};
}

/* More nodes cannot reduce the errors of the terms themselves. */
static estimate integrate_grid(node_grid *state, double earlier) {
  double spectrum = 0, noise = 0;
  estimate sum = trapezoid_sum(state, &spectrum, &noise);
  const double allowed = greater(state->line->tolerance * (sum.value + earlier), 4 * noise);
  for (int pass = 0; state->is_even && sum.error > allowed; pass++) {
    if (pass == MAX_HALVINGS || 2 * state->count > MAX_NODES || spectrum > 0.1) {
      break;
    }
    for (int k = state->count - 2; k >= 0; k--) {
      insert_middle(state, k);
    }
    state->step /= 2;
    sum = trapezoid_sum(state, &spectrum, &noise);
  }
  if (isinf(noise) || (state->is_even && sum.error <= allowed)) {
    return (estimate){sum.value, sum.error + noise};
  }
  return kronrod_sum(state, earlier, allowed);
}

void add_line(mixture_sum *sum, mixture_line *line) {
  node_grid state;
  state.line = line;
  state.count = 3;
  state.is_even = true;
  state.noise = 0;
  if (!find_peak(&state)) {
    sum->total.error += isinf(state.nodes[1].term.error) ? INFINITY : 0;
    return;
  }
  line->centre = state.nodes[1].y;
  const double log_earlier = log_of_mixture(sum), earlier_error = mixture_error(sum);
  /* On a plateau the only scale known is the level, a lower bound on the integral. */
  state.log_scale = greater(log_objective(&state.nodes[1]) + log(state.step), log_earlier);
  reverse_nodes(&state);
  extend_grid(&state, -1);
  reverse_nodes(&state);
  extend_grid(&state, 1);
  const double earlier = scaled(&state, log_earlier);
  const estimate part = integrate_grid(&state, earlier);
  const double cut = line->tolerance / 15 + state.noise; /* the truncation at both ends */
  *sum = (mixture_sum){
      state.log_scale,
      {earlier + part.value,
       (earlier > 0 ? earlier * earlier_error : sum->total.error) + part.error + cut}};
}
