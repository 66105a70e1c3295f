/* The response of an autoregression to one shock. */
#ifndef NEARUNIT_MODEL_RESPONSE_H
#define NEARUNIT_MODEL_RESPONSE_H

/* The last time, in steps, at which the size of the response falls through one half. It is taken
 * as geometric between two steps. `state` is room for `order` doubles. */
double response_half_life(const double *coefficients, int order, double *state);

#endif
