/* The parameters of the AR(1), y_j = rho y_(j-1) + e_j, as its two families share them.
 *
 * Parameters: c or rho, n, gamma.
 * Options: is the first parameter rho?, method, deterministic terms, stationary start?, centred? */
#ifndef NEARUNIT_MGF_AUTOREG_MODEL_H
#define NEARUNIT_MGF_AUTOREG_MODEL_H

#include "mgf-ou.h"

#include <float.h>

#define AUTOREG_MAX_ROWS 1e15

typedef enum {
  METHOD_EXACT,
  METHOD_CONTINUOUS,
  METHOD_EDGEWORTH,
  METHOD_STOCHASTIC
} autoreg_method;

/* A law in continuous time has h = 0 and rho = 1. */
typedef struct {
  double h;      /* the time step of the law */
  double c;      /* (rho - 1) / h */
  double growth; /* log|rho| / h */
  double rho, one_plus_rho;
  bool is_odd;    /* n */
  double per_row; /* 1 / n, whatever the method */
  double gamma2;
  double precision;  /* of a stationary start; 0 for a fixed one */
  double start_term; /* of the Edgeworth expansion */
  autoreg_method method;
  int terms; /* 0, 1 or 2: none, constant, trend */
  bool is_centred;
  double shift;         /* n (rho - 1), which centring takes away */
  double scale;         /* the statistic is this times the user's x */
  double centre, width; /* of the centred statistic */
  double normality;
} autoreg_model;

static inline double autoreg_centred(const autoreg_model *model, double x) {
  return model->is_centred ? x * model->scale : x - model->shift;
}

/* The centred statistic plus c. */
static inline double autoreg_plain(const autoreg_model *model, double x) {
  return model->is_centred ? x * model->scale + model->c : x + (model->c - model->shift);
}

/* The width is 1 / sqrt(E V), with a rough allowance for what the deterministic terms remove. */
static void describe_autoreg(autoreg_model *model, law_shape *shape) {
  static const double shrinkage[] = {0, 2, 6.5}, bias[] = {-0.9, -4.4, -9.1};
  const int terms = model->terms;
  const double rate = model->c * model->one_plus_rho; /* (rho^2 - 1) / h */
  const bool is_flat = fabs(rate) < 0.02;
  const double start = is_flat ? 1 : expm1(2 * model->growth) / rate;
  const double noise = is_flat ? 0.5 : (start - 1) / rate;
  const double distance = fabs(model->c), curved = distance / (distance + 3 * terms + 1e-300);
  const double start_variance = model->precision > 0 ? 1 / model->precision : model->gamma2;
  const double mean_v = noise / (1 + shrinkage[terms] / (1 + distance / 3)) +
                        start_variance * start * (terms ? pow(curved, 2 * terms) : 1);
  model->width = 1 / sqrt(mean_v);
  model->normality = model->gamma2 > 0 ? 2 * sqrt(mean_v / noise) : 0;
  const double damping = model->growth > 0 ? 1 + model->growth : 1;
  const double share = fmin(1, 0.5 / (1 + shrinkage[terms]) / mean_v);
  model->centre = bias[terms] * share * fmin(1, model->one_plus_rho / 2 + 0.1) /
                  (damping * (1 + 4 * model->h) * (1.5 - 0.5 / (1 + distance / 10)));
  model->centre = model->rho < -1 ? 0 : model->centre;
  *shape =
      (law_shape){.lower = -INFINITY,
                  .upper = INFINITY,
                  .centre = model->centre / model->scale + (model->is_centred ? 0 : model->shift),
                  .width = model->width / model->scale,
                  .has_cusps = model->h > 0.1,
                  .skew = ou_skew(model->growth) / (1 + model->normality / 4)};
}

/* Sets the root, from `c` or `rho`. */
static const char *set_autoreg_root(autoreg_model *model, double value, bool is_rho, double n) {
  if (!isfinite(value)) {
    return is_rho ? "`rho` must be finite" : "`c` must be finite";
  }
  if (is_rho && isinf(n)) {
    return "`rho` needs a finite `n`; give `c` for the limit";
  }
  const double rho = is_rho ? value : exp(value / n);
  if (fabs(rho) > 1e6) {
    return is_rho ? "`rho` must be between -1e6 and 1e6" : "`exp(c / n)` must be at most 1e6";
  }
  model->shift = is_rho ? n * (rho - 1) : isinf(n) ? value : n * expm1(value / n);
  model->growth = is_rho ? n * log(fabs(rho)) : value;
  const bool is_discrete = model->method == METHOD_EXACT && isfinite(n);
  if (is_rho && !is_discrete && rho <= 0) {
    return "`rho` must be positive for an approximation";
  }
  if (model->growth > OU_MAX_DRIFT || (!is_discrete && model->growth < OU_MIN_DRIFT)) {
    return is_rho
               ? "`n * log(abs(rho))` must be at most 300, and for an approximation at least -1e8"
               : "`c` must be at most 300, and in continuous time at least -1e8";
  }
  model->h = is_discrete ? 1 / n : 0;
  model->c = is_discrete ? model->shift : model->growth;
  model->rho = is_discrete ? rho : 1;
  model->one_plus_rho = 1 + model->rho;
  model->is_odd = is_discrete && fmod(n, 2) == 1;
  return NULL;
}

static const char *prepare_autoreg(const law_input *input, void *storage, law_shape *shape) {
  autoreg_model *model = storage;
  const double n = input->parameters[1], gamma = input->parameters[2];
  if (!(n >= 3 && n == floor(n) && (n <= AUTOREG_MAX_ROWS || isinf(n)))) {
    return "`n` must be a whole number from 3 to 1e15, or Inf";
  }
  if (!(fabs(gamma) <= 1e6)) {
    return "`gamma` must be between -1e6 and 1e6";
  }
  *model = (autoreg_model){.method = (autoreg_method)input->options[1],
                           .terms = input->options[2],
                           .is_centred = input->options[4],
                           .per_row = 1 / n,
                           .gamma2 = gamma * gamma,
                           .scale = 1};
  const char *problem = set_autoreg_root(model, input->parameters[0], input->options[0], n);
  if (problem) {
    return problem;
  }
  if (input->options[3]) {
    model->precision = -model->c * model->one_plus_rho;
    model->gamma2 = 0;
    if (!(model->precision > 1e-100)) {
      return "a stationary `start` needs `c` below 0, or `rho` between -1 and 1";
    }
  }
  describe_autoreg(model, shape);
  return NULL;
}

/* How many roundings K can lose. The factors are a few times what a sweep of the laws showed. */
static double autoreg_roundings(const autoreg_model *model, double centred) {
  const double wild = fabs(model->rho) > 2 ? fabs(model->rho) : 0, gamma2 = model->gamma2;
  double count = 16 * gamma2 + (model->growth > 0 ? 8 * model->growth : 0);
  count += wild > 0 ? 4 * wild / model->h : 0; /* 1 - hz is about 2 / rho */
  if (model->terms == 0) {
    return count;
  }
  /* The level of the last mode is a difference, which is small for a wild estimate or root. */
  count += 64 * (1 + model->h * fabs(centred)) + 16 * model->terms * gamma2 * wild * wild;
  /* The least F at the start is a difference of terms of the size of c. */
  count += 32 * gamma2 * (4 + (model->growth < -10 ? 10 : fabs(model->growth)));
  count += gamma2 > 0 || model->rho < -0.9 ? 3e4 : 0; /* nodes near a removable singularity */
  count += model->rho < 0 && model->precision > 0 ? 128 / model->precision : 0;
  if (model->h > 0.3) { /* three rows: the inner block is singular at an estimate of +-1/2 */
    count += 4 / (fabs(fabs(model->rho + model->h * centred) - 0.5) + 1e-10);
  }
  return count;
}

static law_hint autoreg_hint(const void *storage, double x) {
  const autoreg_model *model = storage;
  const double centred = autoreg_centred(model, x), estimate = model->rho + model->h * centred;
  const double drift = (1 + model->gamma2 / (1 + fabs(model->growth))) / 2;
  return (law_hint){.saddle = normal_saddle((centred - model->centre) / model->width, model->width),
                    .drift = estimate < 0 ? -drift : drift,
                    .normality = model->normality,
                    .is_noncentral = model->gamma2 > 0,
                    .is_drift_free = true,
                    .noise = DBL_EPSILON * autoreg_roundings(model, centred)};
}

#endif
