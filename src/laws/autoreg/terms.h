/* What a fitted constant or trend does to the transform of the AR(1).
 *
 * Let f_0 = 1 and f_1 = t - mean(t), with mean squares N_0 = 1 and N_1 = k_1 / 12, and for a path y
 *   level_j = h sum f_j y_(t-1),   shock_j = sum f_j e_t.
 * Fitting f_j adds (2v level_j^2 - 2s level_j shock_j) / N_j to the form F of
 * laws/autoreg/bridge.h. A polynomial path p then meets any y only in F(p, y) = sum shock_j(p)
 * shock_j(y) / N_j. So the determinant is that of the inner values with both levels held at zero,
 * times that of F on the polynomials and on two paths that carry the ends. */
#ifndef NEARUNIT_LAWS_AUTOREG_TERMS_H
#define NEARUNIT_LAWS_AUTOREG_TERMS_H

#include "laws/autoreg/bridge.h"

/* The two paths: the first has y_0 = 0 and the second y_0 = 1. */
enum { LAST, FIRST };

typedef struct {
  jet level[2][2]; /* [path][term], of the modes of the bridge with ends (0, 1) and (1, 0) */
  jet variance[2]; /* G_j: of the levels of the inner values, given the ends */
  jet jacobian;    /* from those modes to their detrended ends */
} projections;

typedef struct {
  jet form[2][2];  /* F on the two paths; only the upper triangle is set */
  jet shock[2][2]; /* [path][term] */
} end_paths;

/* With 1 / R_1 the level of the even mode, and k_1 / (2 R_3) that of the odd one against f_1,
 *   G_0 = (1 - 1 / R_1) / mu^2,   G_1 = N_1 (1 - 3 / R_3) / mu^2. */
LANE_INLINE void project(const autoreg_model *model, jet mu2, const bridge *span,
                         projections *out) {
  const double h = model->h, k1 = 1 - h * h, k2 = 1 - 4 * h * h;
  const jet per_mu2 = inverse(mu2), twice_a = scale(span->a, 2);
  jet per_r1 = scale(mul(span->even_energy, per_mu2), 2);
  jet per_r3 = scale(mul(sub(span->odd_energy, twice_a), per_mu2), 2 / k1);
  const jet even_gap = affine(1, -1, per_r1), odd_gap = affine(1, -3, per_r3);
  out->jacobian = model->terms == 2 ? mul(even_gap, odd_gap) : even_gap;
  out->variance[0] = mul(even_gap, per_mu2);
  out->variance[1] = scale(mul(odd_gap, per_mu2), k1 / 12);
  if (any(span->has_fraction)) {
    const lane_mask near = span->has_fraction;
    per_r1 = choose(near, inverse(span->tails.r1), per_r1);
    per_r3 = choose(near, inverse(span->tails.r3), per_r3);
    const jet common = quotient(per_r3, span->a);
    out->variance[0] = choose(near, scale(mul(common, per_r1), k1 / 4), out->variance[0]);
    out->variance[1] =
        choose(near, scale(quotient(common, span->tails.r5), k1 * k2 / 48), out->variance[1]);
  }
  const jet even_tilt = affine(-h / 4, h / 4, per_r1), odd_tilt = scale(per_r3, k1 / 4);
  out->level[LAST][0] = affine(-h / 2, 0.5, per_r1);
  out->level[FIRST][0] = affine(h / 2, 0.5, per_r1);
  out->level[LAST][1] = add(even_tilt, odd_tilt);
  out->level[FIRST][1] = sub(even_tilt, odd_tilt);
}

/* Summation by parts gives the shocks of a path from its ends and levels. */
LANE_INLINE void start_paths(double h, const bridge *span, end_paths *out) {
  out->form[LAST][LAST] = span->up;
  out->form[LAST][FIRST] = scale(span->coupling, -1);
  out->form[FIRST][FIRST] = span->down;
  out->shock[LAST][0] = constant(1);
  out->shock[FIRST][0] = constant(-1);
  out->shock[LAST][1] = constant((1 - h) / 2);
  out->shock[FIRST][1] = constant((1 + h) / 2);
}

/* The modes themselves. For an explosive root F is tiny on the last one, and in this basis each
 * tiny entry is computed as such.
 *
 * The shocks of the last mode L would cancel in summation by parts. But they obey the recurrence of
 * the modes, so they combine L and the first mode M. Matching both ends, with q = rho - hs, gives
 *   q (L_t - rho L_(t-1)) = h ((up - rho s - 2hv) L_(t-1) + W M_(t-1)),
 * and summing against f_j gives shock_j from the levels. It serves unless q is small. */
LANE_INLINE void mode_paths(const autoreg_model *model, const bridge_arguments *at,
                            const bridge *span, const projections *fit, end_paths *out) {
  const double h = model->h;
  start_paths(h, span, out);
  for (int path = 0; path < 2; path++) {
    const jet *level = fit->level[path];
    out->shock[path][0] = sub(out->shock[path][0], scale(level[0], model->c));
    out->shock[path][1] = sub(out->shock[path][1], add(level[0], scale(level[1], model->c)));
  }
  if (model->growth > 0) {
    const jet q = affine(model->rho, -h, at->s);
    const jet own = sub(span->up, add(scale(at->s, model->rho), scale(at->v, 2 * h)));
    for (int j = 0; j < 2; j++) {
      const jet sum = add(mul(own, fit->level[LAST][j]), mul(span->coupling, fit->level[FIRST][j]));
      out->shock[LAST][j] = choose(smaller_than(q, 0.5), out->shock[LAST][j], quotient(sum, q));
    }
  }
  for (int j = 0; j < model->terms; j++) {
    const double weight = j ? 12 / (1 - h * h) : 1;
    for (int row = 0; row < 2; row++) {
      for (int column = row; column < 2; column++) {
        const jet a = fit->level[row][j], b = fit->level[column][j];
        const jet cross = add(mul(a, out->shock[column][j]), mul(b, out->shock[row][j]));
        const jet change = sub(scale(mul(at->v, mul(a, b)), 2), mul(at->s, cross));
        out->form[row][column] = add(out->form[row][column], scale(change, weight));
      }
    }
  }
}

/* F on the last path, the first path and the constant one, once the path t is eliminated. */
typedef struct {
  jet last, cross, first, with_flat[2];
  double flat;
  double normaliser; /* the pivot of the path t, over its level squared */
} reduced_form;

LANE_INLINE reduced_form reduce(const autoreg_model *model, const end_paths *paths) {
  const double c = model->c, n1 = (1 - model->h * model->h) / 12;
  reduced_form form = {paths->form[LAST][LAST],
                       paths->form[LAST][FIRST],
                       paths->form[FIRST][FIRST],
                       {scale(paths->shock[LAST][0], -c), scale(paths->shock[FIRST][0], -c)},
                       c * c,
                       1};
  if (model->terms == 2) {
    const double mean_shock = 1 - c * (1 - model->h) / 2;
    const double pivot = mean_shock * mean_shock + c * c * n1;
    jet with_line[2];
    for (int path = 0; path < 2; path++) {
      const jet *shock = paths->shock[path];
      with_line[path] = sub(scale(shock[0], mean_shock), scale(shock[1], c));
      form.with_flat[path] =
          scale(add(scale(shock[0], c * n1), scale(shock[1], mean_shock)), -c * c / pivot);
    }
    form.last = sub(form.last, scale(square(with_line[LAST]), 1 / pivot));
    form.cross = sub(form.cross, scale(mul(with_line[LAST], with_line[FIRST]), 1 / pivot));
    form.first = sub(form.first, scale(square(with_line[FIRST]), 1 / pivot));
    form.flat *= c * c * n1 / pivot;
    form.normaliser = pivot / (n1 * n1);
  }
  return form;
}

/* Leading minors of that form, on the last path, the first less the constant, and the constant.
 * The first two have y_0 = 0, so third / second is the least F at y_0 = 1. */
typedef struct {
  jet first, second, third;
} minors;

/* a^2 first - 2ab cross + b^2 last */
LANE_INLINE jet adjugate_form(jet last, jet cross, jet first, jet a, jet b) {
  return add(mul(a, sub(mul(a, first), scale(mul(b, cross), 2))), mul(square(b), last));
}

/* For the paths with both levels zero, F gains level_j^2 / G_j. G_j can be nearly zero, so those
 * `penalties` terms enter by the Cauchy-Binet formula, in which their squares never appear. */
LANE_INLINE minors minors_of(const reduced_form *form, const projections *fit, int penalties,
                             double h) {
  const jet *flat = form->with_flat;
  const jet mixed = sub(form->cross, flat[LAST]);
  const jet free_path = shift(sub(form->first, scale(flat[FIRST], 2)), form->flat);
  minors result = {
      form->last, sub(mul(form->last, free_path), square(mixed)),
      sub(scale(sub(mul(form->last, form->first), square(form->cross)), form->flat),
          adjugate_form(form->last, form->cross, form->first, flat[LAST], flat[FIRST]))};
  jet a[2], b[2], precision[2];
  for (int j = 0; j < penalties; j++) { /* levels against a trend that is odd about the middle */
    a[j] = sub(fit->level[LAST][j], scale(fit->level[LAST][0], j * h / 2));
    b[j] = sub(fit->level[FIRST][j], scale(fit->level[FIRST][0], j * h / 2));
    precision[j] = inverse(fit->variance[j]);
    const jet second = adjugate_form(form->last, mixed, free_path, a[j], b[j]);
    const jet third =
        sub(scale(adjugate_form(form->last, form->cross, form->first, a[j], b[j]), form->flat),
            square(sub(mul(a[j], flat[FIRST]), mul(b[j], flat[LAST]))));
    result.first = add(result.first, mul(precision[j], square(a[j])));
    result.second = add(result.second, mul(precision[j], second));
    result.third = add(result.third, mul(precision[j], third));
  }
  if (penalties == 2) {
    const jet area = sub(mul(a[0], b[1]), mul(a[1], b[0]));
    const jet both = mul(mul(area, precision[0]), mul(area, precision[1]));
    result.second = add(result.second, both);
    result.third = add(result.third, scale(both, form->flat));
  }
  return (minors){result.first, scale(result.second, form->normaliser),
                  scale(result.third, form->normaliser)};
}

/* The logarithm of a product of two pivots. On a ray each has its phase in (arg s - pi, arg s).
 * Elsewhere both have positive real parts where M is finite, and two negative ones are marked. */
LANE_INLINE jet log_two_pivots(jet product, cplx first, cplx s, bool is_ray) {
  jet value = logarithm(product);
  lanes turn = lanes_choose(below(1e6 * lanes_abs(first.im) + first.re, 0) &
                                below(lanes_abs(value.value.im), 1),
                            broadcast(2 * LAW_PI), broadcast(0));
  if (is_ray) {
    const lanes beyond = value.value.im - 2 * lanes_atan2(s.im, s.re);
    const lanes wrap =
        lanes_choose(below(beyond, 0),
                     lanes_choose(below(beyond, -2 * LAW_PI), broadcast(2 * LAW_PI), broadcast(0)),
                     broadcast(-2 * LAW_PI));
    turn = lanes_choose(below(1e6 * s.im - lanes_abs(s.re), 0), turn, wrap);
  }
  value.value.im += turn;
  return value;
}

/* Adds the deterministic terms to the log determinant, and returns the least F at y_0 = 1. */
LANE_FUNCTION jet fit_terms(const autoreg_model *model, const bridge_arguments *at,
                            const bridge *span, bool is_ray, jet *log_determinant) {
  projections fit;
  project(model, at->mu2, span, &fit);
  end_paths paths;
  minors found = {constant(1), constant(1), constant(0)};
  if (!all(span->is_split)) { /* near mu = 0 the modes are polynomials, and so no basis */
    start_paths(model->h, span, &paths);
    const reduced_form form = reduce(model, &paths);
    found = minors_of(&form, &fit, model->terms, model->h);
  }
  if (any(span->is_split)) {
    mode_paths(model, at, span, &fit, &paths);
    const reduced_form form = reduce(model, &paths);
    const minors split = minors_of(&form, &fit, 0, model->h);
    const jet rescale = square(inverse(fit.jacobian));
    found.first = choose(span->is_split, split.first, found.first);
    found.second = choose(span->is_split, mul(split.second, rescale), found.second);
    found.third = choose(span->is_split, mul(split.third, rescale), found.third);
  }
  jet sum = log_two_pivots(found.second, found.first.value, at->s.value, is_ray);
  for (int j = 0; j < model->terms; j++) {
    sum = add(sum, logarithm(fit.variance[j]));
  }
  *log_determinant = add(*log_determinant, sum);
  return quotient(found.third, found.second);
}

#endif
