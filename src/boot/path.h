/* The replicate itself, series after series: for tests of the process and of other statistics. */
#ifndef NEARUNIT_BOOT_PATH_H
#define NEARUNIT_BOOT_PATH_H

#include "boot/process.h"

static size_t path_outputs(const statistic_input *input) {
  return (size_t)input->series * input->values;
}

static const statistic_record path_record = {.key = "path", .outputs = path_outputs};

LANE_FUNCTION void path_on_lanes(const statistic_input *input, boot_paths paths, lanes *space,
                                 lanes *outputs) {
  (void)space;
  for (int i = 0; i < input->series; i++) {
    memcpy(outputs + (size_t)i * input->values, series_path(paths, i),
           input->values * sizeof(lanes));
  }
}

#endif
