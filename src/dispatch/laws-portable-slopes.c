/* The lane kernels for any processor, with slopes. */
#include "engine/kernels.h"

#define WIDTH 2
#define SLOPES 1
#define KERNELS kernels_portable_slopes
#include "dispatch/laws-body.h"
