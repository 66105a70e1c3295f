/* The lane kernels for any processor. */
#include "lanes.h"

#define WIDTH 2
#define SLOPES 0
#define KERNELS kernels_portable
#include "lanes-body.h"
