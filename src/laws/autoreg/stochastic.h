/* The stochastic expansion of Perron and Vodounou (2001). From a zero start, or at n = Inf, it is
 * one inversion of laws/autoreg/continuous.h. Otherwise R/law-autoreg-expansion.R finds Fourier
 * coefficients l_k, and with the angle g from the end of the lower tail, x = shift - width /
 * tan(g), F = (g - 2 sum Im[(-1)^k l_k (exp(2ikg) - 1)]) / pi. The upper tail is the same with the
 * conjugate coefficients. */
#ifndef NEARUNIT_LAWS_AUTOREG_STOCHASTIC_H
#define NEARUNIT_LAWS_AUTOREG_STOCHASTIC_H

#include "engine/invert.h"
#include "laws/autoreg/continuous.h"

enum { SERIES_REAL, SERIES_IMAGINARY, SERIES_WIDTH, SERIES_ERROR };

typedef struct {
  autoreg_model plain; /* first, for the transform */
  law_vector real, imaginary;
  double error;
} stochastic_model;

static const char *check_stochastic(const law_input *input) {
  const char *problem = check_continuous(input);
  const double growth = autoreg_growth(input);
  const bool is_series =
      input->parameters[AUTOREG_GAMMA] != 0 && isfinite(input->parameters[AUTOREG_N]);
  if (problem || !is_series || (growth >= -1000 && growth <= 20)) {
    return problem;
  }
  return has_rho(input) ? "`rho` must keep `n * log(rho)` between -1000 and 20 for this expansion"
                        : "`c` must be between -1000 and 20 for this expansion";
}

static void prepare_stochastic(const law_input *input, void *storage, law_shape *shape) {
  stochastic_model *model = storage;
  prepare_autoreg_by(METHOD_STOCHASTIC, input, &model->plain, shape);
  model->real = input->tables[SERIES_REAL];
  model->imaginary = input->tables[SERIES_IMAGINARY];
  if (model->real.length > 0) {
    model->error = input->tables[SERIES_ERROR].values[0];
    shape->centre = model->plain.is_centred ? 0 : model->plain.shift;
    shape->width = input->tables[SERIES_WIDTH].values[0];
    shape->least_tolerance = 10 * input->tolerance; /* the series stops at that tolerance */
  }
}

static inversion evaluate_stochastic(const law *self, const inversion_request *request,
                                     inversion_rule rule) {
  const stochastic_model *model = self->model;
  if (model->real.length == 0) {
    return invert_transform(self, request, rule);
  }
  const double width = self->shape.width, offset = request->point.x - self->shape.centre;
  const double g = atan2(width, fabs(offset)), sine = sin(g), side = offset < 0 ? 1 : -1;
  /* exp(2ikg) - 1 is carried as such, which keeps the relative accuracy of a far tail. */
  const double step_re = -2 * sine * sine, step_im = sin(2 * g);
  double re = 0, im = 0, tail = g, slope = 1;
  for (size_t k = 0; k < model->real.length; k++) {
    const double next = re + step_re + (re * step_re - im * step_im);
    im += step_im + (re * step_im + im * step_re);
    re = next;
    const double parity = k % 2 ? 1 : -1;
    const double a = parity * model->real.values[k], b = parity * side * model->imaginary.values[k];
    tail -= 2 * (a * im + b * re);
    slope -= 4 * (double)(k + 1) * (a * (1 + re) - b * im);
  }
  const double jacobian = sine * sine / (LAW_PI * width);
  const inversion result = {
      .is_lower = offset < 0,
      .tail = {lesser(greater(tail / LAW_PI, 0), 1),
               model->error * lesser(1, g * (double)model->real.length)},
      .density = {greater(slope, 0) * jacobian, model->error * sine * sine / greater(width, 1)},
      .is_absolute = true};
  return per_unit(result, request->point.unit);
}

/* The factor exp(s^2 / 4n) makes the terms decay unevenly, as a non-zero mean does. */
static law_hint stochastic_hint(const void *storage, double x) {
  law_hint hint = autoreg_hint(storage, x);
  hint.has_uneven_decay = true;
  return hint;
}

static const law_family stochastic_record = {
    .key = "stochastic",
    .parameters = {AUTOREG_PARAMETERS},
    .options = {{.name = "center"}},
    .tables = {[SERIES_REAL] = {FINITE("real"), .is_optional = true},
               [SERIES_IMAGINARY] = {FINITE("imaginary"), .is_optional = true},
               [SERIES_WIDTH] = {POSITIVE("width"), .is_optional = true},
               [SERIES_ERROR] = {ANY("error"), .is_optional = true}},
    .check = check_stochastic,
    .model_size = sizeof(stochastic_model),
    .prepare = prepare_stochastic,
    .hint = stochastic_hint,
    .evaluate = evaluate_stochastic};

#endif
