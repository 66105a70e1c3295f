/* The sweep of laws/locstat/locstat.h above order 1, where a cell is a symmetric splitting.
 *
 * Most of an integrated path lies along the fitted terms, so to subtract them from Q at the end
 * would cancel its digits. The sweep follows the residual R = Z - beta_0 - beta_1 t instead. With
 * f = (1, t - 1/2), the fit is the beta at which b = int f R vanishes, so
 *   E exp(sQ) = det(db / dbeta) int E[exp(sQ) delta(b)] dbeta.
 * The state is (R, Z', ..., Y, beta, b). Beta has a normal prior, which is divided out at the end.
 */
#ifndef NEARUNIT_LAWS_LOCSTAT_INTEGRATED_H
#define NEARUNIT_LAWS_LOCSTAT_INTEGRATED_H

#include "laws/locstat/model.h"
#include "laws/locstat/state.h"

typedef struct {
  tilted_state state;
  jet s;
  int order, terms, size;
} residual_sweep;

/* Integrates the derivatives over a time `step`, with Y held constant. */
LANE_FUNCTION void integrate_derivatives(residual_sweep *pass, double step) {
  jet g[MAX_STATE];
  for (int source = 1; source < pass->order; source++) {
    double term = 1;
    for (int i = source - 1; i >= 0; i--) {
      term *= step / (source - i);
      g[i] = constant(term);
    }
    shear(&pass->state, pass->size, source, 0, source, g);
  }
  if (pass->terms > 1) {
    g[0] = constant(-step);
    shear(&pass->state, pass->size, pass->order + 1, 0, 1, g);
  }
}

/* The term mass * R^2 of Q. */
LANE_FUNCTION void tilt_residual(residual_sweep *pass, const jet *mass) {
  tilt_first(&pass->state, pass->size, mul(pass->s, *mass));
}

LANE_INLINE void pass_split_cell(residual_sweep *pass, const double *cell, jet k) {
  const double h = cell[CELL_LENGTH], r = cell[ROOT] * h;
  const int y = pass->order - 1, b = pass->order + pass->terms;
  const jet mass = scale(k, h);
  integrate_derivatives(pass, h / 2);
  tilt_residual(pass, &mass);
  if (pass->terms > 0) {
    jet g[MAX_STATE];
    g[b] = constant(h);
    g[b + 1] = constant(h * (cell[MIDDLE] - 0.5));
    shear(&pass->state, pass->size, 0, b, pass->size, g);
  }
  advance_one(&pass->state, pass->size, y, constant(exp(r)),
              constant(cell[VARIANCE] * h * variance_share(r)));
  integrate_derivatives(pass, h / 2);
}

LANE_FUNCTION void draw_beta(residual_sweep *pass, double prior) {
  for (int j = pass->order; j < pass->order + pass->terms; j++) {
    pass->state.covariance[j][j] = constant(prior);
  }
  if (pass->terms > 0) {
    pass->state.covariance[0][0] = constant(prior);
    pass->state.covariance[0][pass->order] = constant(-prior);
  }
}

/* Sets b to zero, and divides the prior out. `slope` is db_1 / dbeta_1, but for its sign. */
LANE_FUNCTION void solve_for_beta(residual_sweep *pass, double prior, double slope) {
  for (int j = pass->terms - 1; j >= 0; j--) {
    tilt_last(&pass->state, pass->size--, 0, -0.5 / (j ? prior * slope * slope : prior));
  }
  for (int j = 0; j < pass->terms; j++) {
    tilt_last(&pass->state, pass->size--, 1, 0.5 / prior);
  }
}

LANE_FUNCTION jet sweep_integrated(const locstat_model *model, const law_point *point,
                                   const cplx *at) {
  const locstat_mesh *mesh = &model->meshes[point->mesh];
  residual_sweep pass;
  pass.s = fixed(*at);
  pass.order = model->order;
  pass.terms = model->terms;
  pass.size = model->order + 2 * model->terms;
  start_state(&pass.state, pass.size, model->order - 1, model->start_mean, model->start_sd);
  draw_beta(&pass, model->prior);

  double slope = 0;
  for (size_t i = 0; i < mesh->count; i++) {
    const double *cell = mesh->cells + CELL_FIELDS * i;
    if (cell[MASS] != 0) {
      const jet mass = constant(cell[MASS]);
      tilt_residual(&pass, &mass);
    }
    pass_split_cell(&pass, cell,
                    variable(point->x * cell[WEIGHT] + cell[TILT], point->unit * cell[WEIGHT]));
    slope += cell[CELL_LENGTH] * (cell[MIDDLE] - 0.5) * (cell[MIDDLE] - 0.5);
  }
  const jet end_mass = constant(model->end_mass);
  tilt_residual(&pass, &end_mass);
  solve_for_beta(&pass, model->prior, slope);
  return log_weight(&pass.state);
}

#endif
