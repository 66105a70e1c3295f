/* Least squares in the fractional Ornstein-Uhlenbeck process, from the spectrum of its covariance.
 * On a basis of N functions, with independent standard normals Z_j,
 *   V = int Y^2 = sum of value_j Z_j^2 + rest of V,   Y(1) = sum of loading_j Z_j + rest of Y(1).
 * The rest of V is replaced by its mean, and that of Y(1) by an independent normal.
 *   ols, pathwise:  Q = xV - Y(1)^2 / 2 + offset, a rank-one change of xV
 *   moment:         Q = offset (-x)^(-2H) - V
 *
 * R/law-fou-spectral.R makes the tables for each model. `bases` holds, for each of the `sizes`, the
 * mean of the rest of V, the variance of the rest of Y(1), the values, and the squared loadings.
 * `bulk` is a rough centre, width and 1 / sd(Q) on the unit span. */
#ifndef NEARUNIT_LAWS_FOU_SPECTRAL_H
#define NEARUNIT_LAWS_FOU_SPECTRAL_H

#include "laws/fou/fou.h"
#include "special/product.h"

typedef enum { SPECTRAL_OLS, SPECTRAL_PATHWISE, SPECTRAL_MOMENT } spectral_estimator;
enum { SPECTRAL_SIZES, SPECTRAL_BASES, SPECTRAL_OFFSET, SPECTRAL_BULK };

typedef struct {
  double shift, span; /* the statistic on the unit span is (x + shift) span */
  double hurst, offset;
  double centre, width, unit;
  bool is_moment;
  const double *bases[LAW_MAX_MESHES];
  int sizes[LAW_MAX_MESHES];
} spectral_model;

/* Beyond these the largest basis no longer resolves the path. */
static const char *check_spectral(const law_input *input) {
  const double a = input->parameters[FOU_ALPHA] * input->parameters[FOU_SPAN];
  return a >= -200 && a <= 8
             ? NULL
             : "`alpha` must keep `alpha * span` between -200 and 8 for this estimator";
}

static void prepare_spectral(const law_input *input, void *storage, law_shape *shape) {
  spectral_model *model = storage;
  const spectral_estimator estimator = (spectral_estimator)input->options[FOU_ESTIMATOR];
  const double *basis = input->tables[SPECTRAL_BASES].values,
               *bulk = input->tables[SPECTRAL_BULK].values;
  const double span = input->parameters[FOU_SPAN];
  const double shift = input->options[FOU_CENTER] ? input->parameters[FOU_ALPHA] : 0;
  *model = (spectral_model){.shift = shift,
                            .span = span,
                            .hurst = input->parameters[FOU_HURST],
                            .offset = input->tables[SPECTRAL_OFFSET].values[0],
                            .centre = bulk[0],
                            .width = bulk[1],
                            .unit = bulk[2],
                            .is_moment = estimator == SPECTRAL_MOMENT};
  *shape = (law_shape){.lower = estimator == SPECTRAL_PATHWISE ? 0 - shift : -INFINITY,
                       .upper = model->is_moment ? 0 - shift : INFINITY,
                       .centre = model->centre / span - shift,
                       .width = model->width / span,
                       .meshes = (int)input->tables[SPECTRAL_SIZES].length,
                       .is_absolute = true,
                       .least_tolerance = 1e-6};
  for (int level = 0; level < shape->meshes; level++) {
    const int size = (int)input->tables[SPECTRAL_SIZES].values[level];
    model->bases[level] = basis;
    model->sizes[level] = size;
    basis += 2 + 2 * (size_t)size;
    /* The error falls like the variance of the rest of V, which is N^-(4H + 1). */
    shape->mesh_sizes[level] = pow(size, 2 * model->hurst + 0.5);
  }
}

static inline double spectral_plain(const spectral_model *model, double x) {
  return (x + model->shift) * model->span;
}

static inline double spectral_constant(const spectral_model *model, double plain) {
  const double power = model->is_moment ? pow(-plain, -2 * model->hurst) : 1;
  return model->offset * power;
}

static law_hint spectral_hint(const void *storage, double x) {
  const spectral_model *model = storage;
  const double plain = spectral_plain(model, x);
  const double z = (plain - model->centre) / model->width;
  return (law_hint){.saddle = normal_saddle(z, model->unit),
                    .drift = spectral_constant(model, plain)};
}

LANE_FUNCTION mgf_value spectral_transform(const void *storage, const law_point *point,
                                           const cplx *at) {
  const spectral_model *model = storage;
  const int size = model->sizes[point->mesh];
  const double *basis = model->bases[point->mesh], *values = basis + 2, *loadings = values + size;
  const double plain = spectral_plain(model, point->x), rate = point->unit * model->span;
  const double offset = spectral_constant(model, plain);
  const double offset_slope = model->is_moment ? -2 * model->hurst * offset / plain * rate : 0;
  const jet s = fixed(*at), tilt = mul(s, model->is_moment ? constant(-1) : variable(plain, rate));

  product determinant = empty_product();
  jet end_variance = constant(basis[1]);
  for (int j = 0; j < size; j++) {
    const jet factor = affine(1, -2 * values[j], tilt);
    multiply(&determinant, factor);
    normalise(&determinant);
    if (!model->is_moment) {
      end_variance = add(end_variance, scale(inverse(factor), loadings[j]));
    }
  }
  if (!model->is_moment) {
    multiply(&determinant, shift(mul(s, end_variance), 1));
  }
  const jet linear = add(mul(s, variable(offset, offset_slope)), scale(tilt, basis[0]));
  return (mgf_value){sub(linear, scale(log_of_product(&determinant), 0.5)), constant(1)};
}

static const law_family spectral_record = {
    .key = "spectral",
    .parameters = {[FOU_ALPHA] = {FINITE("alpha"), .typical = -1},
                   [FOU_HURST] = {LAW_RANGE("hurst", 0.5, 1 - 0x1p-53,
                                            "at least 0.5 and below 1 for this estimator"),
                                  .typical = 0.7},
                   [FOU_SPAN] = {POSITIVE("span"), .typical = 1}},
    .options = {[FOU_ESTIMATOR] = {"estimator", {"ols", "pathwise", "moment"}},
                [FOU_CENTER] = {.name = "center"}},
    .tables = {[SPECTRAL_SIZES] = {POSITIVE("sizes")},
               [SPECTRAL_BASES] = {NOT_NEGATIVE("bases")},
               [SPECTRAL_OFFSET] = {FINITE("offset")},
               [SPECTRAL_BULK] = {FINITE("bulk")}},
    .check = check_spectral,
    .model_size = sizeof(spectral_model),
    .prepare = prepare_spectral,
    .hint = spectral_hint};

#endif
