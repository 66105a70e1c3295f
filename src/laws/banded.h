/* The transform of a Gaussian quadratic form that is banded plus low rank, at a cost linear in its
 * size. With precision P and Q = y'By + y'U C U'y, it is the determinant of the bordered matrix
 *   | P - 2sB    U         |
 *   | U'         1 / (2sC) |
 * to the power -1/2. One pass of LDL', without pivoting, keeps only a window of the band. Each
 * factor below is a ratio of two determinants of real forms that differ by one dimension or one
 * rank, so its phase is inside (-pi, pi) and the logarithm is the continuous one. */
#ifndef NEARUNIT_LAWS_BANDED_H
#define NEARUNIT_LAWS_BANDED_H

#include "laws/value.h"
#include "special/product.h"

/* A band wider than 1 has at most three columns. */
enum { MAX_BAND = 48, MAX_BORDER = 48, MAX_CARRIED = 3 * MAX_BAND };

/* A Toeplitz form, with its values at lags 0 to 2 and at `far_lag`, and additions at two corners.
 */
typedef struct {
  double near[3], far;
  double first, last;
} band_form;

/* The columns of U come in this order:
 *   constraints  y is confined to u'y = 0
 *   downdates    P becomes P - uu', which integrates out a coefficient
 *   pairs        Q gains a form in (u'y, v'y), the same for each pair */
typedef struct {
  size_t size;
  int band, far_lag;
  band_form precision;
  int constraints, downdates, pairs;
  const double *border; /* U by rows */
  bool has_three_rows;  /* it holds only the first, a middle one and the last */
  double pinned;        /* if not negative, the last value is no variable, and this is its square */
  double log_determinant; /* at s = 0 */
} banded_model;

/* Q = fixed + x varying. Each pair adds 2 cross uv + x (on_u u^2 + on_v v^2), which is indefinite.
 */
typedef struct {
  band_form fixed, varying;
  double cross, on_u, on_v;
} banded_form;

static inline int border_width(const banded_model *model) {
  return model->constraints + model->downdates + 2 * model->pairs;
}

static inline const double *border_row(const banded_model *model, size_t t) {
  const size_t row = !model->has_three_rows ? t : t + 1 == model->size ? 2 : t > 0;
  return model->border + row * (size_t)border_width(model);
}

static inline double band_entry(const band_form *form, int lag, int far_lag) {
  return (lag < 3 ? form->near[lag] : 0) + (lag == far_lag ? form->far : 0);
}

/* The place of (i, j) in a lower triangle stored by rows. */
static inline int packed(int i, int j) { return i * (i + 1) / 2 + j; }

/* precision - 2s (fixed + x varying) */
LANE_INLINE jet pencil(double precision, double fixed_part, double varying, const law_point *point,
                       jet s) {
  return affine(precision, -2,
                mul(s, variable(fixed_part + point->x * varying, point->unit * varying)));
}

/* Multiplies `pivots` by those of the band, and takes U'(P - 2sB)^-1 U from `corner`. A pinned
 * value becomes the last row of that. */
LANE_INLINE void sweep_band(const banded_model *model, const banded_form *form, int band,
                            const law_point *point, jet s, product *pivots, jet *corner) {
  const int width = border_width(model), far = model->far_lag;
  jet entries[MAX_BAND + 1], window[(MAX_BAND + 1) * (MAX_BAND + 2) / 2];
  jet carried[MAX_CARRIED + MAX_BORDER], column[MAX_BAND + 1], row[MAX_BORDER];
  for (int i = 0; i <= band; i++) {
    entries[i] = pencil(band_entry(&model->precision, i, far), band_entry(&form->fixed, i, far),
                        band_entry(&form->varying, i, far), point, s);
  }
  memset(window, 0, (size_t)packed(band + 1, 0) * sizeof(jet));
  memset(carried, 0, (size_t)(band + 1) * (size_t)width * sizeof(jet));
  window[0] = pencil(model->precision.first, form->fixed.first, form->varying.first, point, s);
  const size_t unscaled = all(smaller_than(s, 1e30)) ? 3 : 0; /* a mask on the index */
  for (size_t t = 0; t < model->size; t++) {
    const double *given = border_row(model, t);
    for (int i = 0; i <= band; i++) {
      column[i] = add(entries[i], window[packed(i, 0)]);
    }
    for (int c = 0; c < width; c++) {
      row[c] = shift(carried[c], given[c]);
    }
    if (t + 1 == model->size) {
      column[0] = add(
          column[0], pencil(model->precision.last, form->fixed.last, form->varying.last, point, s));
      if (model->pinned >= 0) {
        memcpy(corner + packed(width, 0), row, (size_t)width * sizeof(jet));
        corner[packed(width, width)] = column[0];
        return;
      }
    }
    multiply(pivots, column[0]);
    if ((t & unscaled) == unscaled) {
      normalise(pivots);
    }
    const jet reciprocal = inverse(column[0]);
    for (int i = 1; i <= band; i++) {
      const jet ratio = mul(column[i], reciprocal);
      for (int j = 1; j <= i; j++) {
        window[packed(i - 1, j - 1)] = sub(window[packed(i, j)], mul(ratio, column[j]));
      }
      for (int c = 0; c < width; c++) {
        carried[(i - 1) * width + c] = sub(carried[i * width + c], mul(ratio, row[c]));
      }
    }
    jet *entry = corner;
    for (int c = 0; c < width; c++) {
      const jet ratio = mul(row[c], reciprocal);
      for (int d = 0; d <= c; d++, entry++) {
        *entry = sub(*entry, mul(ratio, row[d]));
      }
    }
  }
}

/* Eliminates column k of a triangle of `count` rows, and returns its pivot. */
LANE_INLINE jet eliminate_column(jet *corner, int k, int count) {
  const jet reciprocal = inverse(corner[packed(k, k)]);
  for (int i = k + 1; i < count; i++) {
    const jet ratio = mul(corner[packed(i, k)], reciprocal);
    for (int j = k + 1; j <= i; j++) {
      corner[packed(i, j)] = sub(corner[packed(i, j)], mul(ratio, corner[packed(j, k)]));
    }
  }
  return corner[packed(k, k)];
}

/* The same for columns k and k + 1 at once, since either pivot alone may vanish. Their block is
 * nearly singular at a large s, and its adjugate would lose those digits again for each later pair.
 * So it is solved by elimination, with the larger entry of its first column as the pivot. */
LANE_INLINE jet eliminate_pair(jet *corner, int k, int count) {
  const jet a = corner[packed(k, k)], b = corner[packed(k + 1, k)],
            d = corner[packed(k + 1, k + 1)];
  const lane_mask is_swapped = smaller(a, b);
  const jet pivot = choose(is_swapped, b, a), beside = choose(is_swapped, d, b);
  const jet per_pivot = inverse(pivot), ratio = mul(choose(is_swapped, a, b), per_pivot);
  const jet rest = sub(choose(is_swapped, b, d), mul(ratio, beside)), per_rest = inverse(rest);
  const jet determinant = mul(choose(is_swapped, scale(b, -1), a), rest);
  for (int i = k + 2; i < count; i++) {
    const jet u = corner[packed(i, k)], v = corner[packed(i, k + 1)];
    const jet upper = choose(is_swapped, v, u), lower = choose(is_swapped, u, v);
    const jet on_v = mul(sub(lower, mul(ratio, upper)), per_rest);
    const jet on_u = mul(sub(upper, mul(beside, on_v)), per_pivot);
    for (int j = k + 2; j <= i; j++) {
      const jet taken = add(mul(on_u, corner[packed(j, k)]), mul(on_v, corner[packed(j, k + 1)]));
      corner[packed(i, j)] = sub(corner[packed(i, j)], taken);
    }
  }
  return determinant;
}

/* Clears `length` entries of `corner`, and sets the border's own block. Returns 2s det(C). */
LANE_FUNCTION jet start_corner(const banded_model *model, const banded_form *form,
                               const law_point *point, jet s, jet *corner, int length) {
  const int width = border_width(model), singles = model->constraints + model->downdates;
  const jet x = variable(point->x, point->unit);
  memset(corner, 0, (size_t)length * sizeof(jet));
  for (int k = model->constraints; k < singles; k++) {
    corner[packed(k, k)] = constant(1);
  }
  /* 2s det(C), so that 1 / (2sC) is the adjugate over this. */
  const jet scaled =
      mul(scale(s, 2), affine(-form->cross * form->cross, form->on_u * form->on_v, square(x)));
  for (int k = singles; k < width; k += 2) {
    const jet reciprocal = inverse(scaled);
    corner[packed(k, k)] = mul(scale(x, form->on_v), reciprocal);
    corner[packed(k + 1, k)] = scale(reciprocal, -form->cross);
    corner[packed(k + 1, k + 1)] = mul(scale(x, form->on_u), reciprocal);
  }
  return scaled;
}

/* Eliminates the border, once the band is gone. `scaled` is from start_corner(). */
LANE_FUNCTION mgf_value finish_corner(const banded_model *model, jet s, jet scaled, product *pivots,
                                      jet *corner) {
  const int width = border_width(model), singles = model->constraints + model->downdates;
  const int count = width + (model->pinned >= 0);
  for (int k = 0; k < width; k += 1 + (k >= singles)) {
    normalise(pivots);
    multiply(pivots, k < singles ? scale(eliminate_column(corner, k, count),
                                         k < model->constraints ? -1 : 1)
                                 : mul(mul(eliminate_pair(corner, k, count), scaled), scale(s, 2)));
  }
  const jet start = scale(corner[packed(width, width)], greater(model->pinned, 0));
  const jet total = add(shift(log_of_product(pivots), -model->log_determinant), start);
  return (mgf_value){scale(total, -0.5), constant(1)};
}

LANE_FUNCTION mgf_value banded_transform(const banded_model *model, const banded_form *form,
                                         const law_point *point, const cplx *at) {
  const jet s = fixed(*at);
  jet corner[(MAX_BORDER + 1) * (MAX_BORDER + 2) / 2];
  const jet scaled =
      start_corner(model, form, point, s, corner, packed(border_width(model) + 1, 0));
  product pivots = empty_product();
  if (model->band == 1) { /* a constant, which lets the compiler drop the loops over the band */
    sweep_band(model, form, 1, point, s, &pivots, corner);
  } else {
    sweep_band(model, form, model->band, point, s, &pivots, corner);
  }
  return finish_corner(model, s, scaled, &pivots, corner);
}

#endif
