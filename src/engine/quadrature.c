/* The 15-point Gauss-Kronrod rule with bisection, and Wynn's epsilon algorithm. */
#include "engine/quadrature.h"

#include <float.h>

enum { MAX_DEPTH = 8 };

/* The middle weights are halved, because each half of the rule holds the middle node. */
static const double nodes[BLOCK] = {
    0.991455371120812639, 0.949107912342758525, 0.864864423359769073, 0.741531185599394440,
    0.586087235467691130, 0.405845151377397167, 0.207784955007898468, 0};
static const double kronrod[BLOCK] = {
    0.022935322010529225, 0.063092092629978553, 0.104790010322250184, 0.140653259715525919,
    0.169004726639267903, 0.190350578064785410, 0.204432940075298892, 0.209482141084727828 / 2};
static const double gauss[BLOCK] = {0, 0.129484966168869693, 0, 0.279705391489276668,
                                    0, 0.381830050505118945, 0, 0.417959183673469388 / 2};

typedef struct {
  block_integrand *integrand;
  void *context;
  double tolerance, error;
} integration;

static pair bisect(integration *job, double from, double to, int depth) {
  const double middle = (from + to) / 2, half = (to - from) / 2;
  pair sum = {{0, 0}}, gap = {{0, 0}};
  double mass = 0;
  for (int side = -1; side <= 1; side += 2) {
    double points[BLOCK];
    pair values[BLOCK];
    for (int j = 0; j < BLOCK; j++) {
      points[j] = middle + side * half * nodes[j];
    }
    job->integrand(job->context, points, values);
    for (int j = 0; j < BLOCK; j++) {
      for (int part = 0; part < 2; part++) {
        const double value = half * values[j].part[part];
        sum.part[part] += kronrod[j] * value;
        gap.part[part] += (kronrod[j] - gauss[j]) * value;
        mass += kronrod[j] * fabs(value);
      }
    }
  }
  const double error = fabs(gap.part[0]) + fabs(gap.part[1]);
  if (depth == MAX_DEPTH || !(error > job->tolerance + 256 * DBL_EPSILON * mass)) {
    job->error += error + 8 * DBL_EPSILON * mass;
    return sum;
  }
  const pair left = bisect(job, from, middle, depth + 1);
  return add_pairs(left, bisect(job, middle, to, depth + 1));
}

pair integrate_adaptively(block_integrand *integrand, void *context, double from, double to,
                          double tolerance, double *error) {
  integration job = {integrand, context, tolerance, 0};
  const pair sum = bisect(&job, from, to, 0);
  *error += job.error;
  return sum;
}

/* The table is kept as its newest ascending diagonal, whose even entries estimate the limit. */
double extrapolate(epsilon_table *table, double partial_sum, double *limit) {
  const int known = table->count < EPSILON_COLUMNS ? table->count : EPSILON_COLUMNS - 1;
  double entry = partial_sum, before = 0;
  int column = 0;
  for (; column < known; column++) {
    const double old = table->diagonal[column];
    table->diagonal[column] = entry;
    if (isnan(old) || fabs(entry - old) <= DBL_EPSILON * fabs(entry)) {
      break; /* this column has converged, and those beyond it would be noise */
    }
    entry = before + 1 / (entry - old);
    before = old;
  }
  table->diagonal[column] = entry;
  for (int rest = column + 1; rest <= known; rest++) {
    table->diagonal[rest] = NAN;
  }
  *limit = table->diagonal[column - column % 2];

  double change = 0;
  for (int k = 2; k >= 0; k--) {
    change += fabs(*limit - table->limits[k]);
    table->limits[k] = k ? table->limits[k - 1] : *limit;
  }
  return ++table->count > 5 ? change : INFINITY;
}
