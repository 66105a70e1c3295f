/* The inversion engine. It is reentrant, allocates nothing, and knows families through law.h. */
#ifndef NEARUNIT_INVERT_H
#define NEARUNIT_INVERT_H

#include "lanes.h"

/* One member of a family, ready to be evaluated. */
typedef struct {
  const vector_path *path;
  const law_family *family;
  int family_index;
  void *model;
  law_shape shape;
} law;

typedef enum { RULE_AUTO, RULE_CROSSING, RULE_CONTOUR } inversion_rule;

typedef enum {
  STATUS_OK,
  STATUS_INACCURATE, /* the error estimate is above the tolerance */
  STATUS_IMPROPER,   /* a signed law has left [0, 1], or its density is negative */
  STATUS_FAILED,     /* no value could be had; the result is NaN */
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

/* The rest is shared among the engine's own files. */

typedef enum { WANT_TAIL, WANT_DENSITY, WANT_TAIL_WITH_SLOPE } inversion_goal;

typedef struct {
  law_point point;
  inversion_goal goal;
  double tolerance;
  bool is_log; /* if not, a value that underflows need not be found */
} inversion_request;

typedef struct {
  double value, error;
} estimate;

/* The tail and the density are in units of exp(log_scale), and the density is per point.unit. */
typedef struct {
  bool is_lower; /* which tail was computed; it is never much the larger */
  double log_scale;
  estimate tail, density;
  int evaluations;
  bool is_absolute; /* the rule that gave it controls only the absolute error */
} inversion;

inversion invert(const law *self, const inversion_request *request, inversion_rule rule);
inversion invert_on_meshes(const law *self, const inversion_request *request, inversion_rule rule);
inversion invert_by_contour(const law *self, const inversion_request *request);
inversion invert_by_crossing(const law *self, const inversion_request *request);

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
  const lane_kernels *kernels = slope ? self->path->slopes : self->path->values;
  kernels->log_transform(self->family_index, self->model, point, s, value, slope);
}

/* Unlike fmin() and fmax(), these compile to one instruction. They return b if either is NaN. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

#endif
