/* The model of Hirukawa and Sadakata (2012), as R lays it out on meshes of [0, 1].
 *
 * Each mesh has its number of cells in `sizes`, its constant in `kappa`, and its cells in `cells`.
 */
#ifndef NEARUNIT_LAWS_LOCSTAT_MODEL_H
#define NEARUNIT_LAWS_LOCSTAT_MODEL_H

#include "engine/record.h"
#include "laws/locstat/mesh.h"

#include <float.h>

enum { LOCSTAT_ORDER, START_MEAN, START_SD, END_MASS, SUPPORT_LOWER, SUPPORT_UPPER };
enum { LOCSTAT_SIZES, LOCSTAT_KAPPA, LOCSTAT_CELLS };
#define MAX_ORDER 4        /* a macro, so that BETWEEN() prints its value */
#define MAX_FITTED_TERMS 2 /* a constant and a trend */

/* A cell costs about the square of the size of the state, in nanoseconds. So this gives each of up
 * to 17 meshes some 20 ms, and a tail that rounding has spoilt is given up within a second. */
#define MESH_WORK 2e7

typedef struct {
  const double *cells;
  size_t count;
  double kappa;
} locstat_mesh;

typedef struct {
  int order, terms;
  double start_mean, start_sd, end_mass;
  double prior; /* the variance of beta in laws/locstat/integrated.h */
  locstat_mesh meshes[LAW_MAX_MESHES];
  double centre, width, unit, drift, noise;
  bool is_explosive; /* at the end of the sample */
} locstat_model;

/* (exp(2x) - 1) / (2x), the variance that a cell adds as a share of a^2 h. */
static inline double variance_share(double x) { return x == 0 ? 1 : expm1(2 * x) / (2 * x); }

/* The mean of V and the variance of U give a rough centre and width. */
static void describe_locstat(locstat_model *model, const locstat_mesh *mesh) {
  static const double shrinkage[] = {1, 3, 7.5}, bias[] = {-0.6, -1.5, -2.2};
  double square = model->start_mean * model->start_mean + model->start_sd * model->start_sd;
  square = model->terms > 0 ? 0 : square;
  double mean_v = 0, mean_u = -mesh->kappa, variance_u = 0, growth = 0, most_growth = 0;
  for (size_t i = 0; i < mesh->count; i++) {
    const double *cell = mesh->cells + CELL_FIELDS * i;
    const double h = cell[CELL_LENGTH], x = cell[ROOT] * h, share = variance_share(x);
    const double added = fabs(x) < 1e-4 ? 0.5 : (share - 1) / (2 * x);
    const double area = h * (square * share + cell[VARIANCE] * h * added);
    mean_v += cell[WEIGHT] * area;
    mean_u -= cell[TILT] * area + cell[MASS] * square;
    variance_u += cell[WEIGHT] * cell[WEIGHT] * cell[VARIANCE] * area;
    square = square * exp(2 * x) + cell[VARIANCE] * h * share;
    growth = fmax(0, growth + x);
    most_growth = fmax(most_growth, growth);
  }
  mean_u -= model->end_mass * square;
  const double spread = sqrt(fmax(variance_u, 1e-12 * mean_v * mean_v));
  const double nearness = fmin(1, 2 * mean_v * mean_v / (spread * spread));
  const double stretch = sqrt(1 + (shrinkage[model->terms] - 1) * nearness);
  model->width = stretch * spread / mean_v;
  model->centre = mean_u / mean_v + bias[model->terms] * model->width * sqrt(nearness);
  model->unit = stretch / spread;
  if (model->order > 1) {
    model->centre = model->terms == 2 ? 0 : fmax(model->order - 0.3, most_growth);
    model->width = model->terms == 2 ? 3 : 1;
    model->unit = pow(6 * shrinkage[model->terms], model->order - 1) / mean_v;
  }
  const bool is_pinned = model->order == 1 && model->terms == 0 && model->start_sd == 0;
  model->drift = mesh->kappa + (is_pinned ? mesh->cells[MASS] * pow(model->start_mean, 2) : 0);
  model->is_explosive = growth > 3.5;
  /* The rounding error of K. Under explosive growth the terms of Q cancel, and at any root so do
   * the fitted terms; the cells' own roundings add as a random walk. The factors are tuned
   * safety margins, not bounds. */
  const double start = model->terms * (pow(model->start_mean, 2) + pow(model->start_sd, 2));
  const double fitted = model->terms * (12 * exp(most_growth) + 150 * model->terms);
  model->noise = 8 * DBL_EPSILON * (exp(most_growth) + fitted + start + sqrt((double)mesh->count));
}

/* The mean square of int Z, which is the sum of each shock's effect on it, traced backwards. */
static double square_of_level(const locstat_model *model, const locstat_mesh *mesh) {
  const int y = model->order - 1;
  double effect[MAX_ORDER] = {0}, square = 0;
  for (size_t i = mesh->count; i-- > 0;) {
    const double *cell = mesh->cells + CELL_FIELDS * i;
    const double h = cell[CELL_LENGTH];
    effect[y] *= exp(cell[ROOT] * h);
    for (int k = 0; k <= y; k++) {
      effect[k] += h * (k ? effect[k - 1] : 1);
    }
    square += cell[VARIANCE] * h * effect[y] * effect[y];
  }
  return square + pow(effect[y], 2) * (pow(model->start_mean, 2) + pow(model->start_sd, 2));
}

static const char *check_locstat(const law_input *input) {
  const law_vector *sizes = &input->tables[LOCSTAT_SIZES];
  double cells = 0;
  for (size_t level = 0; level < sizes->length; level++) {
    cells += floor(sizes->values[level]);
  }
  const bool is_matched = sizes->length >= 1 && sizes->length <= LAW_MAX_MESHES &&
                          input->tables[LOCSTAT_KAPPA].length == sizes->length &&
                          (double)input->tables[LOCSTAT_CELLS].length == CELL_FIELDS * cells;
  return is_matched ? NULL : "`sizes` must match `kappa` and `cells`";
}

static void prepare_locstat(const law_input *input, void *storage, law_shape *shape) {
  locstat_model *model = storage;
  const double *given = input->parameters, *cells = input->tables[LOCSTAT_CELLS].values;
  const int meshes = (int)input->tables[LOCSTAT_SIZES].length;
  model->order = (int)given[LOCSTAT_ORDER];
  model->terms = input->options[0];
  model->start_mean = given[START_MEAN];
  model->start_sd = given[START_SD];
  model->end_mass = given[END_MASS];
  for (int level = 0; level < meshes; level++) {
    const size_t count = (size_t)input->tables[LOCSTAT_SIZES].values[level];
    model->meshes[level] = (locstat_mesh){cells, count, input->tables[LOCSTAT_KAPPA].values[level]};
    cells += CELL_FIELDS * count;
  }
  const locstat_mesh *middling = &model->meshes[meshes > 4 ? 4 : meshes - 1];
  describe_locstat(model, middling);
  /* Any prior gives the same law. This one is tuned for rounding error, which changes little
   * within a factor of 100. */
  model->prior = square_of_level(model, middling) / 10;
  *shape =
      (law_shape){.lower = given[SUPPORT_LOWER], .upper = given[SUPPORT_UPPER], .meshes = meshes};
  if (!(model->width > 0 && isfinite(model->width) && isfinite(model->unit))) {
    shape->problem = "`weight` is zero wherever the series varies, so there is no estimate";
  }
  model->centre =
      fmax(fmin(model->centre, shape->upper - model->width), shape->lower + model->width);
  shape->centre = model->centre;
  shape->width = model->width;
  shape->least_tolerance = meshes > 1 ? 1e-9 : 0;
  shape->mesh_work = MESH_WORK / pow(model->order + 2 * model->terms, 2);
  for (int level = 0; level < meshes; level++) {
    shape->mesh_sizes[level] = (double)model->meshes[level].count;
  }
}

static law_hint locstat_hint(const void *storage, double x) {
  const locstat_model *model = storage;
  const double z = (x - model->centre) / model->width;
  return (law_hint){.saddle = normal_saddle(z, model->unit),
                    .drift = model->drift,
                    .has_uneven_decay = model->start_mean != 0,
                    .noise = model->noise};
}

#endif
