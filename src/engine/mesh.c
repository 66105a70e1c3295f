/* Richardson extrapolation, for a family that gives its law on ever finer meshes with an error that
 * is even in the step. Meshes are added until the limit settles. Far in a tail the error is a
 * factor, so the logit of the probability and the logarithm of the density are extrapolated. */
#include "engine/invert.h"

enum { WINDOW = 7, LEAST_MESHES = 3 };

/* However fine a mesh is, it may take this many evaluations: some twenty times the usual number. */
enum { LEAST_ALLOWANCE = 2048 };

/* How much the errors of the inversions can grow, for steps that shrink by 2/3 and 3/4 in turn. */
#define AMPLIFICATION 6.0

/* Neville's table, as its newest diagonal. */
typedef struct {
  int count;
  double squares[WINDOW], diagonal[WINDOW]; /* squared steps and limits, the newest first */
  double errors[WINDOW];                    /* of the inversions */
  double change;
} richardson;

/* Adds the value on a mesh of `cells` cells, and returns the limit at step zero with its error. */
static estimate add_mesh(richardson *table, double cells, estimate found) {
  if (!isfinite(found.value)) {
    table->count = 0;
    return (estimate){found.value, INFINITY};
  }
  const int known = table->count < WINDOW ? table->count : WINDOW - 1;
  const double square = 1 / (cells * cells);
  const double previous = table->count ? table->diagonal[table->count - 1] : NAN;
  double entry = found.value, shifted = square;
  for (int column = 0; column < known; column++) {
    const double old = table->diagonal[column], old_square = table->squares[column];
    table->diagonal[column] = entry;
    table->squares[column] = shifted;
    entry += (entry - old) / (old_square / square - 1);
    shifted = old_square;
  }
  table->diagonal[known] = entry;
  table->squares[known] = shifted;
  table->count = known + 1;
  /* A mesh counts for half as much as the next, and for nothing once it has left the window. */
  double noise = found.error;
  for (int age = known; age > 0; age--) {
    table->errors[age] = table->errors[age - 1] / 2;
    noise = greater(noise, table->errors[age]);
  }
  table->errors[0] = found.error;
  /* Two limits can agree by chance, so one mesh is trusted to cut the change 300-fold at most. That
   * is a safety margin. No check isolates it; tools/sweep.R tests only the final accuracy. */
  const double change = known ? fabs(entry - previous) : INFINITY;
  const double error = table->count < LEAST_MESHES ? INFINITY : change + table->change / 300;
  table->change = change;
  return (estimate){entry, error + AMPLIFICATION * noise};
}

static void extrapolate_logs(richardson *tables, double cells, inversion *found) {
  const log_odds odds = log_odds_of(found);
  const estimate logit =
      add_mesh(&tables[0], cells, (estimate){odds.value, found->tail.error / odds.unit});
  const estimate log_density = add_mesh(&tables[1], cells,
                                        (estimate){log(found->density.value) + found->log_scale,
                                                   found->density.error / found->density.value});
  found->is_lower = logit.value < 0;
  found->log_scale = -fabs(logit.value);
  const double tail = 1 / (1 + exp(found->log_scale));
  const double density = exp(log_density.value - found->log_scale);
  found->tail = (estimate){tail, tail * logit.error};
  found->density = (estimate){density, density * log_density.error};
}

static void extrapolate_values(richardson *tables, double cells, inversion *found) {
  const estimate lower = {found->is_lower ? found->tail.value : 1 - found->tail.value,
                          found->tail.error};
  const estimate limit = add_mesh(&tables[0], cells, lower);
  found->is_lower = limit.value < 0.5;
  found->tail = (estimate){greater(0, lesser(limit.value, 1 - limit.value)), limit.error};
  found->density = add_mesh(&tables[1], cells, found->density);
  found->density.value = greater(0, found->density.value);
}

inversion invert_on_meshes(const law *self, const inversion_request *request, inversion_rule rule) {
  inversion_request on_mesh = *request;
  on_mesh.tolerance = request->tolerance / (4 * AMPLIFICATION);
  richardson tables[2] = {{.count = 0}, {.count = 0}};
  inversion best = {.tail = {NAN, INFINITY}, .density = {NAN, INFINITY}};
  double least_error = INFINITY;
  /* A coarse mesh can have no mass at all in a tail, which looks like convergence to zero. So only
   * the finest may call a tail empty, and an absolute error counts only from a full window on. */
  const int last = self->shape.meshes - 1;
  const int first_trusted = rule == RULE_CROSSING && last >= WINDOW ? WINDOW : 0;
  int evaluations = 0;
  for (int mesh = 0; mesh <= last && least_error > request->tolerance; mesh++) {
    on_mesh.point.mesh = mesh;
    if (self->shape.mesh_work > 0) {
      on_mesh.max_evaluations =
          (int)greater(LEAST_ALLOWANCE, self->shape.mesh_work / self->shape.mesh_sizes[mesh]);
    }
    inversion found = rule == RULE_CROSSING ? invert_by_crossing(self, &on_mesh)
                                            : invert_by_contour(self, &on_mesh);
    evaluations += found.evaluations;
    if (mesh == last && found.tail.error == 0) {
      best = found;
      break;
    }
    if (found.is_absolute) {
      extrapolate_values(tables, self->shape.mesh_sizes[mesh], &found);
    } else {
      extrapolate_logs(tables, self->shape.mesh_sizes[mesh], &found);
    }
    /* The law's own measure is usually the laxer, but not for the logarithm of a high density. */
    const double aimed = relative_error(self, request, &found);
    found.is_absolute = found.is_absolute || self->shape.is_absolute;
    const double error = greater(aimed, relative_error(self, request, &found));
    if (mesh >= first_trusted && error <= least_error) {
      best = found;
      least_error = error;
    }
  }
  best.evaluations = evaluations;
  best.is_absolute = best.is_absolute || self->shape.is_absolute;
  return best;
}
