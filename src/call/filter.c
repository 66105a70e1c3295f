/* The .Call entry point of the fractional filter, which src/filter/filter.h describes. */
#include "call/call.h"

#include <limits.h>

typedef struct {
  filter_job job;
  const data_kernels *kernels;
  double *results;
} filter_batch;

static void run_lanes(void *context, int thread, R_xlen_t index) {
  const filter_batch *batch = context;
  (void)thread;
  batch->kernels->filter(&batch->job, (size_t)index * (size_t)batch->kernels->width,
                         batch->results);
}

static void check_tasks(const filter_job *job, int columns) {
  for (size_t task = 0; task < job->tasks; task++) {
    const double kappa = job->kappas[task], hurst = job->hursts[task];
    if (!(kappa >= 0 && kappa <= 1e13 && hurst > 0 && hurst < 1) || job->columns[task] < 0 ||
        job->columns[task] >= columns) {
      Rf_error("a task of the filter is out of range");
    }
  }
}

/* A matrix with a column of results for each task. */
SEXP call_filter(SEXP input, SEXP kappas, SEXP hursts, SEXP columns, SEXP plan) {
  const R_xlen_t tasks = XLENGTH(kappas);
  const double horizon = Rf_asReal(list_element(plan, "horizon"));
  const double spacing = Rf_asReal(list_element(plan, "spacing"));
  SEXP errors = list_element(plan, "error_variances");
  if (!Rf_isReal(errors) || XLENGTH(errors) != tasks) {
    Rf_error("the filter needs a variance of the error for each task");
  }
  if (!Rf_isReal(input) || !Rf_isReal(kappas) || !Rf_isReal(hursts) || !Rf_isInteger(columns) ||
      XLENGTH(hursts) != tasks || XLENGTH(columns) != tasks || tasks > INT_MAX ||
      Rf_nrows(input) < 1 || Rf_nrows(input) > 1e8 || !(horizon >= 0 && horizon <= 1e8) ||
      !(spacing >= 0.1 && spacing <= 1)) {
    Rf_error("the filter needs doubles, and a kappa, an index and a column for each task");
  }
  filter_batch batch = {
      .job = {.kappas = REAL(kappas),
              .hursts = REAL(hursts),
              .error_variances = REAL(errors),
              .columns = INTEGER(columns),
              .tasks = (size_t)tasks,
              .input = REAL(input),
              .rows = (size_t)Rf_nrows(input),
              .horizon = (size_t)horizon,
              .spacing = spacing,
              .is_colouring = read_flag(list_element(plan, "is_colouring"), "is_colouring"),
              .keeps_rows = read_flag(list_element(plan, "keeps_rows"), "keeps_rows")},
      .kernels = chosen_path()->data};
  check_tasks(&batch.job, Rf_ncols(input));
  SEXP results = PROTECT(Rf_allocMatrix(REALSXP, (int)filter_length(&batch.job), (int)tasks));
  batch.results = REAL(results);
  const int width = batch.kernels->width;
  for_each_element(run_lanes, &batch, (tasks + width - 1) / width, chosen_threads(tasks));
  UNPROTECT(1);
  return results;
}
