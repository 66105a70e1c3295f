# The Dickey-Fuller test on data.

#' Dickey-Fuller and DF-GLS tests
#'
#' Tests for a unit root by regressing the differences of a series on its lagged level, on
#' deterministic terms and on lagged differences.
#'
#' The coefficient statistic is \eqn{n(\hat\rho - 1) / |1 - \sum \hat\psi_j|}, where \eqn{n} counts
#' the rows of the regression and \eqn{\psi_j} are the coefficients of the lagged differences.
#' `statistic = "t"` gives the usual (augmented) Dickey-Fuller t-test. `detrend = "gls"` first
#' removes the deterministic terms as Elliott, Rothenberg and Stock (1996) do, which gains power if
#' the series starts near its mean.
#'
#' Without lags the p-value is exact for Gaussian noise, for both statistics and both detrendings.
#' That of the t-statistic is from [ptau()], to six digits. With lags it comes from a wild
#' bootstrap, or for a long series from the limit law. The residuals are checked, and a note says
#' what they hold against the model. See [nearunit_inference].
#'
#' With `deterministic = "none"` the law depends on the first value, and the test allows for it, as
#' Perron and Vodounou (2001) advise. It is exact only if that value is zero, since the size of any
#' other has to be measured against the estimated noise.
#'
#' @section Choice of lags:
#' `"aic"`, `"bic"` and `"maic"` (the modified criterion of Ng and Perron, 2001) compare the orders
#' from 0 to `max_lags` on the same rows. For \eqn{N} values that is by default
#' \eqn{12 (N / 100)^{1/4}} and at most 40, and it is never above about \eqn{N / 3}. DF-GLS takes
#' the order chosen after least squares detrending. The order chosen is then fitted to all the rows
#' it can use, so the statistic is that of asking for it by number. The p-value is not, since the
#' bootstrap allows for the choice. `"maic"` holds its size best, and `"bic"` has the most power.
#'
#' With a number of `lags`, `max_lags` leaves out the first `max_lags` differences, so that several
#' orders can share one sample.
#'
#' @param x A series, or several: see [nearunit_series].
#' @param deterministic A string: a fitted `"constant"`, a constant and `"trend"`, or `"none"`.
#' @param lags A whole number of lagged differences up to 500, or `"aic"`, `"bic"` or `"maic"`.
#' @param statistic A string: `"coefficient"` or `"t"`.
#' @param detrend A string: `"ols"` or `"gls"`. Without deterministic terms they are the same.
#' @param alternative A string: `"stationary"`, `"explosive"` or `"two.sided"`.
#' @param cluster `NULL`, or a cluster from [parallel::makeCluster()] over which to spread the
#'   columns of `x`.
#' @param inference A string: `"auto"`, `"bootstrap"` or `"limit"`. See [nearunit_inference].
#' @param replicates A whole number from 19 to 1e6: the replicates of the bootstrap.
#' @param max_lags `NULL`, or a whole number up to 500: see "Choice of lags".
#' @param time,by `NULL` to find them, `FALSE` for none, or a vector of the names or numbers of the
#'   columns that hold the time, and of those that tell the units of a panel apart. See
#'   [nearunit_series].
#' @return A [nearunit_test], in which `parameter` holds the rows `n` and the `lags` used. For
#'   several series, a data frame with one row for each.
#' @references Ng, S. and Perron, P. (2001). Lag length selection and the construction of unit root
#'   tests with good size and power. *Econometrica*, 69, 1519-1554.
#' @seealso [autoreg_fit()] for an interval, and [locstat_test()] if the volatility changes.
#' @examples
#' autoreg_test(lh)
#' autoreg_test(LakeHuron, lags = "maic")
#' autoreg_test(log(EuStockMarkets), deterministic = "trend", lags = "bic")
#' autoreg_test(Nile, lags = "maic", statistic = "t", detrend = "gls")
#' @export
autoreg_test <- function(x, deterministic = c("constant", "trend", "none"), lags = 0,
                         statistic = c("coefficient", "t"), detrend = c("ols", "gls"),
                         alternative = "stationary", cluster = NULL,
                         inference = c("auto", "bootstrap", "limit"), replicates = 999,
                         max_lags = NULL, time = NULL, by = NULL) {
  data_name <- deparse_argument(substitute(x))
  settings <- c(
    autoreg_settings("autoreg_test", deterministic, lags, inference, replicates, max_lags),
    statistic = choose_option(statistic, c("coefficient", "t"), "statistic"),
    detrend = choose_option(detrend, c("ols", "gls"), "detrend"),
    alternative = match_alternative(alternative)
  )
  reading <- list(time = time, by = by, cluster = cluster)
  for_each_series(x, data_name, least_length(settings), reading, autoreg_test_one, settings)
}

autoreg_test_one <- function(series, data_name, settings) {
  autoregression <- series_autoregression(series, settings)
  design <- autoregression$design
  is_t <- settings$statistic == "t"
  is_gls <- settings$detrend == "gls" && design$tag != "none"
  loadings <- if (is_gls) gls_loadings(design) else matrix(0, 0L, 0L)
  least_squares <- regression_at(autoregression)
  regression <- if (is_gls) gls_regression(autoregression, loadings) else least_squares
  gamma <- if (design$tag == "none" && !is_t) observed_gamma(regression)

  # GLS detrends the whole series, and its law has a row for every difference.
  is_exact <- has_exact_law(autoregression) && !all(is_gls, autoregression$skipped > 0)
  way <- infer(settings$inference, length(series$values), is_exact, function() {
    plan <- dickey_fuller_plan(autoregression, 1, is_t, loadings)
    bootstrap_statistics(bootstrap_process(autoregression), design, plan, settings$replicates)
  })
  inference <- way$inference
  new_test(
    statistic = dickey_fuller_statistic(regression, is_t),
    law = if (inference == "bootstrap") {
      bootstrap_law(way$bootstrap)
    } else {
      is_finite <- inference == "exact" ||
        (!any(is_t, is_gls) && takes_finite_law(autoregression, regression, inference))
      autoreg_null_law(design$tag, is_t, is_gls, if (is_finite) regression$rows else Inf, gamma)
    },
    alternative = settings$alternative,
    estimate = c(rho = 1 + regression$slope),
    null_value = c(rho = 1),
    parameter = c(n = regression$rows, lags = regression$lags, gamma = gamma),
    title = paste(
      if (is_gls) "DF-GLS" else "Dickey-Fuller", if (is_t) "t-test" else "coefficient test",
      "with", describe_regression(autoregression, regression$lags)
    ),
    inference = inference,
    data_name = data_name,
    time_unit = NA_character_,
    notes = c(autoreg_notes(series, autoregression, least_squares, inference, settings), way$notes)
  )
}

dickey_fuller_statistic <- function(regression, is_t) {
  if (is_t) {
    return(c(t = t_statistic(regression)))
  }
  name <- if (regression$lags == 0) "n (rho - 1)" else "n (rho - 1) / |1 - sum(psi)|"
  stats::setNames(coefficient_statistic(regression), name)
}

autoreg_null_law <- function(tag, is_t, is_gls, rows, gamma) {
  arguments <- list(deterministic = tag, n = rows)
  if (is_t) {
    list(family = "tau", arguments = c(arguments, detrend = if (is_gls) "gls"))
  } else if (is_gls && tag == "constant" && rows == Inf) { # where the constant leaves no trace
    list(family = "autoreg", arguments = list())
  } else {
    list(family = if (is_gls) "gls" else "autoreg", arguments = c(arguments, gamma = gamma))
  }
}
