/* A law as an integral of inversions: the integral over a line of a positive function that is known
 * by its logarithm, is costly, and has one peak or a plateau. */
#ifndef NEARUNIT_ENGINE_MIXTURE_H
#define NEARUNIT_ENGINE_MIXTURE_H

#include "engine/law.h"

/* The integrand is exp(log_value + log_weight). It may hide narrow spikes, if there is a `level`
 * that shows them: a smooth, single-peaked function whose change between two points is at most the
 * integral between them. */
typedef struct {
  double log_value, log_weight;
  double log_level;   /* NaN if there is none */
  double error;       /* relative */
  double level_error; /* relative */
} mixture_term;

typedef mixture_term mixture_integrand(void *context, double y, double tolerance);

typedef struct {
  mixture_integrand *integrand;
  void *context;
  double centre; /* a guess at the peak, which add_line() improves */
  double step;   /* the longest that may serve */
  double reach;  /* the integrand is taken as zero beyond this |y| */
  double tolerance;
  double slowest; /* the least share of the rule's error that a halving of the step leaves */
} mixture_line;

/* In units of exp(log_scale). */
typedef struct {
  double log_scale;
  estimate total;
} mixture_sum;

static inline mixture_sum empty_mixture(void) { return (mixture_sum){-INFINITY, {0, 0}}; }

static inline double log_of_mixture(const mixture_sum *sum) {
  return sum->log_scale + log(sum->total.value);
}

static inline double mixture_error(const mixture_sum *sum) {
  return sum->total.error == 0 ? 0 : sum->total.error / sum->total.value;
}

/* Adds the integral to `sum`. The tolerance is relative to all of it, so add the largest first. */
void add_line(mixture_sum *sum, mixture_line *line);

#endif
