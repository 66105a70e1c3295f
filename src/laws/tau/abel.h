/* The t-statistic at any n, as a double integral of densities.
 *
 * t is a monotone function of the correlation N / sqrt(S D). For the tail t <= -q < 0, let
 * R = -N / sqrt(S D); for t > q > 0 change the sign of N. With df residual degrees of freedom, t is
 * at the correlation r = t / sqrt(df + t^2). Since r sqrt(S D) is the least value over beta > 0 of
 * H = r^2 S / (4 beta) + beta D,
 *   k = integral of E[H delta(N + H)] dbeta / beta = E[2R / sqrt(R^2 - r^2); R > r].
 * The integrand is the density of the ratio -N / H at 1. Abel's inversion of that mean gives
 *   P(|t| beyond q, on this side) = (1 / pi) integral over v > 0 of K(q cosh v) / cosh v,
 * with K(t) = k / sqrt(1 + t^2 / df). All terms are positive, so that tail has a relative error.
 * K does not depend on q, and log K is interpolated in the place u = -log(1 / t - 1 / end), which
 * is log t if the support has no end. Far out K is a power of t, or of the distance to that end, so
 * log K becomes a straight line in u. */
#ifndef NEARUNIT_LAWS_TAU_ABEL_H
#define NEARUNIT_LAWS_TAU_ABEL_H

#include "engine/invert.h"
#include "engine/mixture.h"
#include "engine/pieces.h"
#include "laws/autoreg/correlation.h"
#include "laws/tau/support.h"

/* Pieces of K end at 1.5 times the powers of 6, so that one holds all the usual critical values.
 * K has a term in t^2 log t, which the tail has not. So below the piece that ends near 0.007, the
 * tail itself is extrapolated from up to 0.1. That multiplies its error by at most 14. */
#define PIECE_RATIO 6.0
#define NEAR_ZERO (1.5 / 216)

/* Each level has a hundred times the accuracy of the last. The first two serve where K adds little
 * to a tail, and the last two where a difference or a derivative loses digits. */
enum { USUAL_LEVEL = 2, LEVELS = 5 };

/* Chebyshev coefficients of log K fall fourfold a term or so, and a digit then takes 1 / log10(4) =
 * 1.66 nodes. Under the null the fall is eightfold for a small t. It is slower where K bends about
 * the mode of the law, and the more so the more terms are fitted. These are tuned to avoid halving
 * a piece, which triples its cost. */
#define NODES_PER_DIGIT 1.75
#define NEAR_ZERO_NODES_PER_DIGIT 1.0     /* for |t| below 1/4 */
#define MODE_NODES_PER_DIGIT 1.45         /* for -9 < t < -1.5 */
#define SHORT_OF_MODE_NODES_PER_DIGIT 2.0 /* for -1.5 < t < -1/4 */
#define NODES_PER_DIGIT_AND_TERM 0.45     /* added to those two */
#define BASE_NODES 4.6

/* The transforms that one integral may take, at the usual level and at a finer one: a second or two
 * in closed form. From 20 rows on it usually takes under a twentieth of that. */
#define MAX_USUAL_WORK 2.5e7
#define MAX_FINER_WORK 1.5e7

/* In a strip of half-width d the trapezoid rule has an error of about exp(-2 pi d / step), so
 *   step = 2 pi d / (margin - log(tolerance)).
 * The values of 2 pi d and the margin are tuned for speed under the null; add_line() halves a step
 * that is too long. For a small t the integrand has two peaks, and the sharper sets the step. */
#define SMALL_T_SQUARED 2.25 /* t = 1.5, where a piece of K ends */
#define SMALL_T_STRIP 5
#define LARGE_T_STRIP 6.4
#define STEP_LOG_MARGIN 2

/* K is taken one level coarser for each factor of 100 by which the remaining share of the integral
 * is below 1. The share is only an estimate, and is first multiplied by this safety margin. */
#define SHARE_MARGIN 30

/* Rounding spoils K as 1 - r^2, or the share of t that is left to the end, nears 0. Its asymptote
 * takes over once t / sqrt(df) is this many times its usual size, or that share is 1 over this. */
#define FAR_RATIO 300.0
#define FAR_END_RATIO 1e4
#define LEAST_RESIDUAL_SHARE 1e-9 /* an end with 1 - r^2 below this is lost in rounding */
#define USABLE_ERROR 1e-2         /* of a piece of log K */
#define END_ROUNDING 1e-11        /* the relative error of an end */
#define CLOSE_SPREAD 50           /* 1 / (1 - r^2) */
enum { MAX_RETREATS = 5 };
enum { CHEAP_ROWS = 100 }; /* up to here a pass down the rows costs far less than an inversion */

typedef struct {
  bool is_known;
  double log_from; /* below this log t the end is too far to matter, and the place is log t */
  double t, beta;
  double shift; /* makes the place continuous at log_from */
} support_end;

typedef struct {
  support_end end;
  double sign; /* 1 for the tail below -q, and -1 for that above q */
  double tolerances[LEVELS];
  piece_table kernel[LEVELS], near_zero[LEVELS - USUAL_LEVEL];
  piece_table searched; /* the log of the tail against log q, for the search for a quantile */
} abel_side;

typedef struct {
  double per_df;
  double rows_per_df;
  double far_t; /* beyond this K is a power of t */
  int terms;    /* deterministic, and at most 2 */
  gls_design design;
  bool is_student_scaled; /* K resembles Student's density, and their ratio is interpolated */
  double kink;            /* the beta at which the constant in N + H vanishes */
  double kink_width;      /* the width of the substitution there, over n r^2 */
  correlation_form form;  /* the input of the transform */
  double centres[2];      /* where the integrand last peaked, below and above the kink */
} abel_model;

typedef struct {
  const law *self;
  abel_model *model;
  abel_side *side;
  int level, kernel_level; /* of the tail, and of the piece of K that is being filled */
  double log_peak;         /* the largest P(N + H < 0) so far at this r */
  double r2;               /* n r^2 */
  bool is_above;           /* the kink */
  double width;            /* of the substitution at the kink */
  bool is_screened;        /* each beta is first tried for whether it can reach this r */
  int evaluations;
  piece_budget budget; /* of the integral in hand */
} abel_job;

/* No level asks for less error than `least`. Each piece of K is cut in `cuts`. */
static void start_side(abel_side *side, double sign, double tolerance, double least, int cuts) {
  side->sign = sign;
  for (int level = 0; level < LEVELS; level++) {
    const double own = side->tolerances[level] =
        greater(lesser(0.01, tolerance * pow(0.01, level - USUAL_LEVEL)), least);
    /* find_kernel_piece() sets the number of nodes. */
    start_pieces(&side->kernel[level], log(1.5), log(PIECE_RATIO) / cuts, 0, 16, own / 2);
    if (level >= USUAL_LEVEL) {
      start_pieces(&side->near_zero[level - USUAL_LEVEL], NEAR_ZERO, 0.1 - NEAR_ZERO, 7, 0, own);
    }
  }
  start_pieces(&side->searched, log(1.5), log(PIECE_RATIO) / 4, 9, 0, tolerance);
}

/* The end of the support, which is sought only once log t comes within its reach. */
static double end_beyond(abel_job *job, double log_t) {
  support_end *end = &job->side->end;
  if (log_t < end->log_from) {
    return INFINITY;
  }
  if (!end->is_known) {
    const correlation_end found = find_correlation_end(&job->model->design, job->side->sign);
    const double rest = 1 - found.r2;
    end->t = rest > LEAST_RESIDUAL_SHARE ? sqrt(found.r2 / rest / job->model->per_df) : INFINITY;
    end->beta = found.beta;
    end->shift = end->t > 0 ? log1p(-exp(end->log_from) / end->t) : 0;
    end->is_known = true;
  }
  return end->t;
}

/* The place of log t, and its slope. */
static double place_of_t(const abel_job *job, double end, double log_t, double *slope) {
  *slope = isinf(end) ? 1 : -1 / expm1(lesser(log_t - log(end), -DBL_EPSILON));
  return isinf(end) ? log_t : log_t + log(*slope) + job->side->end.shift;
}

static double log_t_at(const abel_job *job, double end, double place) {
  return isinf(end) ? place : -log(exp(job->side->end.shift - place) + 1 / end);
}

/* In the limit the density is smooth but not analytic at the kink, and in a finite sample its
 * singular points cluster there. So each side is a separate integral, which approaches the kink
 * double-exponentially: beta = kink (1 + gap)^(-+1).
 * Above zero there is no kink, and beta = exp(y). */
static mixture_term beta_integrand(void *context, double y, double tolerance) {
  abel_job *job = context;
  correlation_form *form = &job->model->form;
  double beta = exp(y), log_weight = 0;
  if (form->sign > 0) {
    const double fall = exp(-y), log_gap = log(job->width) + y - fall, gap = exp(log_gap);
    beta = job->is_above ? job->model->kink * (1 + gap) : job->model->kink / (1 + gap);
    log_weight = log_gap + log((1 + fall) / (1 + gap));
  }
  const gls_design *design = &job->model->design;
  if (job->is_screened) {
    const int negative = count_negative(design, form->sign, job->r2 / design->rows, beta);
    if (negative <= 0 || negative == design->rows + 1 - design->terms) {
      return (mixture_term){.log_value = -INFINITY,
                            .log_weight = log_weight,
                            .log_level = negative > 0 ? 0 : -INFINITY};
    }
  }
  form->on_d = beta;
  form->on_s = job->r2 / (4 * beta);
  const inversion_request request = {.point = {.x = 1, .unit = 1},
                                     .goal = WANT_DENSITY,
                                     .tolerance = greater(tolerance, 1e-13),
                                     .is_log = true,
                                     .log_floor = job->log_peak - 40};
  const inversion found = invert_transform(job->self, &request, RULE_CONTOUR);
  job->evaluations += found.evaluations;
  /* Where N + H has one sign, there is no saddle point, and the search diverges. */
  if (found.tail.error == 0 || fabs(found.saddle) > 1e30) {
    return (mixture_term){.log_value = -INFINITY,
                          .log_weight = log_weight,
                          .log_level = found.is_lower ? 0 : -INFINITY};
  }
  form->saddle = isfinite(found.tail.value) ? found.saddle : form->saddle;
  const double log_tail = log(found.tail.value) + found.log_scale;
  const double log_level = found.is_lower ? log1p(-exp(log_tail)) : log_tail;
  const double density = greater(found.density.value, found.density.error);
  job->log_peak = greater(log_level, job->log_peak);
  return (mixture_term){.log_value = log(density) + found.log_scale,
                        .log_weight = log_weight,
                        .log_level = log_level,
                        .error = found.density.error / density,
                        .level_error = found.tail.error * exp(found.log_scale - log_level)};
}

/* The y at which beta_integrand() has this beta. */
static double y_of_beta(const abel_job *job, double beta) {
  if (job->side->sign < 0) {
    return log(beta);
  }
  const double target = log(expm1(fabs(log(beta / job->model->kink))) / job->width);
  double y = target > -1 ? target : -log(-target);
  for (int step = 0; step < 8; step++) {
    y -= (y - exp(-y) - target) / (1 + exp(-y));
  }
  return y;
}

/* The logarithm that is taken out of K before it is interpolated, and its slope in log t. */
static double log_student_factor(const abel_model *model, double log_t, double *slope) {
  const double t2 = model->is_student_scaled ? exp(2 * log_t) : 0, g = model->per_df;
  if (isinf(t2)) {
    *slope = -1 / g;
    return -(log_t + log(g) / 2) / g;
  }
  *slope = -t2 / (1 + t2 * g);
  return g > 0 ? -log1p(t2 * g) / (2 * g) : -t2 / 2;
}

static estimate log_kernel(void *context, double place, bool is_first) {
  abel_job *job = context;
  abel_model *model = job->model;
  const double end = end_beyond(job, place), log_t = log_t_at(job, end, place);
  job->is_screened = place >= job->side->end.log_from &&
                     (model->design.rows <= CHEAP_ROWS || exp(log_t) > end / 2);
  const double t2 = exp(2 * log_t), spread = 1 + t2 * model->per_df, sign = job->side->sign;
  job->r2 = t2 * model->rows_per_df / spread;
  job->width = lesser(0.25, job->r2 * model->kink_width);
  job->log_peak = -INFINITY;
  const double tolerance = job->side->tolerances[job->kernel_level];
  const double longest =
      (t2 < SMALL_T_SQUARED ? SMALL_T_STRIP : LARGE_T_STRIP) / (STEP_LOG_MARGIN - log(tolerance));
  if (is_first) {
    /* A correlation far below zero has N = -D / 2, and so beta = 1/4. */
    model->centres[0] = sign > 0 ? -log(job->width) : log_t - 1;
    model->centres[1] = 1;
    model->form = (correlation_form){.sign = sign, .saddle = -1 - job->r2};
  }
  /* Near the end, or as the correlation nears 1, the beta that are left close in on the end's. */
  if (job->is_screened && (exp(log_t) > 0.8 * end || spread > CLOSE_SPREAD)) {
    const double beta = job->side->end.beta;
    model->centres[sign > 0 && beta > model->kink] = y_of_beta(job, beta);
  }
  mixture_sum sum = empty_mixture();
  for (int part = 0; part <= (sign > 0); part++) {
    job->is_above = part;
    /* The peak narrows as 1 / r; 1.1 and 3.5 are tuned for speed. With df / 2 derivatives, the
     * spectrum falls by (3/8)^(df / 2) from 3/8 of the sampling frequency to all of it. */
    mixture_line line = {.integrand = beta_integrand,
                         .context = job,
                         .centre = model->centres[part],
                         .step = part ? longest * 1.1 : longest * lesser(1, 3.5 / sqrt(job->r2)),
                         .reach = 60,
                         .tolerance = tolerance / 3,
                         .slowest = pow(0.375, 0.5 / model->per_df)};
    add_line(&sum, &line);
    model->centres[part] = line.centre;
  }
  double slope = 0;
  return (estimate){log_of_mixture(&sum) - log(spread) / 2 -
                        log_student_factor(model, log_t, &slope),
                    mixture_error(&sum)};
}

/* Continues log K from the end of `last` as a line, over the whole piece that holds `place`. The
 * power is a multiple of 1/2, and the slope nears it at least as exp(-place / 2). If the slope has
 * not yet settled, its change over the second half of `last` is the error. */
static piece asymptote(const piece_table *table, const piece *last, double place) {
  double slope = 0, earlier = 0;
  const double value = piece_value(last, last->to, &slope);
  piece_value(last, (last->from + last->to) / 2, &earlier);
  const double from = last->to + table->width * floor((place - last->to) / table->width);
  const double half = table->width / 2, power = round(2 * slope) / 2;
  const double bend = fabs(slope - earlier) / (last->to - last->from);
  const bool is_settled = fabs(slope - power) + bend < 0.05;
  const double reach = from + table->width - last->to;
  const double drift =
      is_settled ? 2 * fabs(slope - power) : reach * (piece_slope_error(last) + bend * reach);
  slope = is_settled ? power : slope;
  return (piece){.from = from,
                 .to = from + table->width,
                 .coefficients = {value + slope * (from + half - last->to), slope * half},
                 .count = 2,
                 .error = last->error + expm1(lesser(drift, 30))};
}

/* The number of nodes depends only on the whole piece that holds `place`. */
static piece find_kernel_piece(abel_job *job, double place) {
  piece_table *table = &job->side->kernel[job->kernel_level];
  const double share = table->width / log(PIECE_RATIO);
  const double middle = (floor((place - table->origin) / table->width) + 0.5) * share;
  const bool is_bent = job->side->sign > 0 && fabs(middle) < 1 && share > 0.5; /* not if cut */
  const double bent = (middle < 0 ? SHORT_OF_MODE_NODES_PER_DIGIT : MODE_NODES_PER_DIGIT) +
                      NODES_PER_DIGIT_AND_TERM * job->model->terms;
  const double per_digit = is_bent       ? bent
                           : middle < -1 ? NEAR_ZERO_NODES_PER_DIGIT
                                         : NODES_PER_DIGIT;
  /* Shorter pieces need fewer nodes. The cube root is tuned. */
  const double digits = -log10(job->side->tolerances[job->kernel_level]);
  table->nodes = (int)lesser(PIECE_MAX_NODES, BASE_NODES + per_digit * digits * cbrt(share));
  return find_piece_within(&job->budget, table, place, log_kernel, job);
}

/* The piece of log K at `place`, or beyond the last usable one its asymptote. */
static piece kernel_piece(abel_job *job, double end, double place) {
  piece_table *table = &job->side->kernel[job->kernel_level];
  const double far = log(isinf(end) ? job->model->far_t : FAR_END_RATIO * end);
  double border = table->origin + table->width * ceil((far - table->origin) / table->width);
  piece part = {.error = INFINITY};
  if (place < border) {
    part = find_kernel_piece(job, place);
    const bool is_exact_zero = part.is_empty && job->model->design.rows == 0;
    if (part.error < USABLE_ERROR + table->tolerance || is_exact_zero ||
        log_t_at(job, end, place) < log(lesser(0.8 * end, 1.5 * PIECE_RATIO))) {
      return part;
    }
    border = table->origin + table->width * floor((place - table->origin) / table->width);
  }
  for (int retreat = 0; retreat < MAX_RETREATS; retreat++) {
    const double inside = border - retreat * table->width - 1e-9;
    const piece last = find_kernel_piece(job, inside);
    if (last.error < USABLE_ERROR + table->tolerance) {
      const piece line = asymptote(table, &last, place);
      return line.error < (isinf(end) ? part.error : lesser(part.error, 1)) ? line : part;
    }
  }
  return part;
}

/* A piece of log K, with the end of the support that defines its place. */
typedef struct {
  piece series;
  double end;
} kernel_part;

/* The tail beyond q and its density, in units of exp(log_scale). */
typedef struct {
  double log_scale;
  estimate tail, density;
} outer_tail;

/* The logarithm of K(q cosh v) / cosh v, and the slope of log K in log t. */
static double log_abel_term(const abel_job *job, const kernel_part *part, double log_q, double v,
                            double *slope) {
  const double log_cosh = log(cosh(v));
  double student_slope = 0, stretch = 1;
  const double place = place_of_t(job, part->end, log_q + log_cosh, &stretch);
  const double value = piece_value(&part->series, place, slope) +
                       log_student_factor(job->model, log_q + log_cosh, &student_slope);
  *slope = *slope * stretch + student_slope;
  return value - log_cosh;
}

/* Gauss-Legendre's rule of 12 points, on a stretch within one piece. */
static void add_panel(outer_tail *sum, const abel_job *job, const kernel_part *part, double q,
                      double from, double to) {
  static const double nodes[] = {0.125233408511468915, 0.367831498998180194, 0.587317954286617447,
                                 0.769902674194304687, 0.904117256370474857, 0.981560634246719251};
  static const double weights[] = {0.249147045813402785, 0.233492536538354809,
                                   0.203167426723065922, 0.160078328543346226,
                                   0.106939325995318431, 0.047175336386511827};
  const double half = (to - from) / 2, log_q = log(q), error = part->series.error;
  double stretch = 1;
  place_of_t(job, part->end, log_q + log(cosh(from + half)), &stretch);
  const double slope_error = stretch * piece_slope_error(&part->series);
  for (int j = 0; j < 12; j++) {
    double slope = 0;
    const double v = from + half * (1 + (j % 2 ? 1 : -1) * nodes[j / 2]);
    const double term = half * weights[j / 2] / LAW_PI *
                        exp(log_abel_term(job, part, log_q, v, &slope) - sum->log_scale);
    sum->tail.value += term;
    sum->tail.error += term * error;
    sum->density.value -= term * slope / q;
    sum->density.error += term * (slope_error + fabs(slope) * error) / q;
  }
}

/* Panels are at most 1 long, and the integrand changes on one by at most exp(8): the rule is then
 * exact to 1e-14. It ends when the rest, taken as falling at its present rate, is negligible. */
static outer_tail abel_integral(abel_job *job, double q) {
  const double log_q = log(q);
  job->budget = (piece_budget){.counter = &job->evaluations,
                               .left = job->level > USUAL_LEVEL ? MAX_FINER_WORK : MAX_USUAL_WORK,
                               .paid_to = -INFINITY};
  outer_tail sum = {.log_scale = NAN};
  kernel_part part = {.end = INFINITY};
  double log_last_t = -INFINITY;                     /* of the piece */
  double v = 0, log_t = log_q, slope = 0, share = 1; /* the last is that of the rest */
  for (int panel = 0; panel < 400 && v < 40; panel++) {
    if (!(log_t < log_last_t)) {
      part.end = end_beyond(job, log_t);
      if (panel == 0 && q >= part.end * (1 - END_ROUNDING)) {
        return (outer_tail){0, {0, 0}, {0, 0}};
      }
      job->kernel_level =
          (int)greater(0, job->level - floor(-log10(lesser(SHARE_MARGIN * share, 1)) / 2));
      part.series = kernel_piece(job, part.end, place_of_t(job, part.end, log_t, &slope));
      log_last_t = log_t_at(job, part.end, part.series.to);
    }
    const double height = log_abel_term(job, &part, log_q, v, &slope);
    if (part.series.is_empty && panel == 0 &&
        job->model->design.rows == 0) { /* an end not sought */
      return (outer_tail){0, {0, 0}, {0, 0}};
    }
    if (!isfinite(part.series.error)) {
      break;
    }
    sum.log_scale = panel == 0 ? height : sum.log_scale;
    const double end = acosh(greater(exp(log_last_t - log_q), 1));
    double to = lesser(end, v + 1);
    while (fabs(log_abel_term(job, &part, log_q, to, &slope) - height) > 8 && to - v > 1e-9) {
      to = (v + to) / 2;
    }
    add_panel(&sum, job, &part, q, v, to);
    v = to;
    log_t = to == end ? log_last_t + 1e-12 : log_q + log(cosh(v));
    const double last = exp(log_abel_term(job, &part, log_q, v, &slope) - sum.log_scale);
    if (log_t >= log(part.end) - END_ROUNDING) { /* K falls from here to 0, which moves with q */
      sum.density.value += last / (LAW_PI * q * tanh(v));
      sum.tail.error += sum.tail.value * END_ROUNDING / (1 - q / part.end);
      return sum;
    }
    const double rate = (1 - slope) * tanh(v), rest = last / (LAW_PI * rate);
    const double rest_of_density = rest * (1 + fabs(slope)) / q;
    share =
        rate > 0.5 ? greater(rest / sum.tail.value, rest_of_density / fabs(sum.density.value)) : 1;
    if (share < job->side->tolerances[job->level] / 10) {
      sum.tail.error += rest;
      sum.density.error += rest_of_density;
      return sum;
    }
  }
  const double unknown = share < 1 ? share : INFINITY;
  sum.tail.error += sum.tail.value > 0 ? unknown * sum.tail.value : INFINITY;
  sum.density.error += sum.tail.value > 0 ? unknown * fabs(sum.density.value) : INFINITY;
  return sum;
}

static estimate log_abel_integral(void *context, double q, bool is_first) {
  (void)is_first;
  const outer_tail found = abel_integral(context, q);
  return (estimate){log(found.tail.value) + found.log_scale, found.tail.error / found.tail.value};
}

static estimate log_tail_by_log(void *context, double log_q, bool is_first) {
  return log_abel_integral(context, exp(log_q), is_first);
}

/* A search takes several values, and a sampler many searches, so in the body they read an
 * interpolant. It stops halfway through the piece of K, or its last nodes would need the next. */
static outer_tail searched_tail(abel_job *job, double q) {
  if (job->level != USUAL_LEVEL || q > 1.5 * sqrt(PIECE_RATIO)) {
    return abel_integral(job, q);
  }
  const piece part = find_piece(&job->side->searched, log(q), log_tail_by_log, job);
  if (!(part.error <= job->side->searched.tolerance)) {
    return abel_integral(job, q);
  }
  double slope = 0;
  const double log_tail = piece_value(&part, log(q), &slope);
  return (outer_tail){log_tail, {1, part.error}, {-slope / q, piece_slope_error(&part) / q}};
}

static outer_tail tail_beyond(abel_job *job, double q, bool is_search) {
  if (q >= NEAR_ZERO) {
    return is_search ? searched_tail(job, q) : abel_integral(job, q);
  }
  if (end_beyond(job, log(0.1)) < 0.2) { /* too near for the extrapolation */
    return abel_integral(job, greater(q, 1e-9));
  }
  piece part = find_piece(&job->side->near_zero[job->level - USUAL_LEVEL], NEAR_ZERO,
                          log_abel_integral, job);
  part.error *= 14;
  double slope = 0;
  const double log_tail = piece_value(&part, q, &slope);
  return (outer_tail){log_tail, {1, part.error}, {-slope, piece_slope_error(&part)}};
}

#endif
