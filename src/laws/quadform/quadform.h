/* A weighted sum of noncentral chi-squares plus a normal, X = sum w_j chi2(df_j, ncp_j) + sd Z.
 * With Q = x - X,
 *   K = sx + (s sd)^2 / 2 - sum [df_j log(1 + 2 s w_j) / 2 + ncp_j s w_j / (1 + 2 s w_j)].
 *
 * R leaves out the weights that are zero, and puts equal df next to each other. */
#ifndef NEARUNIT_LAWS_QUADFORM_QUADFORM_H
#define NEARUNIT_LAWS_QUADFORM_QUADFORM_H

#include "laws/value.h"
#include "special/product.h"

#include <float.h>

/* Above this, df would magnify the rounding of 1 + 2sw, so the term gets a logarithm of its own. */
#define LARGE_DF 16.0

enum { QUADFORM_WEIGHTS, QUADFORM_DF, QUADFORM_NCP };

/* Inside, X is measured in units of `scale`, the largest of sd and the weights. */
typedef struct {
  const double *weights, *df, *ncp;
  size_t count;
  bool has_uneven_decay;
  double scale, sd;
  double mean, spread, total_df, noise;
  double highest, lowest; /* weights, or 0 if there is none of that sign */
} quadform_model;

/* At the end of a half-line the density is that of a gamma law with shape total_df / 2. */
static double quadform_edge_density(const quadform_model *model) {
  if (model->total_df != 2) {
    return model->total_df < 2 ? INFINITY : 0;
  }
  double log_density = 0;
  for (size_t j = 0; j < model->count; j++) {
    log_density -= (model->df[j] * log(2 * fabs(model->weights[j])) + model->ncp[j]) / 2;
  }
  return exp(log_density);
}

static const char *check_quadform(const law_input *input) {
  const size_t count = input->tables[QUADFORM_WEIGHTS].length;
  const bool is_matched =
      input->tables[QUADFORM_DF].length == count && input->tables[QUADFORM_NCP].length == count;
  return is_matched ? NULL : "`df` and `ncp` must have a value for each weight";
}

static void prepare_quadform(const law_input *input, void *storage, law_shape *shape) {
  quadform_model *model = storage;
  const double sd = input->parameters[0], *table = input->tables[QUADFORM_WEIGHTS].values;
  const size_t count = input->tables[QUADFORM_WEIGHTS].length;
  *model = (quadform_model){.weights = table,
                            .df = input->tables[QUADFORM_DF].values,
                            .ncp = input->tables[QUADFORM_NCP].values,
                            .count = count};
  for (size_t j = 0; j < count; j++) {
    model->highest = table[j] > model->highest ? table[j] : model->highest;
    model->lowest = table[j] < model->lowest ? table[j] : model->lowest;
  }
  model->scale = fmax(fmax(sd, DBL_MIN), fmax(model->highest, -model->lowest));
  model->highest /= model->scale;
  model->lowest /= model->scale;
  model->sd = sd / model->scale;
  double variance = model->sd * model->sd, squared_df = 0, gross = 0;
  for (size_t j = 0; j < count; j++) {
    const double weight = table[j] / model->scale, df = model->df[j];
    model->mean += weight * (df + model->ncp[j]);
    variance += 2 * weight * weight * (df + 2 * model->ncp[j]);
    gross += fabs(weight) * (df + model->ncp[j]);
    model->total_df += df;
    /* A large df shifts the rest of the sum, as a mean does. */
    model->has_uneven_decay =
        model->has_uneven_decay || model->ncp[j] > 0 || (df >= LARGE_DF && count > 1);
    squared_df += df < LARGE_DF ? df * df : 0;
  }
  model->spread = sqrt(variance);
  /* Terms of opposite sign cancel in K, at nodes that lie some units of 1 / spread from zero. */
  const double cancelled = variance > 0 ? (gross - fabs(model->mean)) / model->spread : 0;
  model->noise = DBL_EPSILON * (2 * sqrt(squared_df) + 16 * cancelled);
  *shape = (law_shape){.lower = sd > 0 || model->lowest < 0 ? -INFINITY : 0,
                       .upper = sd > 0 || model->highest > 0 ? INFINITY : 0,
                       .centre = model->mean * model->scale,
                       .width = model->spread * model->scale,
                       .has_pole = sd == 0 && model->lowest < 0 && model->highest > 0 &&
                                   model->total_df <= 2,
                       .has_cusps = model->total_df < 10,
                       .edge_density = quadform_edge_density(model)};
}

static law_hint quadform_hint(const void *storage, double x) {
  const quadform_model *model = storage;
  const double plain = x / model->scale, z = (plain - model->mean) / model->spread;
  const double saddle = normal_saddle(z, 1 / model->spread);
  const double pole = saddle < 0 ? model->highest : -model->lowest;
  double size = fabs(saddle) / (1 + 2 * pole * fabs(saddle));
  if (pole == 0 && model->sd == 0) { /* towards the end of a half-line */
    size *= model->mean / plain;
  }
  return (law_hint){.saddle = saddle < 0 ? -size : size,
                    .drift = plain,
                    .normality = model->spread / (2 * fmax(model->highest, -model->lowest)),
                    .has_uneven_decay = model->has_uneven_decay,
                    .noise = model->noise,
                    .poles = {model->highest > 0 ? -0.5 / model->highest : 0,
                              model->lowest < 0 ? -0.5 / model->lowest : 0}};
}

/* The sum of log(1 + 2sw) over the weights from `from` to before `to`. */
LANE_INLINE jet log_determinant_of(const quadform_model *model, jet s, size_t from, size_t to) {
  const double per_weight = 2 / model->scale;
  if (to - from == 1 || model->df[from] >= LARGE_DF) {
    jet sum = constant(0);
    for (size_t j = from; j < to; j++) {
      sum = add(sum, logarithm1p(scale(s, per_weight * model->weights[j])));
    }
    return sum;
  }
  const size_t unscaled = all(smaller_than(s, 1e30)) ? 7 : 0; /* a mask on the index */
  product total = empty_product();
  for (size_t j = from; j < to; j++) {
    multiply(&total, affine(1, per_weight * model->weights[j], s));
    if (((j - from) & unscaled) == unscaled) {
      normalise(&total);
    }
  }
  return log_of_product(&total);
}

LANE_FUNCTION mgf_value quadform_transform(const void *storage, const law_point *point,
                                           const cplx *at) {
  const quadform_model *model = storage;
  const jet s = fixed(*at);
  jet exponent = square(scale(s, model->sd * sqrt(0.5)));
  for (size_t from = 0, to = 0; from < model->count; from = to) {
    for (; to < model->count && model->df[to] == model->df[from]; to++) {
      if (model->ncp[to] > 0) {
        const jet sw = scale(s, model->weights[to] / model->scale);
        exponent = sub(exponent, scale(quotient(sw, affine(1, 2, sw)), model->ncp[to]));
      }
    }
    exponent = sub(exponent, scale(log_determinant_of(model, s, from, to), model->df[from] / 2));
  }
  const jet x = variable(point->x / model->scale, point->unit / model->scale);
  return (mgf_value){add(fixed(exponent.value), mul(s, x)), constant(1)};
}

static const law_family quadform_record = {
    .key = "quadform",
    .parameters = {{NOT_NEGATIVE("sd")}},
    .tables = {[QUADFORM_WEIGHTS] = {FINITE("weights")},
               [QUADFORM_DF] = {LAW_RANGE("df", 0x1p-1074, 1e12, "above 0 and at most 1e12")},
               [QUADFORM_NCP] = {BETWEEN("ncp", 0, 1e12)}},
    .check = check_quadform,
    .model_size = sizeof(quadform_model),
    .prepare = prepare_quadform,
    .hint = quadform_hint};

#endif
