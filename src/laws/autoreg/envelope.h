/* The best invariant test of a unit root against the root 1 + c_bar h, at any n and from any start,
 * when the scale of the noise is known. Its statistic is -2 log of the ratio of the likelihoods,
 *   T = c_bar^2 S - 2 c_bar N - (what the terms fit under c_bar) + (what they fit under the null),
 * in the notation of laws/autoreg/correlation.h. A fixed start identifies the constant, so only a
 * stationary one leaves it to be fitted. laws/autoreg/optimal.h is the limit from a zero start. */
#ifndef NEARUNIT_LAWS_AUTOREG_ENVELOPE_H
#define NEARUNIT_LAWS_AUTOREG_ENVELOPE_H

#include "laws/autoreg/correlation.h"

enum { ENVELOPE_TERMS, ENVELOPE_START, ENVELOPE_NULL };

typedef struct {
  correlation_model transform;
  correlation_form form;
  double centre, width, constant;
} envelope_model;

/* Fitting the terms cancels numbers of the size of exp(2c), or of 1 beside c^2. */
static const char *check_envelope(const law_input *input) {
  const double growth = autoreg_growth(input);
  if (!(growth <= 10 && fabs(growth) >= 1e-14)) {
    return has_rho(input) ? "`rho` must keep `n * log(abs(rho))` at most 10, and not 0"
                          : "`c` must be at most 10, and not 0";
  }
  return check_root(input, isfinite(input->parameters[AUTOREG_N]), input->options[ENVELOPE_START]);
}

/* The product of two paths in the alternative's form, of which at least one is a polynomial. */
static double alternative_product(const autoreg_model *root, const path_summary *a,
                                  const path_summary *b) {
  return fitted_shocks(root, a, b) + root->precision * a->first * b->first;
}

/* T less its tridiagonal part, for two paths. */
static double fitted_part(const autoreg_model *root, const path_summary *a, const path_summary *b) {
  const double h = root->h;
  const path_summary flat = {1, 1, {1, 0}}, line = {1, 0, {(1 - h) / 2, (1 - h * h) / 12}};
  const double flat_squares =
      root->precision > 0 ? alternative_product(root, &flat, &flat) : INFINITY;
  const double on_a = alternative_product(root, &flat, a),
               on_b = alternative_product(root, &flat, b);
  double part = root->precision * a->first * b->first - on_a * on_b / flat_squares;
  if (root->terms == TERMS_TREND) {
    const double both = alternative_product(root, &flat, &line), share = both / flat_squares;
    part -= (alternative_product(root, &line, a) - share * on_a) *
            (alternative_product(root, &line, b) - share * on_b) /
            (alternative_product(root, &line, &line) - share * both);
    part += (a->last - a->first) * (b->last - b->first);
  }
  return part;
}

static void prepare_envelope(const law_input *input, void *storage, law_shape *shape) {
  envelope_model *model = storage;
  const bool is_stationary = input->options[ENVELOPE_START];
  const int given = input->options[ENVELOPE_TERMS];
  const int terms = given == TERMS_CONSTANT && !is_stationary ? TERMS_NONE : given;
  const autoreg_model root = new_autoreg(input, METHOD_EXACT, terms, is_stationary);
  autoreg_model truth = root;
  if (input->options[ENVELOPE_NULL]) {
    truth.c = truth.growth = truth.precision = 0;
    truth.rho = 1;
    truth.one_plus_rho = 2;
  }
  model->transform = (correlation_model){.process = truth};
  coordinate_paths(terms, model->transform.detrended);
  for (int i = 0; i < terms + 2; i++) {
    for (int j = 0; j <= i && terms > 0; j++) {
      model->transform.tilted[i][j] =
          -fitted_part(&root, &model->transform.detrended[i], &model->transform.detrended[j]);
    }
  }
  model->form = (correlation_form){.sign = 2 * root.c, .on_s = -root.c * root.c};

  describe_autoreg(&truth, shape);
  const double mean_s = pow(truth.width, -2);
  model->centre = root.c * (root.c - 2 * truth.c) * mean_s;
  model->width = fabs(root.c) * sqrt(mean_s) + fabs(model->centre) / sqrt(1 + fmax(-truth.c, 0));
  model->constant = root.c * (1 + root.gamma2);
  /* Without terms the limit is at least that constant, if the root is below 1. */
  const bool has_floor = root.h == 0 && terms == TERMS_NONE && root.c < 0;
  *shape = (law_shape){.lower = has_floor ? model->constant : -INFINITY,
                       .upper = INFINITY,
                       .centre = model->centre,
                       .width = model->width,
                       .has_cusps = root.h > 0.1,
                       .relaxed_tolerance = 1e-8};
}

static law_hint envelope_hint(const void *storage, double x) {
  const envelope_model *model = storage;
  const autoreg_model *truth = &model->transform.process;
  return (law_hint){.saddle = normal_saddle((x - model->centre) / model->width, 1 / model->width),
                    .drift = x - model->constant,
                    .has_uneven_decay = true, /* even with no mean, near x = constant */
                    .noise = DBL_EPSILON * correlation_roundings(truth, &model->form)};
}

/* Q = x - T. */
LANE_FUNCTION mgf_value envelope_transform(const void *storage, const law_point *point,
                                           const cplx *s) {
  const envelope_model *model = storage;
  const law_point whole = {.x = 1};
  mgf_value mgf = correlation_transform(&model->transform, &model->form, &whole, s);
  mgf.exponent = add(mgf.exponent, mul(fixed(*s), variable(point->x, point->unit)));
  return mgf;
}

static const law_family envelope_record = {.key = "envelope",
                                           .parameters = {AUTOREG_PARAMETERS},
                                           .options = {[ENVELOPE_TERMS] = DETERMINISTIC_OPTION,
                                                       [ENVELOPE_START] = START_OPTION,
                                                       [ENVELOPE_NULL] = {.name = "null"}},
                                           .check = check_envelope,
                                           .model_size = sizeof(envelope_model),
                                           .prepare = prepare_envelope,
                                           .hint = envelope_hint};

#endif
