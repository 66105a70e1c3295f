# The unit-root test under fractional noise, on data.

#' Unit-root test for a series driven by fractional noise
#'
#' Tests \eqn{\alpha = 0}{alpha = 0} in the fractional Ornstein-Uhlenbeck process
#' \eqn{dY = \alpha Y dt + \sigma dB_H}{dY = alpha Y dt + sigma dB_H}, with an unknown scale
#' and a Hurst index that is given or estimated.
#'
#' The series is measured from its first value, \eqn{z_t = x_t - x_0}, so under the stationary
#' alternative it reverts to that value. Its `n` differences and lagged levels are whitened with
#' the covariance of fractional Gaussian noise, giving `d` and `l`. The statistic is the estimate
#' of `alpha` times the series' time extent:
#'
#' * `n * sum(l * d) / sum(l^2)` for the maximum likelihood estimator;
#' * `-n * sum(d^2) / (2 * sum(l^2))` for the minimum contrast estimator, which is never positive.
#'
#' It does not change when the series is shifted or rescaled, or with the unit of time. With a given
#' `hurst`, the p-value and the critical values come from [pfou()], the law under continuous
#' observation, so they are asymptotic in `n`. A long series takes time of order `n * log(n)`.
#'
#' @section Estimating the Hurst index:
#' With `hurst = NULL` the index is estimated jointly with the drift and the scale, by Whittle's
#' method with the exact expectation of the periodogram. It lies from 0.02 to 0.98, and its standard
#' error comes from the curvature of the profile likelihood. Fast reversion and a low index look
#' alike, so for this purpose the series is taken to have a half-life of at least one step.
#'
#' The model has no short memory besides its drift. Averaging over time, as in monthly means, adds
#' some: the index is then overstated, and a 5 per cent test rejects a true unit root about a third
#' of the time. From 100 steps on, an index above 0.96 gives a warning to that effect.
#'
#' In simulations with an index from 0.3 to 0.7 and `alpha * span` from -30 to 0, the bias was at
#' most 0.01 at `n = 500` and 0.07 at `n = 100`. Two standard errors either side covered the index
#' 92 to 98 and 83 to 94 per cent of the time. At `n = 25` the estimate is rough: its standard
#' deviation is about 0.2, and fast reversion lowers it by as much as 0.3.
#'
#' @section The bootstrap:
#' With `hurst = NULL`, paths with a unit root are simulated at the index that fits best under the
#' null, and each has its index and statistic estimated as the series had. [pfou()] at the estimated
#' index turns each statistic into a normal score. A monotone spline takes the quantiles of those
#' scores to the normal's -2, -1, 0, 1 and 2, and so corrects the law. The p-value, the critical
#' values and the density drawn all come from that one law. They obey [set.seed()].
#'
#' The p-value is smooth, and can be below `1 / replicates`. Beyond 0.02 in either tail it is
#' extrapolated: trust it to about 0.01, and read a smaller one only as "below 0.01". Near 0.05 its
#' simulation error is about 0.01 with the default `replicates`.
#'
#' A simulated path has at most 500 steps, which bounds the work. For a longer series the correction
#' is shrunk at the rate at which it vanishes, about `log(n)^2 / n`.
#'
#' In simulations with an index of 0.3, 0.5 and 0.7, the size of the 5 per cent test was 3.5 to 7.8
#' per cent at `n = 25`, 3.6 to 4.8 at 100, and 5 to 6 at 500 (standard errors of 1 to 1.5).
#' Estimating the index costs power: against `alpha * span = -20` it was about 0.6 at `n = 100`
#' and over 0.9 at 500, where a given index has nearly 1.
#'
#' @param x A series, or several: see [nearunit_series]. Each needs 5 values, or 20 if the index is
#'   estimated.
#' @param hurst `NULL` to estimate the Hurst index of the noise, or a number strictly between 0
#'   and 1; 0.5 means independent increments.
#' @param estimator A string: `"mle"` (maximum likelihood) or `"mce"` (minimum contrast).
#' @param alternative A string: `"stationary"` (`alpha < 0`), `"explosive"` (`alpha > 0`) or
#'   `"two.sided"`.
#' @param replicates A whole number from 99 to 20000: the paths simulated when `hurst` is `NULL`.
#' @param cluster `NULL`, or a cluster from [parallel::makeCluster()] over which to spread the
#'   columns of `x`.
#' @inheritParams autoreg_test
#' @return An `htest` of class [nearunit_test]. Its `estimate` is `alpha`, per unit of time in
#'   `x`, and its `parameter` holds `hurst`, the number of differences `n`, and `span`. With an
#'   estimated index, `others` holds it and `sigma` with their standard errors. For several series,
#'   a data frame with one row for each.
#' @references Tanaka, K. (2011). Distributions of the maximum likelihood and minimum contrast
#'   estimators associated with the fractional Ornstein-Uhlenbeck process. Hitotsubashi University.
#' @seealso [fou_fit()] for an interval, [fou_power()] for the power, and [fou_sim()] to simulate.
#' @examples
#' test <- fou_test(LakeHuron, hurst = 0.7)
#' test
#' plot(test)
#'
#' set.seed(1)
#' fou_test(LakeHuron)
#'
#' fou_test(log(EuStockMarkets[, "FTSE"]), hurst = 0.55, alternative = "explosive")
#' @export
fou_test <- function(x, hurst = NULL, estimator = c("mle", "mce"), alternative = "stationary",
                     replicates = 399, cluster = NULL, time = NULL, by = NULL) {
  data_name <- deparse_argument(substitute(x))
  settings <- fou_settings(hurst, estimator, replicates)
  settings$alternative <- match_alternative(alternative)
  reading <- list(time = time, by = by, cluster = cluster)
  for_each_series(x, data_name, settings$least, reading, fou_test_one, settings)
}

fou_test_one <- function(series, data_name, settings) {
  estimator <- settings$estimator
  path <- fou_path(series$values, settings$hurst)
  statistic <- fou_statistic_of(path$gram, path$n, estimator)
  law <- list(family = "fou", arguments = list(hurst = path$hurst, estimator = estimator))
  estimate <- c(alpha = statistic / series$span)
  basis <- NULL
  if (settings$random) {
    law$family <- "fou_calibrated"
    law$arguments$knots <- drop(bootstrap_knots(path, 0, estimator, settings$replicates))
    basis <- paste(
      "Hurst index estimated; p-value from a parametric bootstrap of", settings$replicates,
      "replicates"
    )
  }
  test <- new_test(
    statistic = c("span * alpha" = statistic),
    law = law,
    alternative = settings$alternative,
    estimate = estimate,
    null_value = c(alpha = 0),
    parameter = c(hurst = path$hurst, n = path$n, span = series$span),
    title = paste(
      "Fractional Ornstein-Uhlenbeck unit-root test,", fou_data_estimators[[estimator]]
    ),
    inference = if (settings$random) "bootstrap" else "limit",
    data_name = data_name,
    time_unit = series$unit,
    basis = basis
  )
  if (settings$random) test$others <- fou_noise_table(path, series$span / path$n)
  test
}
