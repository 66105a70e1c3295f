/* The entry points of the joint transforms, log E exp(uU + vV). */
#include "call/call.h"

/* With a smaller one, the phase of a finite transform could not be told from rounding. */
#define TILT 0x1p-40

typedef struct {
  law_description description;
  law_cursor *cursor;
  const Rcomplex *u, *v;
  R_xlen_t u_length, v_length;
  Rcomplex *values;
  const char *problem;
} joint_job;

static Rcomplex make_complex(double re, double im) {
  Rcomplex value;
  value.r = re;
  value.i = im;
  return value;
}

/* The expectation exists if it does at the real parts. Lane 0 follows the ray through them just
 * off the axis, where a phase shows that a singularity has been passed. */
static Rcomplex log_joint_at(const law *member, Rcomplex u, Rcomplex v) {
  if (isinf(v.r) && v.i == 0 && isfinite(u.r) && u.i == 0) { /* V is positive */
    return make_complex(v.r, 0);
  }
  complex_block first, second, value;
  for (int j = 0; j < BLOCK; j++) {
    first.re[j] = u.r;
    first.im[j] = j ? u.i : TILT * u.r;
    second.re[j] = v.r;
    second.im[j] = j ? v.i : TILT * v.r;
  }
  if (!member->kernels->values->log_joint(member->family_index, member->model, &first, &second,
                                          &value)) {
    return make_complex(NAN, NAN);
  }
  const bool is_real = u.i == 0 && v.i == 0;
  if (fabs(value.im[0]) > 0.25 + 64 * TILT * fabs(value.re[0])) {
    return is_real ? make_complex(INFINITY, 0) : make_complex(NAN, NAN);
  }
  return make_complex(value.re[1], is_real ? 0 : value.im[1]);
}

static void fill_element(void *context, int thread, R_xlen_t index) {
  (void)thread;
  joint_job *job = context;
  const Rcomplex u = job->u[index % job->u_length], v = job->v[index % job->v_length];
  double missing = R_IsNA(u.r) || R_IsNA(v.r) ? NA_REAL : NAN;
  if (!seek_cursor(job->cursor, &job->description, index, &missing) || isnan(u.r) || isnan(u.i) ||
      isnan(v.r) || isnan(v.i)) {
    job->values[index] = make_complex(missing, missing);
  } else if (job->cursor->problem) {
    job->problem = job->problem ? job->problem : job->cursor->problem;
    job->values[index] = make_complex(NAN, NAN);
  } else {
    job->values[index] = log_joint_at(&job->cursor->member, u, v);
    if (isnan(job->values[index].r) && !job->problem) {
      job->problem = "the transform does not exist, or overflows, at some of the arguments";
    }
  }
}

SEXP call_joint(SEXP description, SEXP u, SEXP v) {
  joint_job job = {.description = read_description(description),
                   .u = COMPLEX(u),
                   .v = COMPLEX(v),
                   .u_length = XLENGTH(u),
                   .v_length = XLENGTH(v)};
  const R_xlen_t longer = job.u_length > job.v_length ? job.u_length : job.v_length;
  const R_xlen_t count =
      job.u_length && job.v_length ? recycled_length(&job.description, longer) : 0;
  SEXP result = PROTECT(Rf_allocVector(CPLXSXP, count));
  job.values = COMPLEX(result);
  job.cursor = new_cursor(&job.description);
  for_each_element(fill_element, &job, count, 1);
  if (job.problem) {
    caution("NaNs produced: %s.", job.problem);
  }
  UNPROTECT(1);
  return result;
}

/* The analytic continuation along rays, for one valid model and arguments of equal length. */
SEXP call_continued(SEXP description, SEXP u, SEXP v) {
  const law_description family = read_description(description);
  law_cursor *cursor = new_cursor(&family);
  double missing = 0;
  const R_xlen_t count = XLENGTH(u);
  if (!seek_cursor(cursor, &family, 0, &missing) || cursor->problem || XLENGTH(v) != count) {
    refuse("The continued transform needs one valid model.");
  }
  const law *member = &cursor->member;
  SEXP result = PROTECT(Rf_allocVector(CPLXSXP, count));
  const Rcomplex *us = COMPLEX(u), *vs = COMPLEX(v);
  Rcomplex *values = COMPLEX(result);
  for (R_xlen_t done = 0; done < count; done += BLOCK) {
    complex_block first, second, value = {{0}, {0}};
    for (int j = 0; j < BLOCK; j++) {
      const R_xlen_t at = done + j < count ? done + j : done;
      first.re[j] = us[at].r;
      first.im[j] = us[at].i;
      second.re[j] = vs[at].r;
      second.im[j] = vs[at].i;
    }
    member->kernels->values->log_joint(member->family_index, member->model, &first, &second,
                                       &value);
    for (int j = 0; j < BLOCK && done + j < count; j++) {
      values[done + j] = make_complex(value.re[j], value.im[j]);
    }
  }
  UNPROTECT(1);
  return result;
}
