/* The one source of the bootstrap's kernels. The file that includes it defines
 *   WIDTH     the doubles in a vector: 2 (portable), 4 (AVX2) or 8 (AVX-512)
 *   KERNELS   the name of the table to define */
#include "boot-break.h"
#include "boot-phillips-perron.h"
#include "filter-schur.h"

static size_t space_for(const boot_job *job) {
  const boot_process *process = &job->process;
  const size_t path = (size_t)process->order + process->lead + process->values;
  const size_t statistic = job->output >= BOOT_PHILLIPS_PERRON ? phillips_perron_space(job)
                           : job->output != BOOT_PATH          ? dickey_fuller_space(job)
                                                               : 0;
  return (path + statistic) * sizeof(lanes);
}

LANE_FUNCTION void run_replicates(const boot_job *job, size_t first, void *room, double *results) {
  lanes *space = room;
  lanes *z = simulate_paths(&job->process, first, &space);
  const size_t length = job->output == BOOT_PATH ? job->process.values : 1;
  if (job->output != BOOT_PATH) {
    z[0] = job->output == BOOT_DICKEY_FULLER  ? dickey_fuller_statistic(job, z, space)
           : job->output == BOOT_BREAK        ? break_statistic(job, z, space)
           : job->output == BOOT_PLAIN_PERRON ? plain_perron_statistic(job, z, space)
                                              : phillips_perron_statistic(job, z, space);
  }
  for (size_t lane = 0; lane < WIDTH && first + lane < job->replicates; lane++) {
    for (size_t t = 0; t < length; t++) {
      results[(first + lane) * length + t] = z[t][lane];
    }
  }
}

const boot_kernels KERNELS = {WIDTH, space_for, run_replicates, run_filter};
