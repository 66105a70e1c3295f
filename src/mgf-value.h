/* The half of a family that runs on vector lanes. */
#ifndef NEARUNIT_MGF_VALUE_H
#define NEARUNIT_MGF_VALUE_H

#include "special-jet.h"

/* M = exp(exponent) factor, split so that neither overflows and no logarithm is needed. The phase
 * Im(exponent) + Arg(factor) must be continuous over Im s > 0, and zero where M is real. */
typedef struct {
  jet exponent, factor;
} mgf_value;

typedef struct {
  const law_family *record;
  mgf_value (*transform)(const void *model, const law_point *point, const cplx *s);
  mgf_value (*joint)(const void *model, const cplx *u, const cplx *v); /* or NULL */
} lane_family;

/* A line of law-table.h. The kernels with slopes need only the transforms, and so leave out the
 * code of the record. */
#define LAW(record, transform, joint)                                                              \
  { SLOPES ? NULL : &(record), transform, joint }

#endif
