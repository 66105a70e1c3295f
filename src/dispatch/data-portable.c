/* The bootstrap's kernels for any processor. */
#include "lanes.h"

#define WIDTH 2
#define KERNELS boot_portable
#include "boot-body.h"
