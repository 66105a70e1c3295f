/* Adaptive quadrature and the acceleration of series, for two integrands at once. R's own
 * routines for these evaluate one integrand, in an order that does not fill vector lanes. */
#ifndef NEARUNIT_ENGINE_QUADRATURE_H
#define NEARUNIT_ENGINE_QUADRATURE_H

#include "engine/kernels.h"

typedef struct {
  double part[2];
} pair;

static inline pair add_pairs(pair a, pair b) {
  return (pair){{a.part[0] + b.part[0], a.part[1] + b.part[1]}};
}

/* Fills BLOCK values for BLOCK points. */
typedef void block_integrand(void *context, const double *points, pair *values);

/* Adds the estimate of its absolute error to `error`. */
pair integrate_adaptively(block_integrand *integrand, void *context, double from, double to,
                          double tolerance, double *error);

enum { EPSILON_COLUMNS = 25 };

/* Set `count` to zero to start a series. */
typedef struct {
  int count;
  double diagonal[EPSILON_COLUMNS];
  double limits[3]; /* the latest first */
} epsilon_table;

/* Takes the next partial sum. Sets `limit`, and returns an estimate of its error. */
double extrapolate(epsilon_table *table, double partial_sum, double *limit);

#endif
