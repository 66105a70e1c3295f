/* The wild bootstrap: what R asks for, and the kernels that answer with one replicate on each lane.
 * They know a regression, and no law. They are reentrant and allocate nothing. */
#ifndef NEARUNIT_BOOT_H
#define NEARUNIT_BOOT_H

#include "filter.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Stored by columns. */
typedef struct {
  const double *entries;
  size_t rows;
  int columns;
} boot_matrix;

/* z_t = sum of coefficients[j] z_(t-1-j) + w_t noise_t, with random signs w_t. The path begins at
 * `start`, with no change before it, and its last `values` values are the replicate. */
typedef struct {
  const double *coefficients;
  int order;
  const double *noise; /* lead + values - 1 of them */
  size_t lead, values;
  double start;
} boot_process;

typedef enum {
  CRITERION_NONE,
  CRITERION_AIC,
  CRITERION_BIC,
  CRITERION_MAIC,
  CRITERION_CAPPED /* MAIC, up to the larger of AIC's order and the cube root of the rows */
} lag_criterion;

typedef struct {
  double root; /* the statistic is centred here */
  bool is_t;
  lag_criterion criterion;
  int lags;            /* the order, or the largest that the criterion may choose */
  size_t first_row;    /* at least `lags`. A chosen order is fitted again to all its rows. */
  int removed, fitted; /* the leading terms that are first taken out, and those in the regression */
  boot_matrix loadings; /* no columns for OLS. For GLS, z - terms (loadings' z) is regressed. */
} dickey_fuller_plan;

typedef struct {
  int most_lags, cells; /* of the prewhitening filter, and of the variances that weight its fit */
  bool is_t;            /* for BOOT_PLAIN_PERRON, which reads only this and the weights */
  bool uses_residuals;  /* the errors are the residuals, and not the differences */
  /* The long-run less the short-run sum of squares is the sum of weights[t, h] e_t e_(t-h). A
   * single row serves every t. */
  boot_matrix weights;
} phillips_perron_plan;

typedef struct {
  bool has_step, has_ramp; /* a break in the level, and in the slope */
} break_plan;

typedef enum {
  BOOT_PATH,
  BOOT_DICKEY_FULLER,
  BOOT_BREAK,
  BOOT_PHILLIPS_PERRON,
  BOOT_PLAIN_PERRON
} boot_output;

typedef struct {
  boot_process process;
  boot_matrix terms; /* orthonormal, with a row for each value */
  boot_output output;
  dickey_fuller_plan dickey_fuller;
  break_plan search;
  phillips_perron_plan phillips_perron;
  size_t replicates;
} boot_job;

enum { BOOT_ALIGNMENT = 64 };

typedef struct {
  int width;                            /* the replicates of one run */
  size_t (*space)(const boot_job *job); /* the bytes that a run needs */
  /* Fills the results of the replicates from `first` on: a path each, or a statistic, which is NaN
   * if its regression is singular. `space` is aligned to BOOT_ALIGNMENT. */
  void (*run)(const boot_job *job, size_t first, void *space, double *results);
  /* The other work on data that runs on lanes: the tasks of a filter, from `first` on. */
  void (*filter)(const filter_job *job, size_t first, double *results);
} boot_kernels;

extern const boot_kernels boot_portable, boot_avx2, boot_avx512;

/* 64 random bits for each pair of counters: the output function of SplitMix64 (Steele, Lea and
 * Flood, 2014), whose constants these are, at the place 2^32 stream + position of its sequence. */
static inline uint64_t counter_bits(uint64_t stream, uint64_t position) {
  uint64_t bits = ((stream << 32) + position + 1) * UINT64_C(0x9E3779B97F4A7C15);
  bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
  bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
  return bits ^ (bits >> 31);
}

#endif
