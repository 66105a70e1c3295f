/* The one source of the kernels on data. The file that includes it defines
 *   WIDTH     the doubles in a vector: 2 (portable), 4 (AVX2) or 8 (AVX-512)
 *   KERNELS   the name of the table to define */
#include "dispatch/paths.h"
#include "dispatch/statistic-table.h"
#include "filter/schur.h"

static const statistic_record *statistic_at(int index) {
  return index < LENGTH_OF(statistics) ? statistics[index].record : NULL;
}

static size_t space_for(const boot_job *job) {
  const statistic_record *record = statistics[job->statistic].record;
  const size_t paths = (size_t)job->input.series * path_length(&job->process);
  return (paths + job->outputs + (record->space ? record->space(&job->input) : 0)) * sizeof(lanes);
}

LANE_FUNCTION void run_replicates(const boot_job *job, size_t first, void *room, double *results) {
  lanes *space = room, *outputs = take_lanes(&space, job->outputs);
  const boot_paths paths = simulate_paths(&job->process, job->skipped + first, &space);
  statistics[job->statistic].compute(&job->input, paths, space, outputs);
  for (size_t k = 0; k < job->outputs; k++) {
    for (size_t lane = 0; lane < WIDTH && first + lane < job->replicates; lane++) {
      results[k * job->replicates + first + lane] = outputs[k][lane];
    }
  }
}

const data_kernels KERNELS = {WIDTH, statistic_at, space_for, run_replicates, run_filter};
