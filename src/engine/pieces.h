/* A costly smooth function as Chebyshev series on pieces of the line, each filled when it is first
 * needed. The pieces are fixed in advance, and one that misses the tolerance is halved, so a value
 * does not depend on which were asked for before it. */
#ifndef NEARUNIT_ENGINE_PIECES_H
#define NEARUNIT_ENGINE_PIECES_H

#include "engine/law.h"

enum { PIECE_MAX_NODES = 28, MAX_PIECES = 96 };

typedef struct {
  double from, to;
  double coefficients[PIECE_MAX_NODES];
  int count;
  int cost;     /* the work of filling it, if that was counted */
  double error; /* absolute */
  bool is_split;
  bool is_empty; /* every value was exactly -Inf */
} piece;

/* `is_first` marks the first node of a piece. Hints may be carried from it, but never to it. */
typedef estimate piece_function(void *context, double x, bool is_first);

typedef struct {
  double origin, width; /* the whole pieces start at origin + k width */
  int nodes, max_depth;
  double tolerance;
  int count, oldest;
  piece pieces[MAX_PIECES];
} piece_table;

void start_pieces(piece_table *table, double origin, double width, int nodes, int max_depth,
                  double tolerance);

/* The piece that holds x. It is a copy, since a later search may take its place in the table. */
piece find_piece(piece_table *table, double x, piece_function *function, void *context);

/* A limit on the work of a pass from left to right. A piece is paid for once in the pass, whether
 * or not it was already filled, so the limit too does not depend on what came before. */
typedef struct {
  const int *counter; /* of the function's work */
  double left;
  double paid_to; /* pieces that start below this are paid for */
} piece_budget;

/* As find_piece(). Once the budget is spent, a piece is not halved, and a new one has an infinite
 * error. */
piece find_piece_within(piece_budget *budget, piece_table *table, double x,
                        piece_function *function, void *context);

/* The series at x, and its derivative. */
double piece_value(const piece *part, double x, double *slope);

/* A bound on the error of that derivative. Markov's inequality has the square of the degree, but
 * that holds only at the very ends, where the series is least in error. */
static inline double piece_slope_error(const piece *part) {
  return 4 * part->count * part->error / (part->to - part->from);
}

#endif
