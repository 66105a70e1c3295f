/* The kernels on data for any processor. */
#include "lanes/scalar.h"

#define WIDTH 2
#define KERNELS data_portable
#include "dispatch/data-body.h"
