/* The cells of a locally stationary model on its meshes, in the layout of laws/locstat/model.h. R
 * evaluates the profiles, and this does the rest. It is reentrant and allocates nothing. */
#ifndef NEARUNIT_LAWS_LOCSTAT_MESH_H
#define NEARUNIT_LAWS_LOCSTAT_MESH_H

#include <stdbool.h>
#include <stddef.h>

/* The profiles at the middle of the cell; k = x WEIGHT + TILT; MASS sits at its left end. */
enum { CELL_LENGTH, MIDDLE, ROOT, VARIANCE, WEIGHT, TILT, MASS, CELL_FIELDS };

/* Each mesh cuts each piece between two `edges` into equal cells. */
typedef struct {
  const double *edges;
  const int *counts; /* a row for each piece, and a column for each mesh */
  int pieces, meshes;
} mesh_plan;

/* The point at `share` of the way through every cell. At 0 and 1 it stays just inside its piece. */
void mesh_points(const mesh_plan *plan, double share, double *points);

/* A value for each cell, or with a stride of 0 one for all. */
typedef struct {
  const double *values;
  size_t stride;
} mesh_profile;

typedef struct {
  mesh_profile root, volatility, weight;
  mesh_profile left, right; /* the weight at the ends of the cells */
  mesh_profile short_run;   /* has no values if it is the variance */
  double start_share;       /* of the first weight, which is the mass at 0 */
} mesh_profiles;

/* What R needs to know of the cells. The masses leave out that at 0. A "zero" is an x with k = 0.
 */
enum {
  MESH_UNIT, /* the largest variance */
  MESH_HEAVIEST,
  MESH_LEAST_ROOT,
  MESH_GROWTH, /* the largest integral of the root over a stretch */
  MESH_LEAST_MASS,
  MESH_MOST_MASS,
  MESH_LEAST_ZERO,
  MESH_MOST_ZERO,
  MESH_IS_FLAT, /* 1 if no profile changes within a piece */
  MESH_SUMMARIES
};

/* Fills the cells, and for each mesh half the integral of the weighted short-run variance. Both are
 * scaled so that the largest variance and weight are 1, which the summary is not. */
void lay_out_cells(const mesh_plan *plan, const mesh_profiles *profiles, double *cells,
                   double *kappas, double *summary);

#endif
