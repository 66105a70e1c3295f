/* The lane kernels for any processor. */
#include "engine/kernels.h"

#define WIDTH 2
#define SLOPES 0
#define KERNELS kernels_portable
#include "dispatch/laws-body.h"
