/* What the scalar engine asks of the code that runs on vector lanes. That code is written once, in
 * dispatch/laws-body.h, and compiled for each instruction set, with and without slopes in x. */
#ifndef NEARUNIT_ENGINE_KERNELS_H
#define NEARUNIT_ENGINE_KERNELS_H

#include "engine/record.h"

/* s(u) = vertex + bend (1 - cosh u) + i height sinh u, with nodes at u = (j + 1/2) step. */
typedef struct {
  double vertex, bend, height, step;
  double log_scale; /* taken from K before the exponential */
  double cutoff;    /* stop when the rest of the sum is below this share of its first term */
  int max_blocks;
} contour_path;

/* Sums of g = M(s) s'(u) / (i s). Node j goes to place j % BLOCK, which keeps enough of the
 * spectrum of g to estimate the error of the trapezoid rule. */
typedef struct {
  complex_block sum;
  double mass;       /* the sum of |Re g| + |Im g| */
  double remainder;  /* an estimate of that sum over the nodes left out */
  double unresolved; /* that sum over the nodes where M turns almost a full circle a step */
} node_sums;

typedef struct {
  node_sums value, slope;
  int blocks;
  bool diverged;
} contour_sums;

typedef struct {
  const law_family *(*family)(int index); /* NULL past the last, and in the kernels with slopes */
  /* K(s) with its continuous phase, and dK/dx if these kernels carry slopes. */
  void (*log_transform)(int family, const void *model, const law_point *point,
                        const complex_block *s, complex_block *value, complex_block *slope);
  void (*sum_contour)(int family, const void *model, const law_point *point,
                      const contour_path *path, contour_sums *sums);
  /* log E exp(uU + vV). Returns false if the family has no joint transform. */
  bool (*log_joint)(int family, const void *model, const complex_block *u, const complex_block *v,
                    complex_block *value);
} lane_kernels;

/* The kernels of one instruction set. */
typedef struct {
  const lane_kernels *values, *slopes;
} law_kernels;

#endif
