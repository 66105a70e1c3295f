/* The lane kernels for any processor, with slopes. */
#include "lanes.h"

#define WIDTH 2
#define SLOPES 1
#define KERNELS kernels_portable_slopes
#include "lanes-body.h"
