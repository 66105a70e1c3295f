#' Unit-root test for a series driven by fractional noise
#'
#' Tests \eqn{\alpha = 0}{alpha = 0} in the fractional Ornstein-Uhlenbeck process
#' \eqn{dY = \alpha Y dt + \sigma dB_H}{dY = alpha Y dt + sigma dB_H}, with a known Hurst index
#' and an unknown scale.
#'
#' The series is measured from its first value, \eqn{z_t = x_t - x_0}, so under the stationary
#' alternative it reverts to that value. Its `n` differences and lagged levels are whitened with
#' the covariance of fractional Gaussian noise, giving `d` and `l`. The statistic is the estimate
#' of `alpha` times the series' time extent:
#'
#' * `n * sum(l * d) / sum(l^2)` for the maximum likelihood estimator;
#' * `-n * sum(d^2) / (2 * sum(l^2))` for the minimum contrast estimator, which is never positive.
#'
#' It does not change when the series is shifted or rescaled, or with the unit of time. The p-value
#' and the critical values come from [pfou()], the law under continuous observation, so they are
#' asymptotic in `n`. A long series takes time of order `n * log(n)`.
#'
#' @inheritSection nearunit_series Accepted series
#' @param x One series of at least 5 values: a numeric vector, `ts`, `zoo` or `xts`, a matrix of
#'   one column, or a data frame with one numeric column and at most one column of dates.
#' @param hurst A number strictly between 0 and 1: the Hurst index of the noise. It must be given;
#'   0.5 means independent increments.
#' @param estimator A string: `"mle"` (maximum likelihood) or `"mce"` (minimum contrast).
#' @param alternative A string: `"stationary"` (`alpha < 0`), `"explosive"` (`alpha > 0`) or
#'   `"two.sided"`.
#' @return An `htest` of class [nearunit_test]. Its `estimate` is `alpha`, per unit of time in
#'   `x`, and its `parameter` holds `hurst`, the number of differences `n`, and `span`.
#' @references Tanaka, K. (2011). Distributions of the maximum likelihood and minimum contrast
#'   estimators associated with the fractional Ornstein-Uhlenbeck process. Hitotsubashi University.
#' @seealso [fou_power()] for the power of the test, and [fou_sim()] to simulate the model.
#' @examples
#' test <- fou_test(LakeHuron, hurst = 0.7)
#' test
#' plot(test)
#'
#' fou_test(log(EuStockMarkets[, "FTSE"]), hurst = 0.55, alternative = "explosive")
#' @export
fou_test <- function(x, hurst = NULL, estimator = c("mle", "mce"), alternative = "stationary") {
  data_name <- deparse_argument(substitute(x))
  if (is.null(hurst)) {
    refuse("`hurst` must be given: a number between 0 and 1, 0.5 for independent increments.")
  }
  check_number(hurst, "hurst", lower = 0, upper = 1, open = TRUE)
  hurst <- as.double(hurst)
  titles <- c(mle = "maximum likelihood", mce = "minimum contrast")
  estimator <- names(titles)[match_option(estimator, names(titles), "estimator")]
  alternative <- match_alternative(alternative)
  series <- take_series(x, least = 5L)

  statistic <- fou_statistic(series$values, hurst, estimator)
  new_test(
    statistic = c("span * alpha" = statistic),
    law = list(family = "fou", arguments = list(hurst = hurst, estimator = estimator)),
    alternative = alternative,
    estimate = c(alpha = statistic / series$span),
    null_value = c(alpha = 0),
    parameter = c(hurst = hurst, n = length(series$values) - 1, span = series$span),
    title = paste("Fractional Ornstein-Uhlenbeck unit-root test,", titles[[estimator]]),
    exact = FALSE,
    data_name = data_name,
    time_unit = series$unit
  )
}

# span * alpha_hat, from the whitened lagged levels l and differences d.
fou_statistic <- function(values, hurst, estimator) {
  n <- length(values) - 1L
  values <- to_unit_scale(values)
  lagged <- values[-(n + 1L)] - values[1L]
  if (is_rounding_noise(lagged)) {
    refuse("`x` is constant until its last value, so it says nothing about `alpha`.")
  }
  gram <- fgn_gram(cbind(lagged, diff(values), deparse.level = 0L), hurst)
  numerator <- switch(estimator, mle = gram[1L, 2L], mce = -gram[2L, 2L] / 2)
  n * numerator / gram[1L, 1L]
}
