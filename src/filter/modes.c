/* The fractional Ornstein-Uhlenbeck process as a mixture of ordinary ones.
 *
 * With a = 2H and G = Gamma(a + 1), fractional Brownian motion has the variogram
 *   t^a = G sin(pi a) / pi  integral of (1 - e^(-st)) s^(-a-1) ds.
 * Reversion multiplies each spectrum by f^2 / (f^2 + kappa^2), and partial fractions then give
 *   v(t) = G sin(pi H)^2 kappa^-a (1 - e^(-kappa t))
 *          + G sin(pi a) / pi  principal value of (1 - e^(-st)) s^(1-a) / (s^2 - kappa^2) ds.
 * The trapezoid rule in log s converges geometrically, and takes the principal value by itself if
 * kappa lies midway between two nodes. A term w (1 - e^(-st)) is a "mode". It gives the differences
 * the autocovariance w m at lag 0 and -w m^2 e^(-s(k - 1)) / 2 at lag k, with m = 1 - e^-s, and so
 * nothing cancels at long lags. The nodes beyond either end are summed in closed form. */
#include "filter/filter.h"
#include "lanes/scalar.h"

typedef struct {
  double kappa, power, spacing;
  double factor; /* a node has the weight factor s^(2-a) / (s^2 - kappa^2) */
  /* For a > 1 the sum of w s is zero, though its terms are of order kappa^(1-a). Each is then taken
   * out of the variance, where it would cancel. */
  bool is_smooth;
  double fastest;        /* a mode above this rate is white noise */
  double fastest_weight; /* of all those */
} mixture;

/* The sum of w s^order over the node `rate` and all below it (side 1) or above it (side -1). */
static double tail_moment(const mixture *mix, double rate, int side, int order) {
  const bool is_inside = side > 0 && mix->kappa > 0;
  const double ratio = is_inside ? rate / mix->kappa : mix->kappa / rate;
  const double slope = side * (order - mix->power);
  double sum = 0, term = is_inside ? -ratio * ratio : 1;
  for (int m = is_inside; fabs(term) > 1e-17 * fabs(sum); m++, term *= ratio * ratio) {
    sum -= term / expm1(-mix->spacing * (slope + 2 * m));
  }
  return mix->factor * pow(rate, order - mix->power) * sum;
}

/* 1 - e^-s - s. Below 0.1 its Taylor series is done by the twelfth power. */
static double curved_part(double rate, double rise) {
  if (rate > 0.1) {
    return rise - rate;
  }
  double series = 1;
  for (int k = 11; k > 2; k--) {
    series = 1 - series * rate * (1.0 / k);
  }
  return -0.5 * rate * rate * series;
}

static void add_mode(mixture *mix, fou_modes *modes, double weight, double rate) {
  const double rise = rate > mix->fastest ? 1 : -expm1(-rate);
  modes->variance += weight * (mix->is_smooth ? curved_part(rate, rise) : rise);
  if (rate > mix->fastest) {
    mix->fastest_weight += weight;
  } else {
    modes->roots[modes->count] = 1 - rise;
    modes->amounts[modes->count++] = -0.5 * weight * rise * rise;
  }
}

/* The slowest nodes act as one mode with their second and third moments. At lag k the error is
 * (s k)^2 of their share, which is itself of order s k or less. */
static void add_slow_tail(mixture *mix, fou_modes *modes, double last) {
  const double second = tail_moment(mix, last, 1, 2), rate = tail_moment(mix, last, 1, 3) / second;
  add_mode(mix, modes, second / (rate * rate), rate);
  if (!mix->is_smooth) {
    modes->variance += tail_moment(mix, last, 1, 1) - second / rate;
  }
}

static void add_fast_tail(const mixture *mix, fou_modes *modes, double first) {
  const double weight = tail_moment(mix, first, -1, 0);
  modes->variance += weight - (mix->is_smooth ? tail_moment(mix, first, -1, 1) : 0);
  modes->roots[modes->count] = 0;
  modes->amounts[modes->count++] = -0.5 * (weight + mix->fastest_weight);
}

bool find_modes(double kappa, double hurst, double lags, double spacing, fou_modes *modes) {
  /* At a = 1 a zero of the sine meets a pole of a tail, and the next double gives their limit. */
  const double power = hurst == 0.5 ? 1 + 0x1p-52 : 2 * hurst, gamma = tgamma(power + 1);
  const double digits = LAW_PI * LAW_PI / spacing;
  mixture mix = {.kappa = kappa,
                 .power = power,
                 .spacing = spacing,
                 .factor = gamma * sin(LAW_PI * (1 - power)) / LAW_PI * spacing,
                 .is_smooth = power > 1 && kappa < 1,
                 .fastest = digits};
  /* Both tails begin a factor 8 from kappa, so that their series are short. */
  const double slowest = lesser(exp(-digits / 3) / lags, kappa > 0 ? kappa / 8 : 1);
  const double anchor = kappa > 0 ? kappa : 1;
  const double place = floor(log(slowest / anchor) / spacing) - 0.5;
  double rate = anchor * exp(place * spacing);
  if (!(log(digits / rate) / spacing < MOST_MODES - 4)) {
    return false;
  }
  modes->count = 0;
  modes->variance = 0;
  modes->level_variance = kappa > 0 ? 0.5 * gamma * pow(kappa, -power) : INFINITY;
  add_slow_tail(&mix, modes, rate);
  if (kappa > 0) {
    const double sine = sin(LAW_PI * hurst);
    add_mode(&mix, modes, 2 * sine * sine * modes->level_variance, kappa);
  }
  const double stride = exp(spacing), growth = exp((2 - power) * spacing);
  double numerator = mix.factor * pow(rate, 2 - power);
  while ((rate *= stride) < greater(digits, 8 * kappa)) {
    numerator *= growth;
    add_mode(&mix, modes, numerator / ((rate - kappa) * (rate + kappa)), rate);
  }
  add_fast_tail(&mix, modes, rate);
  return true;
}

/* The differences gain 2v at lag 0 and -v at lag 1. The last mode has the root 0, and takes that.
 */
void add_white_error(double variance, fou_modes *modes) {
  modes->variance += 2 * variance;
  modes->amounts[modes->count - 1] -= variance;
  modes->level_variance += variance;
}
