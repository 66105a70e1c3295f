/* The one source of all lane kernels. The file that includes it defines
 *   WIDTH     the doubles in a vector: 2 (portable), 4 (AVX2) or 8 (AVX-512)
 *   SLOPES    1 if every value carries its derivative in x
 *   KERNELS   the name of the table to define */
#include "dispatch/nodes.h"

static const law_family *family_at(int index) {
  return index < LENGTH_OF(families) ? families[index].record : NULL;
}

const lane_kernels KERNELS = {family_at, log_transform, sum_contour, log_joint};
