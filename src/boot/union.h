/* The members of the union of unit-root tests that share one set of terms, from one Gram matrix:
 * the ADF statistic, that of DF-GLS at the same order, and ADF's at the order of BIC. Without
 * loadings or without a criterion, a member that needs them repeats the first. */
#ifndef NEARUNIT_BOOT_UNION_H
#define NEARUNIT_BOOT_UNION_H

#include "boot/dickey-fuller.h"

static size_t union_outputs(const statistic_input *input) {
  (void)input;
  return 3;
}

static const statistic_record union_record = {.key = "union",
                                              .parameters = {DICKEY_FULLER_PARAMETERS},
                                              .options = {DICKEY_FULLER_OPTIONS},
                                              .tables = {DICKEY_FULLER_TABLES},
                                              .fits = dickey_fuller_fits,
                                              .outputs = union_outputs,
                                              .space = dickey_fuller_space};

LANE_FUNCTION void union_on_lanes(const statistic_input *input, boot_paths paths, lanes *space,
                                  lanes *outputs) {
  const dickey_fuller_plan plan = read_plan(input);
  const lane_regression self = start_regression(&plan, paths.first, &space);
  const lane_gram common = regression_gram(&self, plan.lags, plan.first_row, &space);
  const lag_criterion criteria[] = {plan.criterion, CRITERION_BIC};
  lanes orders[] = {broadcast(plan.lags), broadcast(plan.lags)};
  if (plan.criterion != CRITERION_NONE) {
    choose_orders(&plan, &self, &common, criteria, 2, space, orders);
  }
  outputs[0] = least_squares_statistic(&plan, &self, &common, orders[0], space);
  outputs[2] = plan.criterion == CRITERION_NONE
                   ? outputs[0]
                   : least_squares_statistic(&plan, &self, &common, orders[1], space);
  outputs[1] =
      plan.loadings.columns == 0 ? outputs[0] : gls_statistic(&plan, paths.first, orders[0], space);
}

#endif
