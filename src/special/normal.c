#include "special/normal.h"

#include <Rmath.h>

double normal_log_density(double z) { return dnorm(z, 0, 1, true); }

double normal_log_tail(double z) { return pnorm(fabs(z), 0, 1, false, true); }

double normal_quantile(double p, bool lower_tail, bool is_log) {
  return qnorm(p, 0, 1, lower_tail, is_log);
}

double cauchy_quantile(double p, bool lower_tail, bool is_log) {
  return qcauchy(p, 0, 1, lower_tail, is_log);
}
