/* The .Call entry points of the bootstrap. R/bootstrap.R describes a job by named lists. */
#include "call.h"

#include <limits.h>

typedef struct {
  boot_job job;
  const boot_kernels *kernels;
  void **spaces; /* one for each thread */
  double *results;
} boot_batch;

static boot_matrix read_matrix(SEXP list, const char *name) {
  SEXP value = list_element(list, name);
  if (!Rf_isReal(value)) {
    Rf_error("`%s` must be a double vector or matrix", name);
  }
  return (boot_matrix){REAL(value), (size_t)Rf_nrows(value), Rf_ncols(value)};
}

static int read_count(SEXP list, const char *name, size_t least, size_t most) {
  const double count = Rf_asReal(list_element(list, name));
  if (!(count >= (double)least && count <= (double)most && count <= INT_MAX)) {
    Rf_error("`%s` is out of range", name);
  }
  return (int)count;
}

static boot_process read_process(SEXP process, size_t values) {
  const boot_matrix coefficients = read_matrix(process, "coefficients");
  const boot_matrix noise = read_matrix(process, "noise");
  if (coefficients.rows == 0 || values < 3 || noise.rows + 1 < values) {
    Rf_error("a process needs a coefficient, and noise for every step");
  }
  return (boot_process){.coefficients = coefficients.entries,
                        .order = (int)coefficients.rows,
                        .noise = noise.entries,
                        .lead = noise.rows + 1 - values,
                        .values = values,
                        .start = Rf_asReal(list_element(process, "start"))};
}

static dickey_fuller_plan read_dickey_fuller(SEXP plan, const boot_matrix *terms) {
  static const char *const criteria[] = {"none", "aic", "bic", "maic", "capped", NULL};
  const int lags = read_count(plan, "lags", 0, terms->rows - 2);
  const boot_matrix loadings = read_matrix(plan, "loadings");
  if (loadings.columns > 0 &&
      (loadings.columns != terms->columns || loadings.rows != terms->rows)) {
    Rf_error("`loadings` must have the shape of the terms");
  }
  return (dickey_fuller_plan){
      .root = Rf_asReal(list_element(plan, "root")),
      .is_t = read_flag(list_element(plan, "is_t"), "is_t"),
      .criterion = (lag_criterion)read_choice(list_element(plan, "criterion"), criteria, "lags"),
      .lags = lags,
      .first_row = (size_t)read_count(plan, "first_row", (size_t)lags, terms->rows - 2),
      .removed = read_count(plan, "removed", 0, (size_t)terms->columns),
      .fitted = read_count(plan, "fitted", 0, (size_t)terms->columns),
      .loadings = loadings};
}

static phillips_perron_plan read_phillips_perron(SEXP plan, size_t values) {
  const boot_matrix weights = read_matrix(plan, "weights");
  if (weights.rows != 1 && weights.rows != values - 1) {
    Rf_error("`weights` must have one row, or one for each step");
  }
  return (phillips_perron_plan){
      .most_lags = read_count(plan, "most_lags", 0, values - 2),
      .cells = read_count(plan, "cells", 1, values),
      .is_t = read_flag(list_element(plan, "is_t"), "is_t"),
      .uses_residuals = read_flag(list_element(plan, "uses_residuals"), "uses_residuals"),
      .weights = weights};
}

static void run_lanes(void *context, int thread, R_xlen_t index) {
  const boot_batch *batch = context;
  const size_t first = (size_t)index * (size_t)batch->kernels->width;
  batch->kernels->run(&batch->job, first, batch->spaces[thread], batch->results);
}

SEXP call_bootstrap(SEXP process, SEXP terms, SEXP plan, SEXP replicates) {
  static const char *const outputs[] = {
      "path", "dickey_fuller", "break", "phillips_perron", "plain_perron", NULL};
  const int count = Rf_asInteger(replicates);
  if (!Rf_isReal(terms) || !Rf_isMatrix(terms) || count < 1) {
    Rf_error("the bootstrap needs a double matrix of terms, and a replicate");
  }
  boot_batch batch = {.kernels = chosen_path()->boot};
  boot_job *job = &batch.job;
  job->replicates = (size_t)count;
  job->terms = (boot_matrix){REAL(terms), (size_t)Rf_nrows(terms), Rf_ncols(terms)};
  job->process = read_process(process, job->terms.rows);
  job->output = (boot_output)read_choice(list_element(plan, "output"), outputs, "output");
  if (job->output >= BOOT_PHILLIPS_PERRON) {
    job->phillips_perron = read_phillips_perron(plan, job->terms.rows);
  } else if (job->output != BOOT_PATH) {
    job->dickey_fuller = read_dickey_fuller(plan, &job->terms);
  }
  if (job->output == BOOT_BREAK) {
    job->search = (break_plan){read_flag(list_element(plan, "has_step"), "has_step"),
                               read_flag(list_element(plan, "has_ramp"), "has_ramp")};
  }

  const int threads = chosen_threads(count), width = batch.kernels->width;
  batch.spaces = (void **)R_alloc((size_t)threads, sizeof(void *));
  for (int thread = 0; thread < threads; thread++) {
    char *room = R_alloc(batch.kernels->space(job) + BOOT_ALIGNMENT, 1);
    batch.spaces[thread] = room + (BOOT_ALIGNMENT - (uintptr_t)room % BOOT_ALIGNMENT);
  }
  SEXP results = PROTECT(job->output == BOOT_PATH ? Rf_allocMatrix(REALSXP, Rf_nrows(terms), count)
                                                  : Rf_allocVector(REALSXP, count));
  batch.results = REAL(results);
  for_each_element(run_lanes, &batch, ((R_xlen_t)count + width - 1) / width, threads);
  UNPROTECT(1);
  return results;
}

/* Uniform draws that are the same in every call with that `stream`, which is below 2^30. The
 * streams are counted from the top, where no replicate reaches. */
SEXP call_fixed_uniforms(SEXP count, SEXP stream) {
  const uint64_t place = UINT32_MAX - (uint64_t)Rf_asInteger(stream);
  SEXP draws = PROTECT(Rf_allocVector(REALSXP, (R_xlen_t)Rf_asReal(count)));
  for (R_xlen_t k = 0; k < XLENGTH(draws); k++) {
    REAL(draws)[k] = ((double)(counter_bits(place, (uint64_t)k) >> 12) + 0.5) * 0x1p-52;
  }
  UNPROTECT(1);
  return draws;
}
