/* The entry point of Bromwich sums: many inversions that share one contour and its transform. */
#include "call.h"

typedef struct {
  const lane_kernels *kernels;
  bromwich_nodes nodes;
  const complex_block *weights;
  R_xlen_t columns;
  const double *b, *y;
  double *values, *slopes;
} bromwich_job;

/* The columns of a complex matrix as blocks. The padding repeats the last row times `padding`. */
static const complex_block *to_blocks(SEXP matrix, R_xlen_t rows, double padding) {
  const R_xlen_t blocks = (rows + BLOCK - 1) / BLOCK, columns = XLENGTH(matrix) / rows;
  complex_block *result = (complex_block *)R_alloc((size_t)(blocks * columns), sizeof *result);
  for (R_xlen_t column = 0; column < columns; column++) {
    const Rcomplex *values = COMPLEX(matrix) + column * rows;
    for (R_xlen_t row = 0; row < blocks * BLOCK; row++) {
      const Rcomplex value = values[row < rows ? row : rows - 1];
      complex_block *block = &result[column * blocks + row / BLOCK];
      block->re[row % BLOCK] = row < rows ? value.r : padding * value.r;
      block->im[row % BLOCK] = row < rows ? value.i : padding * value.i;
    }
  }
  return result;
}

static void fill_element(void *context, int thread, R_xlen_t index) {
  (void)thread;
  const bromwich_job *job = context;
  const complex_block *weights = job->weights + (index % job->columns) * job->nodes.blocks;
  job->values[index] = job->kernels->sum_bromwich(&job->nodes, weights, job->b[index],
                                                  job->y[index], &job->slopes[index]);
}

/* For each b and y, the real part of the sum of weight * exp(lambda b + kappa y) over the nodes,
 * and its derivative in b. The columns of `weights` recycle. Returns a matrix of two columns. */
SEXP call_bromwich(SEXP lambda, SEXP kappa, SEXP weights, SEXP b, SEXP y) {
  const R_xlen_t rows = XLENGTH(lambda), count = XLENGTH(b);
  if (rows == 0 || XLENGTH(kappa) != rows || XLENGTH(weights) < rows || XLENGTH(y) != count) {
    refuse("The arguments of a Bromwich sum do not match.");
  }
  SEXP result = PROTECT(Rf_allocMatrix(REALSXP, (int)count, 2));
  bromwich_job job = {.kernels = chosen_path()->values,
                      .nodes = {to_blocks(lambda, rows, 1), to_blocks(kappa, rows, 1),
                                (int)((rows + BLOCK - 1) / BLOCK)},
                      .weights = to_blocks(weights, rows, 0),
                      .columns = XLENGTH(weights) / rows,
                      .b = REAL(b),
                      .y = REAL(y),
                      .values = REAL(result),
                      .slopes = REAL(result) + count};
  for_each_element(fill_element, &job, count, chosen_threads());
  UNPROTECT(1);
  return result;
}
