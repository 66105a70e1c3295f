# The Dickey-Fuller test on data.

#' Dickey-Fuller and DF-GLS tests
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
#' `statistic = "t"` is the usual (augmented) Dickey-Fuller t-test, whose p-value comes from the
#' limit law [ptau()]. It overrejects in short samples, and without a constant it takes the first
#' value to be negligible. `detrend = "gls"` first removes the deterministic terms as Elliott,
#' Rothenberg and Stock (1996) do, which gains power if the series starts near its mean; its
#' p-values are asymptotic too.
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
#' @param statistic A string: `"coefficient"` or `"t"`.
#' @param detrend A string: `"ols"` or `"gls"`. Without deterministic terms they are the same.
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
#' autoreg_test(Nile, lags = "maic", statistic = "t", detrend = "gls")
#' @export
autoreg_test <- function(x, deterministic = c("constant", "trend", "none"), lags = 0,
                         statistic = c("coefficient", "t"), detrend = c("ols", "gls"),
                         alternative = "stationary", cluster = NULL) {
  data_name <- deparse_argument(substitute(x))
  terms <- count_data_terms(deterministic)
  settings <- list(
    terms = terms, lags = check_lags(lags),
    is_t = match_option(statistic, c("coefficient", "t"), "statistic") == 2L,
    is_gls = match_option(detrend, c("ols", "gls"), "detrend") == 2L && terms > 0L,
    alternative = match_alternative(alternative)
  )
  least <- least_length(terms, settings$lags)
  for_each_series(x, data_name, least, cluster, autoreg_test_one, settings)
}

autoreg_test_one <- function(series, data_name, settings) {
  regression <- fit_autoregression(series$values, settings$terms, settings$lags, settings$is_gls)
  law <- autoreg_null_law(regression, settings)
  statistic <- if (settings$is_t) {
    c(t = regression$slope / regression$slope_se)
  } else if (regression$lags == 0) {
    c("n (rho - 1)" = coefficient_statistic(regression))
  } else {
    c("n (rho - 1) / |1 - sum(psi)|" = coefficient_statistic(regression))
  }
  new_test(
    statistic = statistic,
    law = law,
    alternative = settings$alternative,
    estimate = c(rho = 1 + regression$slope),
    null_value = c(rho = 1),
    parameter = c(n = regression$rows, lags = regression$lags, gamma = law$arguments$gamma),
    title = paste(
      if (settings$is_gls) "DF-GLS" else "Dickey-Fuller",
      if (settings$is_t) "t-test" else "coefficient test",
      "with", describe_regression(settings$terms, regression)
    ),
    exact = isTRUE(law$arguments$n < Inf),
    data_name = data_name,
    time_unit = NA_character_
  )
}

autoreg_null_law <- function(regression, settings) {
  terms <- settings$terms
  arguments <- list(deterministic = name_terms(terms))
  if (settings$is_t) {
    return(list(family = "tau", arguments = c(arguments, detrend = if (settings$is_gls) "gls")))
  }
  if (settings$is_gls) {
    return(list(family = if (terms == 2L) "gls_trend" else "autoreg", arguments = list()))
  }
  arguments$n <- if (regression$lags == 0) regression$rows else Inf
  if (terms == 0L) arguments$gamma <- observed_gamma(regression)
  list(family = "autoreg", arguments = arguments)
}

# The null limit of the coefficient statistic after GLS detrending. Stored tests call it by name.
gls_trend_law <- function() describe_law("gls", list(c_bar = gls_roots[2L]))

dgls_trend <- function(x) law_density(gls_trend_law(), x, FALSE, default_control)

pgls_trend <- function(q, lower.tail = TRUE, log.p = FALSE) {
  law_probability(gls_trend_law(), q, lower.tail, log.p, default_control)
}

qgls_trend <- function(p, lower.tail = TRUE) {
  law_quantile(gls_trend_law(), p, lower.tail, FALSE, default_control)
}
