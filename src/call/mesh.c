/* The .Call entry points of profiles and their meshes, which src/laws/locstat/mesh.h describes. */
#include "laws/locstat/mesh.h"
#include "call/call.h"

static mesh_plan read_plan(SEXP edges, SEXP counts, R_xlen_t *cells) {
  if (!Rf_isReal(edges) || !Rf_isInteger(counts) || Rf_nrows(counts) + 1 != XLENGTH(edges) ||
      XLENGTH(counts) == 0) {
    Rf_error("meshes need the edges of their pieces, and an integer count for each piece");
  }
  *cells = 0;
  for (R_xlen_t k = 0; k < XLENGTH(counts); k++) {
    if (INTEGER(counts)[k] < 1) {
      Rf_error("every piece needs a cell");
    }
    *cells += INTEGER(counts)[k];
  }
  return (mesh_plan){REAL(edges), INTEGER(counts), Rf_nrows(counts), Rf_ncols(counts)};
}

SEXP call_mesh_points(SEXP edges, SEXP counts, SEXP share) {
  R_xlen_t cells = 0;
  const mesh_plan plan = read_plan(edges, counts, &cells);
  SEXP points = PROTECT(Rf_allocVector(REALSXP, cells));
  mesh_points(&plan, Rf_asReal(share), REAL(points));
  UNPROTECT(1);
  return points;
}

static mesh_profile read_profile(SEXP values, R_xlen_t cells) {
  if (!Rf_isReal(values) || (XLENGTH(values) != cells && XLENGTH(values) != 1)) {
    Rf_error("a profile needs one double, or one for each cell");
  }
  return (mesh_profile){REAL(values), XLENGTH(values) > 1};
}

/* A list of the `cells`, `kappa` and the `summary`. */
SEXP call_mesh_cells(SEXP edges, SEXP counts, SEXP values, SEXP start_share) {
  R_xlen_t cells = 0;
  const mesh_plan plan = read_plan(edges, counts, &cells);
  SEXP short_run = list_element(values, "short_run");
  const mesh_profiles profiles = {
      .root = read_profile(list_element(values, "root"), cells),
      .volatility = read_profile(list_element(values, "volatility"), cells),
      .weight = read_profile(list_element(values, "weight"), cells),
      .left = read_profile(list_element(values, "left"), cells),
      .right = read_profile(list_element(values, "right"), cells),
      .short_run = Rf_isNull(short_run) ? (mesh_profile){NULL, 0} : read_profile(short_run, cells),
      .start_share = Rf_asReal(start_share)};
  const char *names[] = {"cells", "kappa", "summary", ""};
  const R_xlen_t lengths[] = {CELL_FIELDS * cells, plan.meshes, MESH_SUMMARIES};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  for (int k = 0; k < 3; k++) {
    SET_VECTOR_ELT(result, k, Rf_allocVector(REALSXP, lengths[k]));
  }
  lay_out_cells(&plan, &profiles, REAL(VECTOR_ELT(result, 0)), REAL(VECTOR_ELT(result, 1)),
                REAL(VECTOR_ELT(result, 2)));
  UNPROTECT(1);
  return result;
}

/* The sizes of the eighth differences. */
SEXP call_roughness(SEXP values) {
  enum { ORDER = 8 };
  if (!Rf_isReal(values) || XLENGTH(values) <= ORDER) {
    Rf_error("an eighth difference needs nine doubles");
  }
  SEXP sizes = PROTECT(Rf_allocVector(REALSXP, XLENGTH(values) - ORDER));
  const double *given = REAL(values);
  double *result = REAL(sizes), last[ORDER] = {0};
  for (R_xlen_t k = 0, count = XLENGTH(values); k < count; k++) {
    double change = given[k];
    for (int order = 0; order < ORDER; order++) {
      const double before = last[order];
      last[order] = change;
      change -= before;
    }
    if (k >= ORDER) {
      result[k - ORDER] = fabs(change);
    }
  }
  UNPROTECT(1);
  return sizes;
}
