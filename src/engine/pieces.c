#include "engine/pieces.h"

#include <float.h>

void start_pieces(piece_table *table, double origin, double width, int nodes, int max_depth,
                  double tolerance) {
  table->origin = origin;
  table->width = width;
  table->nodes = nodes;
  table->max_depth = max_depth;
  table->tolerance = tolerance;
  table->count = table->oldest = 0;
}

/* In a shorter series the fourth pair from the end is among the first terms, which fall unevenly.
 */
enum { LONG_SERIES = 13 };

/* The nodes are the zeros of the next polynomial, taken from left to right. */
static piece fill_piece(const piece_table *table, double from, double to, piece_function *function,
                        void *context) {
  const int count = table->nodes;
  piece part = {.from = from, .to = to, .count = count, .is_empty = true};
  bool has_value = false;
  double noise = 0, size = 0;
  for (int j = 0; j < count; j++) {
    const double u = -cos(LAW_PI * (j + 0.5) / count);
    const estimate found = function(context, from + (to - from) * (1 + u) / 2, j == 0);
    noise = found.error > noise || isnan(found.error) ? found.error : noise;
    part.is_empty = part.is_empty && found.value == -INFINITY && found.error == 0;
    has_value = has_value || (isfinite(found.value) && isfinite(found.error));
    size = greater(size, fabs(found.value));
    double before = u, polynomial = 1;
    for (int k = 0; k < count; k++) {
      part.coefficients[k] += (k ? 2.0 : 1.0) / count * found.value * polynomial;
      const double next = 2 * u * polynomial - before;
      before = polynomial;
      polynomial = next;
    }
  }
  /* The terms left out continue the fall of the last two pairs. */
  const double *last = part.coefficients + count - 4;
  const double newer = fabs(last[2]) + fabs(last[3]), older = fabs(last[0]) + fabs(last[1]);
  double truncation = newer * lesser(1, 2 * newer / older + 0.05);
  /* The last pair may be small by chance, so the fall over the three before it counts too. */
  if (count >= LONG_SERIES) {
    const double fall = lesser(1, sqrt(older / (fabs(last[-4]) + fabs(last[-3]))));
    truncation = greater(truncation, older * fall * lesser(1, 3 * fall));
  }
  noise += 16 * DBL_EPSILON * size;
  part.error = isfinite(truncation + noise) ? truncation + noise : INFINITY;
  /* Halving cannot reduce the errors of the values, which also show as small terms that do not
   * fall. But it can confine a failure. */
  const bool is_noise = newer > older / 4 && newer < 8 * table->tolerance;
  part.is_split =
      !(is_noise || truncation <= greater(table->tolerance, 2 * noise)) || !(noise < 1e-2);
  part.is_split = has_value && (part.is_split || isinf(part.error));
  return part;
}

piece find_piece_within(piece_budget *budget, piece_table *table, double x,
                        piece_function *function, void *context) {
  const double whole = floor((x - table->origin) / table->width);
  double from = table->origin + whole * table->width,
         to = table->origin + (whole + 1) * table->width;
  if (budget->left < 0) {
    return (piece){.from = from, .to = to, .error = INFINITY};
  }
  double errors[2] = {INFINITY, INFINITY}; /* of the last two pieces that held x */
  for (int depth = 0;; depth++) {
    const piece *part = NULL;
    for (int k = 0; k < table->count && !part; k++) {
      part = table->pieces[k].from == from && table->pieces[k].to == to ? &table->pieces[k] : NULL;
    }
    if (!part) {
      const int before = *budget->counter;
      piece filled = fill_piece(table, from, to, function, context);
      filled.cost = *budget->counter - before;
      const int place = table->count < MAX_PIECES ? table->count++ : table->oldest++ % MAX_PIECES;
      table->pieces[place] = filled;
      part = &table->pieces[place];
    }
    budget->left -= from >= budget->paid_to ? part->cost : 0;
    /* A small error that two halvings have not cut sixteenfold comes from the values. */
    const bool is_stuck = part->error < 1000 * table->tolerance && part->error > errors[0] / 16;
    if (!part->is_split || depth == table->max_depth || is_stuck || budget->left < 0) {
      budget->paid_to = greater(budget->paid_to, to);
      return *part;
    }
    errors[0] = errors[1];
    errors[1] = part->error;
    const double middle = (from + to) / 2;
    *(x < middle ? &to : &from) = middle;
  }
}

piece find_piece(piece_table *table, double x, piece_function *function, void *context) {
  const int uncounted = 0;
  piece_budget unlimited = {.counter = &uncounted, .left = INFINITY};
  return find_piece_within(&unlimited, table, x, function, context);
}

/* Clenshaw's recurrence, and its derivative. */
double piece_value(const piece *part, double x, double *slope) {
  const double half = (part->to - part->from) / 2, u = (x - part->from) / half - 1;
  double value = 0, above = 0, rate = 0, rate_above = 0;
  for (int k = part->count - 1; k > 0; k--) {
    const double next_rate = 2 * value + 2 * u * rate - rate_above;
    const double next = part->coefficients[k] + 2 * u * value - above;
    rate_above = rate;
    rate = next_rate;
    above = value;
    value = next;
  }
  *slope = (value + u * rate - rate_above) / half;
  return part->coefficients[0] + u * value - above;
}
