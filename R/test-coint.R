# The test of Engle and Granger (1987), on data.

#' Engle-Granger test of cointegration
#'
#' Regresses one series on others, and tests the residuals for a unit root. A small p-value speaks
#' for cointegration.
#'
#' The law is that *given the regressors*, so they may be any series, with or without drift. Without
#' lags it is exact for Gaussian noise, which may be correlated with that of the regressors at the
#' same date. At 200 values the law takes some milliseconds for the coefficient, and for the
#' t-statistic about a second. Where that would pass a few seconds (`rows * (terms + 2)^2` above
#' 1.5e4 for the t-statistic or 1e6 for the coefficient, or 10,000 rows), or with lags, or without a
#' constant, a wild bootstrap holds the regressors and redraws the left side. It serves up to 1e6
#' values. No limit law is used.
#'
#' @inheritParams autoreg_test
#' @param formula A formula with up to 12 regressors, or an unweighted [lm()] fit in place of
#'   `formula` and `data`. The rows of a fit are taken in the order given.
#' @param data `NULL`, or a data frame, matrix or `ts` that holds the variables. Its time is found
#'   as in [nearunit_series]. It must hold one unit, and not a panel.
#' @param deterministic A string: a fitted `"constant"`, a constant and `"trend"`, or `"none"`. A
#'   formula without an intercept makes the last the default.
#' @param statistic A string: `"t"` or `"coefficient"`.
#' @param inference A string: `"auto"` or `"bootstrap"`.
#' @param time `NULL` to find it, `FALSE` for none, or the names or numbers of the columns of `data`
#'   that hold the time. A `.` in the formula leaves those columns out.
#' @return A [nearunit_test] with the further field `coefficients`, those of the cointegrating
#'   regression. Its trend counts from 1 at the first value.
#' @inheritSection autoreg_test Choice of lags
#' @references Engle, R. F. and Granger, C. W. J. (1987). Co-integration and error correction:
#'   representation, estimation, and testing. *Econometrica*, 55, 251-276.
#'   \doi{10.2307/1913236}
#' @examples
#' coint_test(DAX ~ SMI + CAC, log(EuStockMarkets), lags = "bic")
#' coint_test(lm(y ~ price.index + income.level, freeny), statistic = "coefficient")
#' @export
coint_test <- function(formula, data = NULL, deterministic = c("constant", "trend", "none"),
                       lags = 0, statistic = c("t", "coefficient"),
                       inference = c("auto", "bootstrap", "limit"), replicates = 999,
                       max_lags = NULL, time = NULL) {
  written <- c(
    deparse_argument(substitute(formula)), if (!is.null(data)) deparse_argument(substitute(data))
  )
  settings <- c(
    autoreg_settings("coint_test", deterministic, lags, inference, replicates, max_lags),
    statistic = choose_option(statistic, c("t", "coefficient"), "statistic"),
    data_name = toString(written), list(time = time)
  )
  force(data)
  with_plain_numbers({
    model <- read_regression(formula, data, time, least_length(settings))
    if (!model$has_intercept && missing(deterministic)) settings$deterministic <- "none"
    coint_test_one(model, paste(c(model$name, written[-1L]), collapse = " in "), settings)
  })
}

coint_test_one <- function(model, data_name, settings) {
  series <- model$series
  size <- length(series$values)
  terms <- cbind(constant = 1, trend = seq_len(size))[, seq_len(
    count_terms(settings$deterministic)
  ), drop = FALSE]
  columns <- cbind(terms, model$regressors)
  check_room(size - 1, ncol(columns), size)
  check_independent(columns)
  design <- new_design(settings$deterministic, columns, terms = columns[, 0L])
  autoregression <- new_autoregression(series$values, design, settings$lags, settings$max_lags)
  regression <- regression_at(autoregression)
  is_t <- settings$statistic == "t"
  is_exact <- design$tag != "none" && has_exact_law(autoregression, is_t) && regression$skipped == 0
  way <- infer(settings$inference, size, is_exact, function() {
    plan <- dickey_fuller_plan(autoregression, 1, is_t)
    bootstrap_statistics(bootstrap_process(autoregression), design, plan, settings$replicates)
  }, has_limit = FALSE)
  autoregression$design$words <- count_words(ncol(model$regressors), "regressor")
  test <- new_test(
    statistic = dickey_fuller_statistic(regression, is_t),
    law = if (way$inference == "bootstrap") {
      bootstrap_law(way$bootstrap)
    } else {
      arguments <- list(statistic = if (is_t) "tau" else "autoreg", basis = design$basis)
      list(family = "residual", arguments = arguments)
    },
    alternative = "stationary", estimate = c(rho = 1 + regression$slope), null_value = c(rho = 1),
    parameter = c(n = regression$rows, lags = regression$lags),
    title = paste(
      "Engle-Granger", if (is_t) "t-test" else "coefficient test", "of no cointegration with",
      describe_regression(autoregression, regression$lags)
    ),
    inference = way$inference, data_name = data_name, time_unit = NA_character_,
    notes = autoreg_notes(series, autoregression, regression, way$inference, settings)
  )
  test$coefficients <- qr.coef(qr.default(columns, tol = 0), series$values)
  test
}
