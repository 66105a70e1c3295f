/* What a family of laws gives the engine, and all that the engine knows of it.
 *
 * For each x a family has a Gaussian quadratic form Q with P(statistic <= x) = P(Q > 0); for a
 * ratio U / V it is Q = xV - U. Its transform is M(s) = E exp(sQ), and K = log M.
 *
 * Types keep one meaning: `size_t` counts and indexes arrays that grow with the input, `int`
 * counts what is bounded by a constant, and `bool` answers a question. */
#ifndef NEARUNIT_ENGINE_LAW_H
#define NEARUNIT_ENGINE_LAW_H

#include "lanes/scalar.h"

enum { LAW_MAX_MESHES = 20 };

typedef struct {
  double lower, upper; /* the support */
  double edge_density; /* at an end of it that is finite */
  bool is_signed;      /* an expansion, whose "probabilities" may leave [0, 1] */

  bool has_pole;  /* the density is infinite at 0, inside the support */
  bool has_cusps; /* the density may have them, as that of a form in a few variables does */

  /* These are rough, and only tell a search where to start. */
  double centre, width;
  double skew; /* how much longer the left tail is than a normal law's, in asinh(z) */

  /* A law may be the limit of several discretisations. */
  int meshes;
  double mesh_sizes[LAW_MAX_MESHES]; /* the error is even in their reciprocals */
  double mesh_work;       /* if not 0, the most cells times evaluations that one mesh should take */
  double least_tolerance; /* the least that the extrapolation can meet */
  bool is_absolute; /* only the absolute error must meet it, though a relative one is sought */

  double least_density_tolerance; /* if a density loses more digits than a tail */

  /* If not 0, K may cancel in a far tail by more than the family can estimate. Its rounding is
   * then measured, and a relative error up to this is accepted. */
  double relaxed_tolerance;

  const char *problem; /* NULL, unless the model proves to have no law */
} law_shape;

typedef struct {
  double x;
  double unit; /* slopes are per this much of x, which keeps them in range */
  bool guide;  /* for a signed law, ask for the proper law that it corrects */
  int mesh;
} law_point;

/* What a family knows of Q at one x. All but the saddle may be left at zero. */
typedef struct {
  /* These choose the path. Poor values cost time, not accuracy. */
  double saddle; /* near the minimum of K(s) - log|s|; positive if the lower tail is the smaller */
  double drift;  /* the constant in Q: far from the origin, K grows like drift * s */
  double normality; /* roughly sd(Q) over its largest eigenvalue, if that can be large */

  /* These enter the error estimate. */
  double poles[2];       /* the nearest singularities, left and right, if they may be weak */
  bool has_uneven_decay; /* the terms may not fall evenly, as where Q has a linear part */
  bool is_short;         /* Q has few dimensions. The engine sets this from `has_cusps`. */
  bool is_drift_free;    /* K is formed without drift * s, so that term brings no rounding error */
  double noise;          /* the error of K beyond a few roundings */
} law_hint;

/* The saddle point of a normal Q with standard deviation 1 / unit, at x of standard score z. */
static inline double normal_saddle(double z, double unit) {
  const double size = fabs(z) > 1e8 ? fabs(z) : (fabs(z) + sqrt(z * z + 2)) / 2;
  return z <= 0 ? unit * size : -unit * size;
}

typedef enum { RULE_AUTO, RULE_CROSSING, RULE_CONTOUR } inversion_rule;

typedef enum { WANT_TAIL, WANT_DENSITY, WANT_TAIL_WITH_SLOPE } inversion_goal;

typedef struct {
  law_point point;
  inversion_goal goal;
  double tolerance;
  bool is_log;         /* if not, a value that underflows need not be found */
  double log_floor;    /* if not 0, nor need a tail whose logarithm is below this */
  int max_evaluations; /* if not 0, the contour rule stops near this count, for each tail it tries
                        */
  bool wants_lower;    /* for WANT_TAIL: which tail will be reported */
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
  double saddle;    /* that the contour went through, as a hint for a neighbour */
} inversion;

#endif
