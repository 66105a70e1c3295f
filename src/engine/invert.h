/* The inversion engine. It is reentrant, allocates nothing, and knows families through
 * engine/law.h. */
#ifndef NEARUNIT_ENGINE_INVERT_H
#define NEARUNIT_ENGINE_INVERT_H

#include "engine/kernels.h"

enum { GRID_STEPS = 345 };

/* The tails of a signed law on either side of its centre, as far as a search has needed them. */
typedef struct {
  int known;
  bool lower_tail;
  double tails[2][GRID_STEPS];
} tail_grid;

/* One member of a family, ready to be evaluated by one thread. */
typedef struct law {
  const law_kernels *kernels;
  const law_family *family;
  int family_index;
  void *model;
  law_shape shape;
  tail_grid *grid;
  /* Called between kernels. The engine holds no resources, so this need not return. */
  void (*pause)(void *context);
  void *pause_context;
} law;

typedef enum {
  STATUS_OK,
  STATUS_INACCURATE, /* the error estimate is above the tolerance */
  STATUS_IMPROPER,   /* a signed law has left [0, 1], or its density is negative */
  STATUS_FAILED,     /* no value could be had; the result is NaN */
  STATUS_UNREACHED,  /* a signed law never has that tail; the result is NaN */
  STATUS_INVALID     /* an argument is out of range; the result is NaN */
} law_status;

typedef struct {
  inversion_rule rule;
  double tolerance;
  bool lower_tail, is_log;
} law_settings;

/* What a user gets: a value, and an estimate of its absolute error. */
typedef struct {
  double value, error;
  int evaluations;
  law_status status;
} law_result;

law_result law_density(const law *self, double x, const law_settings *settings);
law_result law_probability(const law *self, double x, const law_settings *settings);
law_result law_quantile(const law *self, double p, const law_settings *settings);

/* The rest is shared among the engine's own files, and the laws that are built on it. */

law_result nearest_quantile(const law *self, double p, const law_settings *settings);

/* The law's own way if it has one, and otherwise invert_transform(). */
inversion invert(const law *self, const inversion_request *request, inversion_rule rule);
inversion invert_transform(const law *self, const inversion_request *request, inversion_rule rule);
inversion invert_on_meshes(const law *self, const inversion_request *request, inversion_rule rule);
inversion invert_by_contour(const law *self, const inversion_request *request);
inversion invert_by_crossing(const law *self, const inversion_request *request);

/* A tail and a density from a formula, which is good to a few roundings. */
static inline inversion formula_inversion(bool is_lower, double log_scale, double tail,
                                          double density) {
  const double noise = 0x1p-50 * (1 + fabs(log_scale));
  return (inversion){.is_lower = is_lower,
                     .log_scale = log_scale,
                     .tail = {tail, noise * fabs(tail)},
                     .density = {density, noise * fabs(density)}};
}

/* From a density for each 1 of x, that for each `unit`. */
static inline inversion per_unit(inversion found, double unit) {
  found.density = (estimate){found.density.value * unit, found.density.error * unit};
  return found;
}

/* log(p / (1 - p)) for the lower tail p, and p (1 - p) in the units of the inversion. */
typedef struct {
  double value, unit;
} log_odds;

static inline log_odds log_odds_of(const inversion *found) {
  const double log_tail = log(found->tail.value) + found->log_scale, other = -expm1(log_tail);
  return (log_odds){(found->is_lower ? 1 : -1) * (log_tail - log(other)),
                    found->tail.value * other};
}

/* The error of the value asked for, over the size against which the tolerance is set. */
double relative_error(const law *self, const inversion_request *request, const inversion *result);

typedef enum {
  SADDLE_FOUND,
  SADDLE_REMOTE, /* K is so large that it is the log of the tail to all the digits asked for */
  SADDLE_EMPTY,  /* the tail is zero, or underflows and no logarithm is wanted */
  SADDLE_LOST
} saddle_status;

typedef struct {
  double s;
  double spread;    /* 1 / sqrt of the second derivative of K(s) - log|s| */
  double log_scale; /* K(s), to within about 1 */
  int evaluations;
  saddle_status status;
} saddle_point;

/* The minimum of K(s) - log|s| among s of the sign of `guess`. */
saddle_point find_saddle(const law *self, const inversion_request *request, double guess);

/* K at a block of points; also dK/dx, unless `slope` is NULL. */
static inline void law_log_transform(const law *self, const law_point *point,
                                     const complex_block *s, complex_block *value,
                                     complex_block *slope) {
  const lane_kernels *kernels = slope ? self->kernels->slopes : self->kernels->values;
  kernels->log_transform(self->family_index, self->model, point, s, value, slope);
  self->pause(self->pause_context);
}

#endif
