/* The Dickey-Fuller statistic of the last series, less its fit to the terms and to the other
 * series: Engle and Granger (1987). */
#ifndef NEARUNIT_BOOT_ENGLE_GRANGER_H
#define NEARUNIT_BOOT_ENGLE_GRANGER_H

#include "boot/dickey-fuller.h"

static const statistic_record engle_granger_record = {.key = "engle_granger",
                                                      .parameters = {DICKEY_FULLER_PARAMETERS},
                                                      .options = {DICKEY_FULLER_OPTIONS},
                                                      .tables = {DICKEY_FULLER_TABLES},
                                                      .fits = dickey_fuller_fits,
                                                      .space = dickey_fuller_space};

/* By the modified method of Gram and Schmidt. */
LANE_FUNCTION void engle_granger_on_lanes(const statistic_input *input, boot_paths paths,
                                          lanes *space, lanes *outputs) {
  const dickey_fuller_plan plan = read_plan(input);
  for (int i = 0; i < input->series; i++) {
    detrend_paths(series_path(paths, i), &plan.terms, &plan.terms, space);
  }
  for (int i = 0; i + 1 < input->series; i++) {
    const lanes *regressor = series_path(paths, i),
                squares = dot_own(regressor, regressor, 0, input->values);
    for (int j = i + 1; j < input->series; j++) {
      lanes *z = series_path(paths, j);
      const lanes slope = dot_own(regressor, z, 0, input->values) / squares;
      for (size_t t = 0; t < input->values; t++) {
        z[t] -= slope * regressor[t];
      }
    }
  }
  outputs[0] = dickey_fuller_statistic(&plan, series_path(paths, input->series - 1), space);
}

#endif
