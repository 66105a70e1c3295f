/* The layout of laws/locstat/mesh.h. */
#include "laws/locstat/mesh.h"
#include "engine/law.h"

/* A break is known to about this, so one-sided limits are taken this far from it. */
#define BREAK_MARGIN 1e-13

void mesh_points(const mesh_plan *plan, double share, double *points) {
  for (int stretch = 0; stretch < plan->meshes * plan->pieces; stretch++) {
    const double *edge = plan->edges + stretch % plan->pieces;
    const int count = plan->counts[stretch];
    const double h = (edge[1] - edge[0]) / count;
    for (int place = 0; place < count; place++) {
      points[place] = edge[0] + (place + share) * h;
    }
    points[0] += share == 0 ? BREAK_MARGIN : 0;
    points[count - 1] -= share == 1 ? BREAK_MARGIN : 0;
    points += count;
  }
}

static inline double value_at(mesh_profile profile, size_t cell) {
  return profile.values[profile.stride * cell];
}

static inline double short_run_at(const mesh_profiles *profiles, const double *cells, size_t cell) {
  return profiles->short_run.values ? value_at(profiles->short_run, cell)
                                    : cells[CELL_FIELDS * cell + VARIANCE];
}

static void fill_cell(const mesh_profiles *profiles, size_t at, double h, double *cell) {
  const double volatility = value_at(profiles->volatility, at);
  const double rise = value_at(profiles->right, at) - value_at(profiles->left, at);
  cell[CELL_LENGTH] = h;
  cell[ROOT] = value_at(profiles->root, at);
  cell[VARIANCE] = volatility * volatility;
  cell[WEIGHT] = value_at(profiles->weight, at);
  cell[TILT] = rise == 0 ? 0 : rise / (2 * h);
  cell[MASS] = 0;
}

static void widen(double *range, double value) {
  range[0] = lesser(range[0], value);
  range[1] = greater(range[1], value);
}

/* Fills the mesh whose cells begin at `first`, and returns where they end. */
static size_t fill_mesh(const mesh_plan *plan, const mesh_profiles *profiles, int mesh,
                        size_t first, double *cells, double *kappa, double *summary) {
  size_t at = first, model = 0; /* the first cell of the piece, on the first mesh */
  double growth = 0;
  *kappa = summary[MESH_GROWTH] = 0;
  for (int piece = 0; piece < plan->pieces; model += (size_t)plan->counts[piece++]) {
    const int count = plan->counts[mesh * plan->pieces + piece];
    const double h = (plan->edges[piece + 1] - plan->edges[piece]) / count;
    const double *like = cells + CELL_FIELDS * model;
    for (int place = 0; place < count; place++, at++) {
      double *cell = cells + CELL_FIELDS * at;
      fill_cell(profiles, at, h, cell);
      cell[MIDDLE] = plan->edges[piece] + (place + 0.5) * h;
      if (at == first) {
        cell[MASS] = value_at(profiles->left, 0) * profiles->start_share;
      } else if (place == 0) {
        cell[MASS] = (value_at(profiles->left, at) - value_at(profiles->right, at - 1)) / 2;
        widen(summary + MESH_LEAST_MASS, cell[MASS]);
      }
      if (cell[WEIGHT] > 0) {
        widen(summary + MESH_LEAST_ZERO, cell[TILT] == 0 ? 0 : -cell[TILT] / cell[WEIGHT]);
      }
      const double short_run = short_run_at(profiles, cells, at);
      *kappa += h * cell[WEIGHT] * short_run / 2;
      growth = greater(growth + cell[ROOT] * h, 0);
      summary[MESH_GROWTH] = greater(summary[MESH_GROWTH], growth);
      summary[MESH_UNIT] = greater(summary[MESH_UNIT], cell[VARIANCE]);
      summary[MESH_HEAVIEST] = greater(summary[MESH_HEAVIEST], cell[WEIGHT]);
      summary[MESH_LEAST_ROOT] = lesser(summary[MESH_LEAST_ROOT], cell[ROOT]);
      if (cell[ROOT] != like[ROOT] || cell[VARIANCE] != like[VARIANCE] ||
          cell[WEIGHT] != like[WEIGHT] || short_run != short_run_at(profiles, cells, model)) {
        summary[MESH_IS_FLAT] = 0;
      }
    }
  }
  return at;
}

void lay_out_cells(const mesh_plan *plan, const mesh_profiles *profiles, double *cells,
                   double *kappas, double *summary) {
  summary[MESH_UNIT] = summary[MESH_HEAVIEST] = 0;
  summary[MESH_LEAST_MASS] = summary[MESH_MOST_MASS] = 0;
  summary[MESH_LEAST_ROOT] = summary[MESH_LEAST_ZERO] = INFINITY;
  summary[MESH_MOST_ZERO] = -INFINITY;
  summary[MESH_IS_FLAT] = 1;
  size_t count = 0;
  for (int mesh = 0; mesh < plan->meshes; mesh++) {
    count = fill_mesh(plan, profiles, mesh, count, cells, kappas + mesh, summary);
  }
  const double unit = summary[MESH_UNIT], heaviest = summary[MESH_HEAVIEST];
  for (int mesh = 0; mesh < plan->meshes; mesh++) {
    kappas[mesh] = kappas[mesh] / unit / heaviest;
  }
  for (double *cell = cells; cell < cells + CELL_FIELDS * count; cell += CELL_FIELDS) {
    cell[VARIANCE] /= unit;
    for (int field = WEIGHT; field <= MASS && heaviest != 1; field++) {
      cell[field] /= heaviest;
    }
  }
}
