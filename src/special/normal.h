/* R's own normal and Cauchy laws, behind names that keep the macros of Rmath.h out of the lanes. */
#ifndef NEARUNIT_SPECIAL_NORMAL_H
#define NEARUNIT_SPECIAL_NORMAL_H

#include <stdbool.h>

double normal_log_density(double z);
double normal_log_tail(double z); /* beyond |z| */
double normal_quantile(double p, bool lower_tail, bool is_log);
double cauchy_quantile(double p, bool lower_tail, bool is_log);

#endif
