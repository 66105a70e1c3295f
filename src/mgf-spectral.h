/* Least squares in the fractional Ornstein-Uhlenbeck process, from the spectrum of its covariance.
 * On a basis of N functions, with independent standard normals Z_j,
 *   V = int Y^2 = sum of value_j Z_j^2 + rest of V,   Y(1) = sum of loading_j Z_j + rest of Y(1).
 * The rest of V is replaced by its mean, and that of Y(1) by an independent normal.
 *   ols, pathwise:  Q = xV - Y(1)^2 / 2 + offset, a rank-one change of xV
 *   moment:         Q = offset (-x)^(-2H) - V
 *
 * Options: is it the moment estimator?, the number of bases, then the size of each.
 * Table: the header below; then for each basis the mean of the rest of V, the variance of the rest
 * of Y(1), the values, and the squared loadings. */
#ifndef NEARUNIT_MGF_SPECTRAL_H
#define NEARUNIT_MGF_SPECTRAL_H

#include "mgf-value.h"
#include "special-product.h"

/* The statistic on the unit span is (x + SHIFT) * SPAN. */
enum {
  SPECTRAL_SHIFT,
  SPECTRAL_SPAN,
  SPECTRAL_HURST,
  SPECTRAL_OFFSET,
  SPECTRAL_CENTRE,
  SPECTRAL_WIDTH,
  SPECTRAL_UNIT,
  SPECTRAL_LOWER,
  SPECTRAL_UPPER,
  SPECTRAL_FIELDS
};

typedef struct {
  const double *header;
  bool is_moment;
  const double *bases[LAW_MAX_MESHES];
  int sizes[LAW_MAX_MESHES];
} spectral_model;

static const char *prepare_spectral(const law_input *input, void *storage, law_shape *shape) {
  spectral_model *model = storage;
  const double *header = input->table, *basis = header + SPECTRAL_FIELDS;
  const double span = header[SPECTRAL_SPAN], shift = header[SPECTRAL_SHIFT];
  model->header = header;
  model->is_moment = input->options[0];
  *shape = (law_shape){.lower = header[SPECTRAL_LOWER] - shift,
                       .upper = header[SPECTRAL_UPPER] - shift,
                       .centre = header[SPECTRAL_CENTRE] / span - shift,
                       .width = header[SPECTRAL_WIDTH] / span,
                       .meshes = input->options[1],
                       .is_absolute = true,
                       .least_tolerance = 1e-6};
  for (int level = 0; level < shape->meshes; level++) {
    const int size = input->options[2 + level];
    model->bases[level] = basis;
    model->sizes[level] = size;
    basis += 2 + 2 * (size_t)size;
    /* The error falls like the variance of the rest of V, which is N^-(4H + 1). */
    shape->mesh_sizes[level] = pow(size, 2 * header[SPECTRAL_HURST] + 0.5);
  }
  return NULL;
}

static inline double spectral_plain(const spectral_model *model, double x) {
  return (x + model->header[SPECTRAL_SHIFT]) * model->header[SPECTRAL_SPAN];
}

static inline double spectral_constant(const spectral_model *model, double plain) {
  const double power = model->is_moment ? pow(-plain, -2 * model->header[SPECTRAL_HURST]) : 1;
  return model->header[SPECTRAL_OFFSET] * power;
}

static law_hint spectral_hint(const void *storage, double x) {
  const spectral_model *model = storage;
  const double *header = model->header, plain = spectral_plain(model, x);
  const double z = (plain - header[SPECTRAL_CENTRE]) / header[SPECTRAL_WIDTH];
  return (law_hint){.saddle = normal_saddle(z, header[SPECTRAL_UNIT]),
                    .drift = spectral_constant(model, plain)};
}

LANE_FUNCTION mgf_value spectral_transform(const void *storage, const law_point *point,
                                           const cplx *at) {
  const spectral_model *model = storage;
  const int size = model->sizes[point->mesh];
  const double *basis = model->bases[point->mesh], *values = basis + 2, *loadings = values + size;
  const double plain = spectral_plain(model, point->x),
               rate = point->unit * model->header[SPECTRAL_SPAN];
  const double offset = spectral_constant(model, plain);
  const double offset_slope =
      model->is_moment ? -2 * model->header[SPECTRAL_HURST] * offset / plain * rate : 0;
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

static const lane_family spectral_family = {
    {"spectral", sizeof(spectral_model), prepare_spectral, spectral_hint},
    spectral_transform,
    NULL};

#endif
