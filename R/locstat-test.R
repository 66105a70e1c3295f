# The unit-root test under changing volatility, on data.

#' Unit-root test that allows for changing volatility
#'
#' Tests for a unit root when the variance and the autocorrelation of the errors may change over the
#' sample. The statistic is of the Phillips-Perron kind, and its p-value comes from [plocstat()]
#' under the volatility estimated from the series, in place of the Dickey-Fuller law.
#'
#' Let \eqn{x_0, \dots, x_n} be the series less its deterministic terms, \eqn{\hat\rho}{rho_hat} its
#' least squares root, \eqn{u_j} estimates of its errors, and \eqn{v_j} estimates of their local
#' long-run variances. The statistic is
#' \deqn{Z = n(\hat\rho - 1) - n \frac{\sum v_j - \sum u_j^2}{2 \sum x_{j-1}^2}.}{Z =
#'   n (rho_hat - 1) - n (sum(v) - sum(u^2)) / (2 sum(x[j-1]^2)).}
#' The null law takes its volatility from the means of \eqn{v_j} over 40 equal cells (`n` if that is
#' fewer). With `deterministic = "none"` it also starts where the series does.
#'
#' * `method = "residual"` first passes the series through an autoregressive filter, fitted to its
#'   differences beside the lagged level, with weights that even out the variance. BIC chooses
#'   the number of `lags`, up to 8 and `n / 20`; each costs one observation. Then \eqn{u_j} is the
#'   residual, and \eqn{v_j} the squared sum of
#'   `bandwidth = floor(4 * (n / 100)^(1/4))` neighbouring residuals, divided by their number.
#' * `method = "periodogram"` is the statistic (3.4) of Hirukawa and Sadakata (2012), with the
#'   factor \eqn{2\pi} that its spectral density lacks. Here \eqn{u_j} is the difference, and
#'   \eqn{v_j} comes from the periodogram of a tapered `segment` of `n^(5/6)` differences, smoothed
#'   with `bandwidth = n^(1/6)`. Beyond about 1,300 values \eqn{v_j} is interpolated between at
#'   least 32 points a segment.
#'
#' Both take time close to linear in `n`. Results do not change when the series is rescaled, or
#' shifted if the model has a constant.
#'
#' @section Size:
#' The p-value is asymptotic, and the evidence for the residual method is from simulation. With a
#' constant and `n = 500`, its 5 per cent test rejects a true unit root 4 to 7 per cent of the time
#' under constant, falling and rising variance, t(5) errors, and a moving average whose coefficient
#' rises from 0 to 0.8. Negative moving averages are its limit: it rejects about 9 per cent of the
#' time at a coefficient of -0.5, and 35 per cent at -0.8. Tails heavier than t(5) are untried. The
#' periodogram method rejects about 2 per cent of the time or less in all these cases, and has far
#' less power. `vignette("locstat")` has the table.
#'
#' @inheritSection nearunit_series Accepted series
#' @inheritSection nearunit_series Several series
#' @param x A series of at least 10 values, or several: a numeric vector, `ts`, `zoo`, `xts`, matrix
#'   or data frame.
#' @param deterministic A string: `"constant"`, `"trend"` or `"none"`.
#' @param method A string: `"residual"` or `"periodogram"`.
#' @param alternative A string: `"stationary"` (`rho < 1`), `"explosive"` (`rho > 1`) or
#'   `"two.sided"`.
#' @param cluster `NULL`, or a cluster from [parallel::makeCluster()] over which to spread the
#'   columns of `x`.
#' @return An `htest` of class [nearunit_test]. Its `estimate` is the least squares `rho` of the
#'   series, after any filter, and its `parameter` holds `n` and the settings named above. The
#'   further field `profile` is a numeric vector: the long-run standard deviation on each cell,
#'   scaled to a mean square of 1. `plot()` draws it beside the null density. For several series, a
#'   data frame with one row for each.
#' @inherit locstat references
#' @seealso [locstat_power()], [locstat_sim()], [locstat_estimate()]
#' @examples
#' test <- locstat_test(log(EuStockMarkets[, "DAX"]), deterministic = "trend")
#' test
#' plot(test)
#' @export
locstat_test <- function(x, deterministic = c("constant", "trend", "none"),
                         method = c("residual", "periodogram"), alternative = "stationary",
                         cluster = NULL) {
  data_name <- deparse_argument(substitute(x))
  settings <- list(
    terms = count_data_terms(deterministic),
    method = choose_option(method, c("residual", "periodogram"), "method"),
    alternative = match_alternative(alternative)
  )
  for_each_series(x, data_name, 10L, cluster, locstat_test_one, settings)
}

locstat_test_one <- function(series, data_name, settings) {
  fit <- locstat_statistic(series$values, name_terms(settings$terms), settings$method)
  test <- new_test(
    statistic = c(Z = fit$statistic),
    law = list(family = "locstat", arguments = fit$arguments),
    alternative = settings$alternative,
    estimate = c(rho = fit$rho),
    null_value = c(rho = 1),
    parameter = fit$parameter,
    title = paste0(
      "Unit-root test under changing volatility, with ", describe_terms(settings$terms), ", ",
      settings$method, " method"
    ),
    exact = FALSE,
    data_name = data_name,
    time_unit = NA_character_
  )
  test$profile <- fit$arguments$volatility
  test
}

# The steps of the estimated profile. The cost of the law is proportional to their number.
locstat_test_cells <- 40L

# The statistic, the root and the settings, and the `arguments` of plocstat() for the null law.
locstat_statistic <- function(values, deterministic, method) {
  terms <- count_terms(deterministic)
  values <- without_terms(values, terms)
  given <- length(values)
  if (method == "residual") values <- without_terms(prewhiten(values), terms)
  n <- length(values) - 1
  lagged <- values[-length(values)]
  errors <- diff(values)
  squares <- sum(lagged^2)
  slope <- sum(lagged * errors) / squares
  residuals <- errors - slope * lagged
  if (squares == 0 || is_rounding_noise(if (terms > 0L) residuals else c(0, residuals))) {
    refuse("The series leaves no noise to test: it is geometric, or moves only at one end.")
  }
  if (method == "residual") {
    errors <- residuals
    settings <- c(lags = given - n - 1, bandwidth = floor(4 * (n / 100)^0.25))
    variances <- moving_sum_variances(errors, settings[["bandwidth"]])
  } else {
    settings <- c(segment = round(n^(5 / 6)), bandwidth = n^(1 / 6))
    variances <- periodogram_variances(errors, settings[["segment"]], settings[["bandwidth"]])
  }
  total <- sum(variances)
  start <- if (terms == 0L) check_scaled_start(values[1L] / sqrt(total)) else 0
  list(
    statistic = n * (slope - (total - sum(errors^2)) / (2 * squares)),
    rho = 1 + slope,
    parameter = c(n = n, settings),
    arguments = list(
      volatility = sqrt(cell_means(variances, min(n, locstat_test_cells)) * n / total),
      start_mean = start, deterministic = deterministic
    )
  )
}
