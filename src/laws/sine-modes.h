/* The transform of laws/banded.h for a band of 1, at a cost that does not grow with the size.
 *
 * Without its two end values the band is tridiagonal Toeplitz. So the sine transform diagonalises
 * it at every s, with eigenvalues alpha + beta mu_k, where mu_k = 4 sin^2(pi k / (2 size - 2)). The
 * ends join the border. If w_k is the k-th row of the transformed border, the inner values leave
 *   sum of w_k w_k' / (alpha + beta mu_k)   and   sum of log(alpha + beta mu_k).
 * The lowest modes are summed one by one. Above a cutoff, whose first eigenvalue is mu, put
 * x_k = 2 mu / mu_k - 1, q^2 = 1 + alpha / (beta mu) and r = (1 - q) / (1 + q). Then
 *   mu_k / (alpha + beta mu_k)       = (1 + 2 sum of r^j T_j(x_k)) / (beta q)
 *   log((alpha + beta mu_k) / mu_k)  = log(beta (1 + q)^2 / 4) - 2 sum of r^j T_j(x_k) / j
 * over j > 0, and the sums over k of each Chebyshev polynomial T_j do not depend on s.
 * R/law-sine-modes.R makes them. */
#ifndef NEARUNIT_LAWS_SINE_MODES_H
#define NEARUNIT_LAWS_SINE_MODES_H

#include "laws/banded.h"

/* The cutoffs double from the first. With this many terms, the first cutoff at which the series
 * converges is about the cheapest. R/law-sine-modes.R has the same three numbers. */
enum { FIRST_CUTOFF = 4, MAX_MODES = 1024, SERIES_TERMS = 28 };

/* The last power of r that is kept. The rounding of the two ends' pivots is larger. */
#define SMALLEST_POWER 1e-14

/* A row of `sums` is a packed triangle over the border, the last value and the first, and then a
 * term of the logarithm. There is one for each low mode, and then SERIES_TERMS for each cutoff. */
typedef struct {
  const double *eigenvalues, *sums;
} sine_modes;

static inline int low_modes(size_t size) {
  return size - 2 < MAX_MODES ? (int)size - 2 : MAX_MODES;
}

static inline size_t rows_of_sums(size_t size) {
  size_t rows = (size_t)low_modes(size);
  for (size_t cutoff = FIRST_CUTOFF; cutoff <= MAX_MODES && cutoff < size - 2; cutoff *= 2) {
    rows += SERIES_TERMS;
  }
  return rows;
}

static inline int length_of_row(int width) { return packed(width + 2, 0) + 1; }

typedef struct {
  int cutoff, terms;
  int first_row; /* of the series in `sums` */
  jet q, ratio;
} mode_plan;

/* The first cutoff at which the series converges on every lane, or else all the modes. The cutoff
 * is negative if those are too many. The phase of the logarithm needs beta > 0 at s = 0. */
LANE_INLINE mode_plan plan_modes(const banded_model *model, const sine_modes *modes, jet alpha,
                                 jet beta) {
  const size_t inner = model->size - 2;
  const double largest_norm = pow(SMALLEST_POWER, 2.0 / SERIES_TERMS);
  const jet zeta = quotient(alpha, beta);
  int row = low_modes(model->size);
  for (int cutoff = FIRST_CUTOFF;
       cutoff <= MAX_MODES && (size_t)cutoff + SERIES_TERMS / 2 < inner &&
       model->precision.near[1] < 0;
       cutoff *= 2, row += SERIES_TERMS) {
    const jet relative = scale(zeta, 1 / modes->eigenvalues[cutoff]), q = root(shift(relative, 1));
    const jet ratio = quotient(scale(relative, -1), square(shift(q, 1)));
    const lanes norm = c_norm(ratio.value);
    if (all(below(norm, largest_norm))) {
      /* The slope needs the term in r even where r is 0. */
      const double terms = 2 + floor(2 * log(SMALLEST_POWER) / log(lanes_largest(norm)));
      return (mode_plan){cutoff, (int)lesser(terms, SERIES_TERMS), row, q, ratio};
    }
  }
  return (mode_plan){.cutoff = inner <= MAX_MODES ? (int)inner : -1};
}

/* Takes the weighted sum of `count` rows from `total`. Four entries at a time stay in registers,
 * and the last four may overlap those before them. */
LANE_FUNCTION void subtract_rows(const double *rows, int length, const jet *weights, int count,
                                 jet *total) {
  for (int done = 0; done < length; done += 4) {
    const int from = done + 4 <= length ? done : length - 4;
    jet first = constant(0), second = first, third = first, fourth = first;
    const double *entry = rows + from;
    for (int k = 0; k < count; k++, entry += length) {
      first = add(first, scale(weights[k], entry[0]));
      second = add(second, scale(weights[k], entry[1]));
      third = add(third, scale(weights[k], entry[2]));
      fourth = add(fourth, scale(weights[k], entry[3]));
    }
    const jet sums[] = {first, second, third, fourth};
    for (int j = done; j < from + 4; j++) {
      total[j] = sub(total[j], sums[j - from]);
    }
  }
}

/* Eliminates the inner values. Returns the part of the log determinant that is not in `pivots`. */
LANE_INLINE jet sum_modes(const banded_model *model, const sine_modes *modes, const mode_plan *plan,
                          jet alpha, jet beta, product *pivots, jet *corner) {
  enum { BATCH = 32 }; /* rows whose weights stay in the first cache; at least SERIES_TERMS */
  const int length = length_of_row(border_width(model));
  jet weights[BATCH];
  for (int from = 0; from < plan->cutoff; from += BATCH) {
    const int count = plan->cutoff - from < BATCH ? plan->cutoff - from : BATCH;
    for (int k = 0; k < count; k++) {
      const jet eigenvalue = add(alpha, scale(beta, modes->eigenvalues[from + k]));
      multiply(pivots, eigenvalue);
      normalise(pivots);
      weights[k] = inverse(eigenvalue);
    }
    subtract_rows(modes->sums + (ptrdiff_t)from * length, length, weights, count, corner);
  }
  if (plan->terms == 0) {
    return constant(0);
  }
  const jet divisor = mul(beta, plan->q);
  weights[0] = inverse(divisor);
  for (int j = 1; j < plan->terms; j++) {
    weights[j] = mul(weights[j - 1], plan->ratio);
  }
  subtract_rows(modes->sums + (ptrdiff_t)plan->first_row * length, length, weights, plan->terms,
                corner);
  const jet leading = logarithm(mul(beta, square(affine(0.5, 0.5, plan->q))));
  return sub(scale(leading, (double)model->size - 2 - plan->cutoff),
             mul(corner[length - 1], divisor));
}

/* Eliminates row k, which is the last one left, and returns its pivot. */
LANE_INLINE jet eliminate_last(jet *corner, int k) {
  const jet *row = corner + packed(k, 0);
  const jet reciprocal = inverse(row[k]);
  for (int i = 0; i < k; i++) {
    const jet ratio = mul(row[i], reciprocal);
    for (int j = 0; j <= i; j++) {
      corner[packed(i, j)] = sub(corner[packed(i, j)], mul(ratio, row[j]));
    }
  }
  return row[k];
}

/* Returns false, and no result, where the series do not converge. */
LANE_FUNCTION __attribute__((noinline)) bool
modal_transform(const banded_model *model, const sine_modes *modes, const banded_form *form,
                const law_point *point, const cplx *at, mgf_value *result) {
  const band_form *p = &model->precision, *f = &form->fixed, *v = &form->varying;
  const jet s = fixed(*at), coupling = pencil(p->near[1], f->near[1], v->near[1], point, s);
  const jet alpha = pencil(p->near[0] + 2 * p->near[1], f->near[0] + 2 * f->near[1],
                           v->near[0] + 2 * v->near[1], point, s);
  const jet beta = scale(coupling, -1);
  const mode_plan plan = plan_modes(model, modes, alpha, beta);
  if (plan.cutoff < 0) {
    return false;
  }
  const int width = border_width(model);
  jet corner[(MAX_BORDER + 2) * (MAX_BORDER + 3) / 2 + 1];
  const jet scaled = start_corner(model, form, point, s, corner, length_of_row(width));
  product pivots = empty_product();
  const jet rest = sum_modes(model, modes, &plan, alpha, beta, &pivots, corner);

  /* Each end meets the inner values only in its neighbour. */
  jet *last = corner + packed(width, 0), *first = corner + packed(width + 1, 0);
  for (int c = 0; c < width; c++) {
    last[c] = shift(mul(last[c], coupling), border_row(model, model->size - 1)[c]);
    first[c] = shift(mul(first[c], coupling), border_row(model, 0)[c]);
  }
  const jet twice = square(coupling);
  last[width] = add(mul(last[width], twice), pencil(p->near[0] + p->last, f->near[0] + f->last,
                                                    v->near[0] + v->last, point, s));
  first[width] = mul(first[width], twice);
  first[width + 1] =
      add(mul(first[width + 1], twice),
          pencil(p->near[0] + p->first, f->near[0] + f->first, v->near[0] + v->first, point, s));
  for (int k = width + 1; k >= width + (model->pinned >= 0); k--) {
    multiply(&pivots, eliminate_last(corner, k));
    normalise(&pivots);
  }
  *result = finish_corner(model, s, scaled, &pivots, corner);
  result->exponent = sub(result->exponent, scale(rest, 0.5));
  return true;
}

#endif
