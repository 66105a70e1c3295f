/* The quantile of a signed expansion, which need not be monotone: of the points at which its tail
 * equals p, the nearest to the centre. A grid that is even in asinh((x - centre) / width) is walked
 * outward on both sides, and bisection ends at neighbouring doubles. */
#include "engine/invert.h"

/* Steps of 0.02 up to 4 resolve the oscillations of an expansion.
 * Steps of 0.25 then reach 1e17 widths. */
enum { FINE_STEPS = 200, BISECTIONS = 50 };

static double grid_point(const law_shape *shape, int side, int step) {
  const double place = step <= FINE_STEPS ? 0.02 * step : 4 + 0.25 * (step - FINE_STEPS);
  return shape->centre + (side ? 1 : -1) * shape->width * sinh(place);
}

static law_result bisect(const law *self, const law_settings *plain, double target, int side,
                         int step) {
  const bool rises = target > self->grid->tails[side][0];
  double near = grid_point(&self->shape, side, step - 1),
         far = grid_point(&self->shape, side, step);
  law_result result = {.status = STATUS_OK};
  for (int pass = 0; pass < BISECTIONS; pass++) {
    const double middle = (near + far) / 2;
    const law_result tail = law_probability(self, middle, plain);
    *((tail.value < target) == rises ? &near : &far) = middle;
    result.evaluations += tail.evaluations;
    result.error = tail.error;
    result.status = tail.status == STATUS_INACCURATE ? STATUS_INACCURATE : STATUS_OK;
  }
  result.value = (near + far) / 2;
  result.error /= fabs(law_density(self, result.value, plain).value);
  return result;
}

law_result nearest_quantile(const law *self, double p, const law_settings *settings) {
  const double target = settings->is_log ? exp(p) : p;
  law_settings plain = *settings;
  plain.is_log = false;
  if (target == 0 || target == 1) { /* only a logarithm can hold so small a tail */
    const double end = (target > 0) == settings->lower_tail ? INFINITY : -INFINITY;
    return (law_result){end, INFINITY, 0, STATUS_INACCURATE};
  }
  tail_grid *grid = self->grid;
  if (grid->lower_tail != settings->lower_tail) {
    *grid = (tail_grid){.lower_tail = settings->lower_tail};
  }
  law_result best = {NAN, INFINITY, 0, STATUS_UNREACHED};
  for (int step = 0; step < GRID_STEPS && isnan(best.value); step++) {
    for (int side = 0; side < 2; side++) {
      double *tails = grid->tails[side];
      if (step >= grid->known) {
        tails[step] = law_probability(self, grid_point(&self->shape, side, step), &plain).value;
      }
      if (step > 0 && (tails[step] - target) * (tails[0] > target ? 1 : -1) <= 0) {
        const law_result root = bisect(self, &plain, target, side, step);
        const double centre = self->shape.centre;
        best = fabs(best.value - centre) <= fabs(root.value - centre) ? best : root;
      }
    }
    grid->known = step < grid->known ? grid->known : step + 1;
  }
  return best;
}
