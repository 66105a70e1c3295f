/* The half of a family that runs on vector lanes. */
#ifndef NEARUNIT_LAWS_VALUE_H
#define NEARUNIT_LAWS_VALUE_H

#include "engine/kernels.h"
#include "special/jet.h"

enum { VECTORS = BLOCK / WIDTH };

/* NOLINTNEXTLINE(bugprone-macro-parentheses): `k` is declared */
#define EACH_VECTOR(k) _Pragma("GCC unroll 4") for (int k = 0; (k) < VECTORS; (k)++)

/* M = exp(exponent) factor, split so that neither overflows and no logarithm is needed. The phase
 * Im(exponent) + Arg(factor) must be continuous over Im s > 0, and zero where M is real. */
typedef struct {
  jet exponent, factor;
} mgf_value;

typedef struct {
  const law_family *record;
  mgf_value (*transform)(const void *model, const law_point *point, const cplx *s);
  mgf_value (*joint)(const void *model, const cplx *u, const cplx *v); /* or NULL */
  /* NULL, or the transform at VECTORS of s at once. It may decline a model, by returning false. */
  bool (*block)(const void *model, const law_point *point, const cplx *s, mgf_value *mgf);
} lane_family;

/* A line of dispatch/law-table.h. The kernels with slopes need only the transforms, and so leave
 * out the code of the record. */
#define LAW_WITH_BLOCK(record, transform, joint, block)                                            \
  { SLOPES ? NULL : &(record), transform, joint, block }
#define LAW(record, transform, joint) LAW_WITH_BLOCK(record, transform, joint, NULL)

#endif
