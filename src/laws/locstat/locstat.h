/* Limit laws under locally stationary errors: Hirukawa and Sadakata (2012).
 *
 * dY = c(t) Y dt + a(t) dW, and Z is Y integrated order - 1 times. Each of their estimators has
 *   Q = kappa + int k(t) Z^2 dt + sum of mass_j Z(t_j)^2,   k = x w + w' / 2,
 * with the residual in place of Z if terms are fitted. The transform sweeps a tilted Gaussian state
 * across the cells of a mesh. The error is even in a cell's length, and the engine extrapolates. */
#ifndef NEARUNIT_LAWS_LOCSTAT_LOCSTAT_H
#define NEARUNIT_LAWS_LOCSTAT_LOCSTAT_H

#include "laws/locstat/exact.h"
#include "laws/locstat/integrated.h"

LANE_FUNCTION mgf_value locstat_transform(const void *storage, const law_point *point,
                                          const cplx *at) {
  const locstat_model *model = storage;
  return (mgf_value){model->order == 1 ? sweep_exact(model, point, at)
                                       : sweep_integrated(model, point, at),
                     constant(1)};
}

static const law_family locstat_record = {
    .key = "locstat",
    .parameters = {[LOCSTAT_ORDER] = {BETWEEN("order", 1, MAX_ORDER), .is_whole = true},
                   [START_MEAN] = {FINITE("start_mean")},
                   [START_SD] = {NOT_NEGATIVE("start_sd")},
                   [END_MASS] = {FINITE("end_mass")},
                   [SUPPORT_LOWER] = {ANY("lower")},
                   [SUPPORT_UPPER] = {ANY("upper")}},
    .options = {DETERMINISTIC_OPTION},
    .tables = {[LOCSTAT_SIZES] = {BETWEEN("sizes", 1, 1e9)},
               [LOCSTAT_KAPPA] = {FINITE("kappa")},
               [LOCSTAT_CELLS] = {FINITE("cells")}},
    .check = check_locstat,
    .model_size = sizeof(locstat_model),
    .prepare = prepare_locstat,
    .hint = locstat_hint};

#endif
