/* The sweep of laws/locstat/locstat.h at order 1, where a cell is exact for constant profiles.
 *
 * The state is (Z, b, l). With orthonormal regressors f, b = int f Z and l = int k f Z (masses
 * included), and fitting them adds b'Cb - 2b'l to Q, where C = int k f f'. */
#ifndef NEARUNIT_LAWS_LOCSTAT_EXACT_H
#define NEARUNIT_LAWS_LOCSTAT_EXACT_H

#include "laws/locstat/model.h"
#include "laws/locstat/state.h"
#include "laws/ou.h"
#include "special/fraction.h"

#define ROOT_12 3.4641016151377544

typedef struct {
  tilted_state state;
  jet gram[3]; /* C: the entries 00, 01, 11 */
  jet s;
  int terms, size;
} sweep;

/* Puts level * f(t) + tilt * f' in b's share of `g`, times `on_b`, and in l's, times `k`. */
LANE_INLINE void load_regressors(const sweep *pass, double t, jet level, jet tilt, double on_b,
                                 jet k, jet *g) {
  g[0] = constant(0);
  for (int j = 0; j < pass->terms; j++) {
    const jet value = j ? scale(add(scale(level, t - 0.5), tilt), ROOT_12) : level;
    g[1 + j] = scale(value, on_b);
    g[1 + pass->terms + j] = mul(value, k);
  }
}

LANE_INLINE void add_to_gram(sweep *pass, jet mass, double t, double length) {
  pass->gram[0] = add(pass->gram[0], mass);
  const double trend = ROOT_12 * (t - 0.5);
  pass->gram[1] = add(pass->gram[1], scale(mass, trend));
  pass->gram[2] = add(pass->gram[2], scale(mass, trend * trend + length * length));
}

/* The share of the term mass * Z(t)^2 in l and C. */
LANE_FUNCTION void regress_mass(sweep *pass, double mass, double t) {
  if (pass->terms > 0) {
    jet g[MAX_STATE];
    load_regressors(pass, t, constant(1), constant(0), 0, constant(mass), g);
    shear(&pass->state, pass->size, 0, 1, pass->size, g);
    add_to_gram(pass, constant(mass), t, 0);
  }
}

/* The whole of that term. */
LANE_FUNCTION void pass_mass(sweep *pass, double mass, double t) {
  tilt_first(&pass->state, pass->size, scale(pass->s, mass));
  regress_mass(pass, mass, t);
}

/* The terms of laws/ou.h. Most cells are short, and a longer series then saves the exponential. */
LANE_INLINE ou_terms cell_terms(ou_arguments at) {
  if (!all(smaller_than(at.mu2, 2))) {
    ou_terms terms = ou_evaluate(at);
    terms.decay = choose(terms.near_zero, constant(1), terms.decay);
    return terms;
  }
  ou_terms terms = ou_by_series(at, all(smaller_than(at.mu2, 1.0 / 16)) ? OU_SERIES_TERMS : 10);
  terms.decay = constant(1);
  return terms;
}

/* Given its ends, the integrals of Z and of (t - middle) Z over a unit cell are independent, with
 * means (left + right) / (2 R_1) and (right - left) / (4 R_3), and variances G_0 and G_1. */
typedef struct {
  jet level, tilt;
  jet variance[2];
} cell_integrals;

LANE_FUNCTION void integrate_cell(const jet *mu2, cell_integrals *out) {
  const fraction_tails tails = coth_tails(scale(*mu2, 0.25));
  out->level = scale(inverse(tails.r1), 0.5);
  out->tilt = scale(inverse(tails.r3), 0.25);
  out->variance[0] = scale(mul(out->level, out->tilt), 2);
  out->variance[1] = scale(quotient(out->tilt, tails.r5), 1.0 / 12);
}

/* The left end's share of b and l if `side` is -1; the right end's and the bridge's if it is 1. */
LANE_FUNCTION void regress_cell(sweep *pass, const double *cell, const jet *k,
                                const cell_integrals *integrals, double side) {
  const double h = cell[CELL_LENGTH];
  jet g[MAX_STATE];
  load_regressors(pass, cell[MIDDLE], scale(integrals->level, h),
                  scale(integrals->tilt, side * h * h), 1, *k, g);
  shear(&pass->state, pass->size, 0, 1, pass->size, g);
  if (side > 0) {
    for (int j = 0; j < pass->terms; j++) {
      load_regressors(pass, cell[MIDDLE], constant(j ? 0 : h), constant(j ? h * h : 0), 1, *k, g);
      add_outer(&pass->state, pass->size, 1, scale(integrals->variance[j], cell[VARIANCE] * h), g);
    }
    add_to_gram(pass, scale(*k, h), cell[MIDDLE], h);
  }
}

/* With r = ch and mu^2 = r^2 - 2 s k a^2 h^2, the cell tilts its left end by s k h S / D. Given
 * that end, the right one has mean left / D and variance a^2 h S / D. */
LANE_INLINE void pass_exact_cell(sweep *pass, int size, const double *cell, jet k) {
  const double h = cell[CELL_LENGTH], r = cell[ROOT] * h, noise = cell[VARIANCE] * h;
  const jet eta = scale(mul(pass->s, k), h), excess = scale(eta, 2 * noise);
  const ou_arguments at = {affine(r * r, -1, excess), constant(r), excess};
  const ou_terms terms = cell_terms(at);
  const jet reciprocal = inverse(terms.determinant), share = mul(terms.sinhc, reciprocal);
  tilted_state *state = &pass->state;
  state->exponent = add(state->exponent, terms.exponent);
  multiply(&state->determinant, terms.determinant);
  tilt_first(state, size, mul(eta, share));

  const jet factor = mul(terms.decay, reciprocal), variance = scale(share, noise);
  if (size == 1) {
    advance_one(state, size, 0, factor, variance);
    return;
  }
  cell_integrals integrals;
  integrate_cell(&at.mu2, &integrals);
  regress_cell(pass, cell, &k, &integrals, -1);
  advance_one(state, size, 0, factor, variance);
  regress_cell(pass, cell, &k, &integrals, 1);
}

/* b'Cb - 2b'l = -2b'g with g = l - Cb / 2, and -2 b g = ((wb - g)^2 - (wb + g)^2) / (2w) for any w.
 * A w of the size of k keeps the two squares from cancelling. */
LANE_FUNCTION void remove_fit(sweep *pass, double w) {
  const int b = 1, l = b + pass->terms;
  for (int j = 0; j < pass->terms; j++) {
    for (int sign = 1; sign >= -1; sign -= 2) {
      jet v[MAX_STATE];
      for (int i = 0; i < MAX_STATE; i++) {
        v[i] = constant(i == l + j);
      }
      for (int i = 0; i < pass->terms; i++) {
        v[b + i] = affine(i == j ? sign * w : 0, -0.5, pass->gram[i + j]);
      }
      const jet eta = scale(pass->s, -sign / (2 * w));
      tilt_along(&pass->state, pass->size, &eta, v);
    }
  }
}

LANE_FUNCTION jet sweep_exact(const locstat_model *model, const law_point *point, const cplx *at) {
  const locstat_mesh *mesh = &model->meshes[point->mesh];
  sweep pass;
  pass.s = fixed(*at);
  pass.terms = model->terms;
  pass.size = 1 + 2 * model->terms;
  pass.gram[0] = pass.gram[1] = pass.gram[2] = constant(0);
  start_state(&pass.state, pass.size, 0, model->start_mean, model->start_sd);

  double size_of_k = fabs(model->end_mass);
  for (size_t i = 0; i < mesh->count; i++) {
    const double *cell = mesh->cells + CELL_FIELDS * i;
    const double k_value = point->x * cell[WEIGHT] + cell[TILT];
    const jet k = variable(k_value, point->unit * cell[WEIGHT]);
    size_of_k += fabs(k_value) * cell[CELL_LENGTH] + fabs(cell[MASS]);
    if (cell[MASS] != 0) {
      pass_mass(&pass, cell[MASS], cell[MIDDLE] - cell[CELL_LENGTH] / 2);
    }
    if (pass.size == 1) { /* a copy of its own, in which the loops vanish */
      pass_exact_cell(&pass, 1, cell, k);
    } else {
      pass_exact_cell(&pass, pass.size, cell, k);
    }
  }
  /* The step that cancels most comes last: the fit, or under explosive growth the end's mass. */
  (model->is_explosive ? regress_mass : pass_mass)(&pass, model->end_mass, 1);
  remove_fit(&pass, size_of_k > 0 ? size_of_k : 1);
  if (model->is_explosive) {
    tilt_first(&pass.state, 1, scale(pass.s, model->end_mass));
  }
  return add(log_weight(&pass.state), scale(pass.s, mesh->kappa));
}

#endif
