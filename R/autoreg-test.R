# The Dickey-Fuller test on data.

#' Dickey-Fuller test with an exact p-value
#'
#' Tests for a unit root by regressing the differences of a series on its lagged level, on
#' deterministic terms and on lagged differences.
#'
#' The coefficient statistic is \eqn{n(\hat\rho - 1) / |1 - \sum \hat\psi_j|}, where \eqn{n} counts
#' the rows of the regression and \eqn{\psi_j} are the coefficients of the lagged differences.
#' Without lags its p-value comes from [pautoreg()] at that `n`, and is exact for Gaussian noise.
#' With lags it comes from the limit law.
#'
#' With `deterministic = "none"` the law depends on the first value, and the test allows for it, as
#' Perron and Vodounou (2001) advise. That value is measured against the estimated noise, so the
#' p-value is exact only up to that estimate.
#'
#' @section Choice of lags:
#' `"aic"`, `"bic"` and `"maic"` (the modified criterion of Ng and Perron, 2001) compare the orders
#' from 0 to \eqn{12 (N / 100)^{1/4}} on the same rows, for a series of \eqn{N} values. The largest
#' order is at most 40, and at most about \eqn{N / 3}. The order chosen is then fitted to all the
#' rows it can use, so the result is that of asking for it by number.
#'
#' @param x A series, or several: see [nearunit_series].
#' @param deterministic A string: a fitted `"constant"`, a constant and `"trend"`, or `"none"`.
#' @param lags A whole number of lagged differences up to 500, or `"aic"`, `"bic"` or `"maic"`.
#' @param alternative A string: `"stationary"`, `"explosive"` or `"two.sided"`.
#' @param cluster `NULL`, or a cluster from [parallel::makeCluster()] over which to spread the
#'   columns of `x`.
#' @return A [nearunit_test], in which `parameter` holds the rows `n` and the `lags` used. For
#'   several series, a data frame with one row for each.
#' @references Ng, S. and Perron, P. (2001). Lag length selection and the construction of unit root
#'   tests with good size and power. *Econometrica*, 69, 1519-1554.
#' @seealso [autoreg_fit()] for an interval, and [locstat_test()] if the volatility changes.
#' @examples
#' autoreg_test(LakeHuron)
#' autoreg_test(log(EuStockMarkets), deterministic = "trend", lags = "bic")
#' @export
autoreg_test <- function(x, deterministic = c("constant", "trend", "none"), lags = 0,
                         alternative = "stationary", cluster = NULL) {
  data_name <- deparse_argument(substitute(x))
  settings <- list(
    terms = count_data_terms(deterministic), lags = check_lags(lags),
    alternative = match_alternative(alternative)
  )
  least <- least_length(settings$terms, settings$lags)
  for_each_series(x, data_name, least, cluster, autoreg_test_one, settings)
}

autoreg_test_one <- function(series, data_name, settings) {
  terms <- settings$terms
  regression <- fit_autoregression(series$values, terms, settings$lags)
  is_exact <- regression$lags == 0
  arguments <- list(
    n = if (is_exact) regression$rows else Inf,
    gamma = if (terms == 0L) observed_gamma(regression) else 0,
    deterministic = deterministic_choices[terms + 1L]
  )
  name <- if (is_exact) "n (rho - 1)" else "n (rho - 1) / (1 - sum(psi))"
  new_test(
    statistic = stats::setNames(coefficient_statistic(regression), name),
    law = list(family = "autoreg", arguments = arguments),
    alternative = settings$alternative,
    estimate = c(rho = 1 + regression$slope),
    null_value = c(rho = 1),
    parameter = c(n = regression$rows, lags = regression$lags, gamma = arguments$gamma)[
      c(TRUE, TRUE, terms == 0L)
    ],
    title = paste("Dickey-Fuller coefficient test with", describe_regression(terms, regression)),
    exact = is_exact,
    data_name = data_name,
    time_unit = NA_character_
  )
}
