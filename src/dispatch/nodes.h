/* The loops over nodes, which are the only part of the engine that runs on lanes. */
#ifndef NEARUNIT_DISPATCH_NODES_H
#define NEARUNIT_DISPATCH_NODES_H

#include "dispatch/law-table.h"

LANE_INLINE void transform_block(int family, const void *model, const law_point *point,
                                 const cplx *s, mgf_value *mgf) {
  if (!families[family].block || !families[family].block(model, point, s, mgf)) {
    for (int vector = 0; vector < VECTORS; vector++) {
      mgf[vector] = families[family].transform(model, point, &s[vector]);
    }
  }
}

LANE_FUNCTION void log_transform(int family, const void *model, const law_point *point,
                                 const complex_block *s, complex_block *value,
                                 complex_block *slope) {
  cplx nodes[VECTORS];
  mgf_value mgf[VECTORS];
  EACH_VECTOR(vector) { nodes[vector] = c_load(s, vector * WIDTH); }
  transform_block(family, model, point, nodes, mgf);
  EACH_VECTOR(vector) {
    const jet log_mgf = add(mgf[vector].exponent, logarithm(mgf[vector].factor));
    c_store(value, vector * WIDTH, log_mgf.value);
    if (SLOPES) {
      c_store(slope, vector * WIDTH, SLOPE(log_mgf));
    }
  }
}

LANE_FUNCTION bool log_joint(int family, const void *model, const complex_block *u,
                             const complex_block *v, complex_block *value) {
  if (!families[family].joint) {
    return false;
  }
  for (int at = 0; at < BLOCK; at += WIDTH) {
    const cplx first = c_load(u, at), second = c_load(v, at);
    const mgf_value mgf = families[family].joint(model, &first, &second);
    c_store(value, at, add(mgf.exponent, logarithm(mgf.factor)).value);
  }
  return true;
}

typedef struct {
  cplx sum[VECTORS];
  lanes mass;
  double sizes[BLOCK]; /* of the terms of the newest block */
  double first;        /* the size of the very first term */
  double unresolved;
} running_sum;

LANE_INLINE void start_sum(running_sum *running) {
  for (int vector = 0; vector < VECTORS; vector++) {
    running->sum[vector] = c_real(0);
  }
  running->mass = broadcast(0);
  memset(running->sizes, 0, sizeof running->sizes);
  running->first = running->unresolved = 0;
}

LANE_INLINE void add_terms(running_sum *running, int vector, cplx terms) {
  const lanes size = c_size(terms);
  running->sum[vector] = c_add(running->sum[vector], terms);
  running->mass += size;
  lanes_store(&running->sizes[(ptrdiff_t)vector * WIDTH], size);
}

/* Terms that turn a full circle between nodes look smooth, and no spectrum would show them. */
LANE_INLINE void close_block(running_sum *running, int block, const double *phases) {
  running->first = block == 0 ? running->sizes[0] : running->first;
  if (fabs(phases[BLOCK - 1] - phases[0]) > 2 * BLOCK) {
    for (int j = 0; j < BLOCK; j++) {
      const double turn = fabs(phases[j ? j : 1] - phases[j ? j - 1 : 0]);
      running->unresolved += turn > 5 ? running->sizes[j] : 0;
    }
  }
}

/* A bound on the geometric series that continues the newest block, or its end if that is flatter.
 */
LANE_INLINE double remainder_of(const running_sum *running) {
  const double last = running->sizes[BLOCK - 1];
  if (last == 0) {
    return 0;
  }
  const double whole = last / running->sizes[0], step = last / running->sizes[BLOCK - 2];
  const double end = step * (step * step) * (step * step) * (step * step),
               fall = end > whole ? end : whole;
  return fall < 1 ? last * (2 + 7 * sqrt(fall) / (1 - fall)) : INFINITY;
}

LANE_INLINE bool has_converged(const running_sum *running, double cutoff) {
  const double allowed = cutoff * running->first;
  return running->sizes[BLOCK - 1] <= allowed && remainder_of(running) <= allowed;
}

LANE_INLINE void finish_sum(const running_sum *running, node_sums *sums) {
  for (int vector = 0; vector < VECTORS; vector++) {
    c_store(&sums->sum, vector * WIDTH, running->sum[vector]);
  }
  sums->mass = lanes_sum(running->mass);
  sums->unresolved = running->unresolved;
  sums->remainder = remainder_of(running);
}

LANE_FUNCTION void sum_contour(int family, const void *model, const law_point *point,
                               const contour_path *path, contour_sums *sums) {
  static const double midpoints[BLOCK] = {0.5, 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5};
  lanes rising = lanes_exp(lanes_load(midpoints) * path->step), falling = 1 / rising; /* e^+-u */
  const double stride = rising[0] * rising[WIDTH - 1], stride_back = 1 / stride;
  running_sum value, slope;
  start_sum(&value);
  start_sum(&slope);

  int block = 0;
  bool converged = false, diverged = false;
  for (; block < path->max_blocks && !converged && !diverged; block++) {
    double phases[BLOCK];
    /* Three short loops, because the processor can then overlap the vectors of a block. */
    cplx s[VECTORS], weights[VECTORS];
    mgf_value mgf[VECTORS];
    EACH_VECTOR(vector) {
      const lanes cosh_u = 0.5 * (rising + falling), sinh_u = 0.5 * (rising - falling);
      s[vector] = (cplx){path->vertex + path->bend * (1 - cosh_u), path->height * sinh_u};
      weights[vector] =
          c_mul((cplx){path->height * cosh_u, path->bend * sinh_u}, c_inverse(s[vector]));
      rising *= stride;
      falling *= stride_back;
    }
    transform_block(family, model, point, s, mgf);
    EACH_VECTOR(vector) {
      const jet scaled =
          mul(exponential(shift(mgf[vector].exponent, -path->log_scale)), mgf[vector].factor);
      add_terms(&value, vector, c_mul(scaled.value, weights[vector]));
      if (SLOPES) {
        add_terms(&slope, vector, c_mul(SLOPE(scaled), weights[vector]));
      }
      lanes_store(&phases[(ptrdiff_t)vector * WIDTH], mgf[vector].exponent.value.im);
    }
    close_block(&value, block, phases);
    if (SLOPES) {
      close_block(&slope, block, phases);
    }
    diverged = !(value.sizes[BLOCK - 1] <= 1e4 * value.first);
    converged = has_converged(&value, path->cutoff) && has_converged(&slope, path->cutoff);
  }
  finish_sum(&value, &sums->value);
  finish_sum(&slope, &sums->slope);
  sums->blocks = block;
  sums->diverged = diverged;
}

#endif
