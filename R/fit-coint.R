# The long-run coefficients of one equation, on data.

#' Long-run coefficients of a cointegrating regression
#'
#' Least squares estimates a cointegrating relation well, but its standard errors are far too small.
#' These two methods remove the regressors' feedback, and allow for the autocorrelation of the
#' error. Both assume that the series are cointegrated: see [coint_test()].
#'
#' `"dols"`, dynamic least squares, adds leads and lags of the regressors' changes. `"fmols"`, fully
#' modified least squares, corrects by Bartlett's kernel. For both, the long-run variance behind the
#' standard errors is that of an autoregression, with its root corrected for bias. Intervals take a
#' t distribution, with few degrees of freedom if the error is persistent. So they are wider than
#' other packages', which cover too seldom. `vignette("cointegration")` has the coverage.
#'
#' @inheritParams coint_test
#' @param method A string: `"dols"` or `"fmols"`.
#' @param lags A whole number, or `"bic"` or `"aic"`. For `"dols"` it counts the leads, and the lags
#'   too. For `"fmols"` it counts the kernel's autocovariances, and either criterion means the rule
#'   of Andrews (1991).
#' @return A [cointegration_fit], whose `residuals` are the errors of the relation. `plot()` draws
#'   them.
#' @references Stock, J. H. and Watson, M. W. (1993). A simple estimator of cointegrating vectors in
#'   higher order integrated systems. *Econometrica*, 61, 783-820.
#'
#'   Phillips, P. C. B. and Hansen, B. E. (1990). Statistical inference in instrumental variables
#'   regression with I(1) processes. *Review of Economic Studies*, 57, 99-125.
#' @examples
#' coint_fit(BJsales ~ BJsales.lead, lags = 4)
#' @export
coint_fit <- function(formula, data = NULL, deterministic = "constant", method = c("dols", "fmols"),
                      lags = "bic", time = NULL) {
  settings <- read_arguments("coint_fit", data = NULL, lags = check_system_lags(lags))
  tag <- choose_option(deterministic, c("constant", "trend", "none"), "deterministic")
  force(data)
  with_plain_numbers({
    model <- read_regression(formula, data, time, 12L)
    if (!model$has_intercept && missing(deterministic)) tag <- "none"
    columns <- regression_columns(model)
    check_fit_scale(columns)
    found <- long_run_estimates(columns, tag, settings$method, settings$lags)
    title <- if (settings$method == "dols") {
      paste0(
        "Dynamic least squares with ", count_words(found$lags, "lead"), " and ",
        count_words(found$lags, "lag")
      )
    } else {
      paste("Fully modified least squares with", count_words(found$lags, "autocovariance"))
    }
    new_cointegration_fit(
      "coint_fit", title, regression_name(model, data, substitute(data)), found$coefficients,
      found$vcov, found$df, found$residuals,
      columns[, 1L], long_run_notes(columns, tag, found, settings), response = model$response,
      lags = found$lags, times = series_times(model$series)
    )
  })
}

# n (1 - root) of 15 is near the 10 per cent point of the Engle-Granger test.
long_run_notes <- function(columns, tag, found, settings) {
  c(
    order_notes(columns, tag, "The method is for series with unit roots."),
    if (nrow(columns) * (1 - found$root) < 15) {
      paste(
        "The error of the relation is so persistent that the series may not be cointegrated,",
        "and the intervals may be too narrow. See `coint_test()`."
      )
    },
    if (settings$method == "fmols" && nrow(columns) * (1 - found$root) < 2.5 * slow_adjustment) {
      note(
        "This method keeps some bias at this length, and its intervals cover too seldom.",
        advise(settings, method = "dols")
      )
    }
  )
}

#' @rdname coint_fit
#' @param x A result of `coint_fit()`.
#' @param ... Graphical parameters.
#' @export
plot.coint_fit <- function(x, ...) {
  draw_plot(
    x$times, x$residuals, list(...), type = "l", main = x$data.name, xlab = "",
    ylab = "Error of the relation"
  )
  graphics::abline(h = 0, lty = 3L)
  invisible(x)
}

#' @rdname cointegration_fit
#' @export
print.cointegration_fit <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  fit <- current_format(x)
  check_digits(digits)
  check_dots(...)
  writeLines(c(
    "", strwrap(fit$method, prefix = "\t"), "",
    sprintf("data:  %s (%d rows)", fit$data.name, stats::nobs(fit)), ""
  ))
  if (inherits(fit, "vecm_fit")) {
    describe_vecm(fit, digits)
  } else {
    writeLines(c(
      "Long-run relation, with standard errors:",
      format_relation(fit$response, fit$coefficients, sqrt(diag(fit$vcov)), digits)
    ))
  }
  writeLines(c(format_notes(fit$notes), ""))
  invisible(x)
}

#' @rdname cointegration_fit
#' @export
confint.nearunit_test <- function(object, parm, level = 0.95, ...) {
  test <- current_format(object)
  check_dots(...)
  fit <- test$long_run
  if (!is.null(test$variables)) {
    check_fit_scale(test$variables)
    fit <- long_run_estimates(test$variables, test$deterministic, "dols", "bic")
  }
  if (is.null(fit)) {
    refuse(
      "This test keeps no intervals.\n",
      "Use `autoreg_fit()` for a root, or `coint_fit()` for a relation."
    )
  }
  coefficient_intervals(fit, parm, level)
}
