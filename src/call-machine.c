/* How the machine is used: the vector path, threads, and interrupts. */
#include "call.h"

#include <R_ext/Utils.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#ifdef _OPENMP
#include <omp.h>
#endif

enum { FIRST_BATCH = 4, LARGEST_BATCH = 16384, DEFAULT_THREADS = 2, MAX_THREADS = 1024 };

#define SECONDS_A_BATCH 0.1
/* On a busy machine, waiting for a second thread can take a whole slice of the scheduler. */
#define SECONDS_WORTH_THREADS 2e-3
/* Elements that take longer run on one thread, where they can be interrupted part of the way. */
#define SECONDS_UNHEARD 2.0

const vector_path *chosen_path(void) {
  SEXP option = Rf_GetOption1(Rf_install("nearunit.path"));
  if (Rf_isNull(option)) {
    return available_path(0);
  }
  const bool is_word = Rf_isString(option) && XLENGTH(option) == 1;
  for (int rank = 0; is_word && available_path(rank); rank++) {
    if (strcmp(available_path(rank)->name, CHAR(STRING_ELT(option, 0))) == 0) {
      return available_path(rank);
    }
  }
  refuse("The option `nearunit.path` must be one of `vector_path(all = TRUE)`.");
}

SEXP call_vector_paths(SEXP all) {
  if (!read_flag(all, "all")) {
    return Rf_mkString(chosen_path()->name);
  }
  int count = 0;
  while (available_path(count)) {
    count++;
  }
  SEXP names = PROTECT(Rf_allocVector(STRSXP, count));
  for (int rank = 0; rank < count; rank++) {
    SET_STRING_ELT(names, rank, Rf_mkChar(available_path(rank)->name));
  }
  UNPROTECT(1);
  return names;
}

static long loading_process;

void remember_process(void) { loading_process = (long)getpid(); }

int chosen_threads(void) {
  SEXP option = Rf_GetOption1(Rf_install("nearunit.threads"));
  double wanted = DEFAULT_THREADS;
  if (!Rf_isNull(option)) {
    const bool is_number = (Rf_isReal(option) || Rf_isInteger(option)) && XLENGTH(option) == 1;
    wanted = is_number ? Rf_asReal(option) : NAN;
    if (!(wanted >= 1 && wanted <= MAX_THREADS && wanted == floor(wanted))) {
      refuse("The option `nearunit.threads` must be a whole number from 1 to %d.", MAX_THREADS);
    }
  }
#ifdef _OPENMP
  return (int)lesser(wanted, omp_get_num_procs());
#else
  return 1;
#endif
}

/* A clock of whole seconds costs next to nothing to read. */
void listen_for_interrupt(void *context) {
  listener *ear = context;
  const time_t now = time(NULL);
  if (now == ear->last) {
    return;
  }
#ifdef _OPENMP
  if (omp_get_level() > 0) {
    return; /* R must not jump out of a team of threads */
  }
#endif
  ear->last = now;
  R_CheckUserInterrupt();
}

static void run_alone(element_work *work, void *context, R_xlen_t index, listener *ear) {
  work(context, 0, index);
  listen_for_interrupt(ear);
}

#ifdef _OPENMP
/* A team hears no interrupt. So if the batch proves far costlier than the last, as after a run of
 * NA, the team leaves the rest to one thread. */
static void run_in_team(element_work *work, void *context, R_xlen_t from, R_xlen_t to, int team) {
  bool is_left[LARGEST_BATCH] = {false};
  const time_t started = time(NULL);
  const int share = 1 + (int)((to - from) / 32 / team);
#pragma omp parallel for num_threads(team) schedule(dynamic, share)
  for (R_xlen_t index = from; index < to; index++) {
    if (time(NULL) - started > 1) {
      is_left[index - from] = true;
    } else {
      work(context, omp_get_thread_num(), index);
    }
  }
  R_CheckUserInterrupt();
  listener ear = new_listener();
  for (R_xlen_t index = from; index < to; index++) {
    if (is_left[index - from]) {
      run_alone(work, context, index, &ear);
    }
  }
}
#endif

static void run_batch(element_work *work, void *context, R_xlen_t from, R_xlen_t to, int threads) {
#ifdef _OPENMP
  /* A forked child inherits OpenMP's record of its threads but not the threads, and would hang. */
  if (threads > 1 && (long)getpid() == loading_process) {
    run_in_team(work, context, from, to, threads);
    return;
  }
#endif
  (void)threads;
  listener ear = new_listener();
  for (R_xlen_t index = from; index < to; index++) {
    run_alone(work, context, index, &ear);
  }
}

/* Elements cost from under a microsecond to many seconds, so batches are sized by the clock. */
void for_each_element(element_work *work, void *context, R_xlen_t count, int threads) {
  if (count <= FIRST_BATCH) {
    run_batch(work, context, 0, count, 1);
    return;
  }
  R_xlen_t size = FIRST_BATCH;
  double seconds_each = 0;
  for (R_xlen_t done = 0; done < count;) {
    const R_xlen_t batch = size < count - done ? size : count - done;
    const bool is_long =
        seconds_each * (double)batch > SECONDS_WORTH_THREADS || batch == LARGEST_BATCH;
    const bool is_shared = is_long && seconds_each < SECONDS_UNHEARD;
    const clock_t started = clock();
    run_batch(work, context, done, done + batch, is_shared ? threads : 1);
    const double seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    done += batch;
    seconds_each = seconds / (double)batch;
    const double affordable = lesser(SECONDS_A_BATCH / seconds_each, 16 * (double)size);
    size = (R_xlen_t)greater(threads, lesser(affordable, LARGEST_BATCH));
    R_CheckUserInterrupt();
  }
}
