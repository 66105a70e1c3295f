/* What scalar code and code on vector lanes share. It does not depend on the vectors' width. */
#ifndef NEARUNIT_LANES_SCALAR_H
#define NEARUNIT_LANES_SCALAR_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define LAW_PI 3.14159265358979323846

/* GCC does not align the stack for AVX on Windows. */
#if defined(__x86_64__) && !defined(_WIN32) && !defined(NEARUNIT_NO_DISPATCH)
#define LANES_DISPATCH 1
#else
#define LANES_DISPATCH 0
#endif

/* Nodes go in blocks of this many on every path, so that all paths take the same steps. */
enum { BLOCK = 8 };

typedef struct {
  double re[BLOCK], im[BLOCK];
} complex_block;

/* Unlike fmin() and fmax(), these compile to one instruction. They return b if either is NaN. */
static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

#endif
