/* The fractional Ornstein-Uhlenbeck process: Tanaka (2011), eq. 35. The law of span * estimate
 * depends only on a = alpha * span. In the notation of laws/ou.h, and with z = mu / 2,
 *   Delta = pi mu I_H(z) I_(1-H)(z) / (4 sin(pi H)) - sinh(z)^2
 *   E exp(uU + vV) = exp(-r / 2) / sqrt(D - (r^2 - mu^2) Delta / mu^2).
 * The maximum likelihood estimate is U / V, and the minimum contrast estimate -1 / (2V). */
#ifndef NEARUNIT_LAWS_FOU_FOU_H
#define NEARUNIT_LAWS_FOU_FOU_H

#include "laws/ou.h"
#include "special/bessel.h"

#include <float.h>

#define VERY_STATIONARY (-100.0)

enum { FOU_ALPHA, FOU_HURST, FOU_SPAN };
#define FOU_PARAMETERS                                                                             \
  [FOU_ALPHA] = {FINITE("alpha"), .typical = -1},                                                  \
  [FOU_HURST] = {INSIDE("hurst", 0, 1), .typical = 0.7},                                           \
  [FOU_SPAN] = {POSITIVE("span"), .typical = 1}

enum { FOU_ESTIMATOR, FOU_CENTER };
#define FOU_OPTIONS                                                                                \
  [FOU_ESTIMATOR] = {"estimator", {"mle", "mce"}}, [FOU_CENTER] = {.name = "center"}

typedef struct {
  double alpha, span, a;
  bool is_contrast, is_centred, is_fractional;
  bool is_extreme;      /* H is so near 0 or 1 that a weak pole comes near the saddle */
  double centre, width; /* of span * estimate; for maximum likelihood, the centre is less a */
  double series[OU_SERIES_TERMS]; /* of Delta / mu^2, in mu^2 */
  bessel_product bessel;
} fou_model;

/* 2 Delta = 1F2(1/2; H, 1 - H; mu^2 / 4) - cosh(mu). */
static inline void prepare_fou_series(double hurst, double *series) {
  double hypergeometric = 1, hyperbolic = 1;
  for (int k = 0; k < OU_SERIES_TERMS; k++) {
    hypergeometric *= (k + 0.5) / (4 * (k + hurst) * (k + (1 - hurst)) * (k + 1));
    hyperbolic /= (2 * k + 1) * (2 * k + 2);
    series[k] = (hypergeometric - hyperbolic) / 2;
  }
}

static void describe_fou(fou_model *model, law_shape *shape) {
  const double a = model->a, origin = model->is_centred ? -model->alpha : 0;
  const double width = ou_width(a);
  *shape = (law_shape){.lower = -INFINITY, .upper = INFINITY};
  if (model->is_contrast) {
    model->centre = -width * width * (a > 0 ? 1 : 0.5 + 0.36 / (1 - a));
    model->width = -model->centre * (a > 0 ? 1 : sqrt(2 / (2 - a)));
    shape->upper = origin;
    shape->centre = origin + model->centre / model->span;
  } else {
    model->centre = a > 0 ? -0.3 * width * width / (1 + a) : -0.9;
    shape->skew = ou_skew(a);
    model->width = width;
    shape->centre = (origin + model->alpha) + model->centre / model->span;
  }
  shape->width = model->width / model->span;
}

static const char *check_fou(const law_input *input) {
  const double a = input->parameters[FOU_ALPHA] * input->parameters[FOU_SPAN];
  return is_ou_drift(a) ? NULL : "`alpha` must keep `alpha * span` " OU_DRIFT_RANGE;
}

static void prepare_fou(const law_input *input, void *storage, law_shape *shape) {
  fou_model *model = storage;
  const double alpha = input->parameters[FOU_ALPHA], hurst = input->parameters[FOU_HURST];
  const double span = input->parameters[FOU_SPAN];
  model->alpha = alpha;
  model->span = span;
  model->a = alpha * span;
  model->is_contrast = input->options[FOU_ESTIMATOR];
  model->is_centred = input->options[FOU_CENTER];
  model->is_fractional = hurst != 0.5;
  model->is_extreme = lesser(hurst, 1 - hurst) < 0.01;
  if (model->is_fractional) {
    prepare_fou_series(hurst, model->series);
    prepare_bessel_product(hurst, &model->bessel);
  }
  describe_fou(model, shape);
}

/* x on the unit span, without and with centring. Each is formed from the user's x directly. */
static inline double fou_plain(const fou_model *model, double x) {
  return (model->is_centred ? x + model->alpha : x) * model->span;
}

static inline double fou_centred(const fou_model *model, double x) {
  return (model->is_centred ? x : x - model->alpha) * model->span;
}

static law_hint fou_hint(const void *storage, double x) {
  const fou_model *model = storage;
  if (model->is_contrast) {
    const double plain = fou_plain(model, x), spread = -model->width / model->centre;
    const double z = (plain - model->centre) / (-spread * fmax(plain, model->centre));
    return (law_hint){.saddle = normal_saddle(z, 2 / spread),
                      .noise = 8 * DBL_EPSILON / spread,
                      .drift = 0.5,
                      .has_uneven_decay = model->is_fractional,
                      .is_drift_free = model->a < VERY_STATIONARY};
  }
  const double z = (fou_centred(model, x) - model->centre) / model->width;
  return (law_hint){.saddle = normal_saddle(z, model->width),
                    .drift = 0.5,
                    .has_uneven_decay = model->is_extreme,
                    .is_drift_free = model->a < VERY_STATIONARY};
}

/* Delta / mu^2, scaled as the determinant is. */
LANE_INLINE jet fou_memory(const fou_model *model, jet mu2, const ou_terms *terms) {
  const jet half = quotient(affine(0.5, -0.5, terms->decay), terms->mu);
  const jet bessel = scaled_bessel_product(&model->bessel, scale(terms->mu, 0.5), terms->decay);
  const jet memory = sub(bessel, square(half));
  if (!any(terms->near_zero)) {
    return memory;
  }
  return choose(terms->near_zero, power_series(model->series, OU_SERIES_TERMS, mu2), memory);
}

LANE_FUNCTION mgf_value fou_transform(const void *storage, const law_point *point, const cplx *at) {
  const fou_model *model = storage;
  const double rate = model->span * point->unit;
  const jet s = fixed(*at), x = variable(fou_plain(model, point->x), rate);
  const jet centred = variable(fou_centred(model, point->x), rate);
  const ou_arguments arguments = model->is_contrast ? ou_at(model->a, constant(0), mul(s, x))
                                                    : ou_along_ray(model->a, x, centred, s);
  const ou_terms terms = ou_evaluate(arguments);
  jet determinant = terms.determinant;
  if (model->is_fractional) {
    determinant = sub(determinant, mul(arguments.excess, fou_memory(model, arguments.mu2, &terms)));
  }
  jet exponent = model->is_contrast ? add(terms.exponent, scale(s, 0.5)) : terms.exponent;
  if (model->is_contrast && model->a < VERY_STATIONARY) { /* s - mu - a, without its cancellation */
    const jet stable = quotient(mul(s, sub(centred, terms.exponent)), shift(terms.mu, -model->a));
    exponent = choose(terms.near_zero, exponent, stable);
  }
  /* The determinant has one factor for each sign of s, so its phase stays inside (-pi, pi). */
  return (mgf_value){exponent, inverse_root(determinant)};
}

LANE_FUNCTION bool fou_block(const void *storage, const law_point *point, const cplx *s,
                             mgf_value *mgf) {
  const fou_model *model = storage;
  if (model->is_fractional || model->is_contrast) {
    return false;
  }
  const double rate = model->span * point->unit;
  return ou_ray_block(model->a, variable(fou_plain(model, point->x), rate),
                      variable(fou_centred(model, point->x), rate), s, mgf);
}

/* Off the rays the principal root can be the wrong one. But the determinant is quadratic in u, so
 * its two linear factors carry the root from Re u, where it is principal, to u. */
LANE_FUNCTION mgf_value fou_joint(const void *storage, const cplx *u, const cplx *v) {
  const fou_model *model = storage;
  const jet unit_u = scale(fixed(*u), model->span);
  const jet unit_v = scale(fixed(*v), model->span * model->span);
  const ou_arguments arguments = ou_at(model->a, unit_u, unit_v);
  const ou_terms terms = ou_evaluate(arguments);
  if (!model->is_fractional) {
    return (mgf_value){terms.exponent, inverse_root(terms.determinant)};
  }
  const jet memory = fou_memory(model, arguments.mu2, &terms);
  const jet determinant = sub(terms.determinant, mul(arguments.excess, memory));

  /* determinant(u - t step) / determinant(u) = 1 + linear t - quadratic t^2 = f1(t) f2(t) */
  const jet step = fixed((cplx){broadcast(0), unit_u.value.im}),
            ratio = quotient(step, determinant);
  const jet linear = mul(ratio, add(terms.sinhc, scale(mul(arguments.r, memory), 2)));
  const jet quadratic = mul(ratio, mul(step, memory));
  const jet gap = root(add(square(linear), scale(quadratic, 4)));
  const jet f1 = affine(1, 0.5, add(linear, gap)), f2 = affine(1, 0.5, sub(linear, gap));
  const jet log_at_real = logarithm(mul(determinant, mul(f1, f2)));
  const jet followed = sub(log_at_real, add(logarithm(f1), logarithm(f2)));
  return (mgf_value){sub(terms.exponent, scale(followed, 0.5)), constant(1)};
}

static const law_family fou_record = {.key = "fou",
                                      .parameters = {FOU_PARAMETERS},
                                      .options = {FOU_OPTIONS},
                                      .check = check_fou,
                                      .model_size = sizeof(fou_model),
                                      .prepare = prepare_fou,
                                      .hint = fou_hint};

#endif
