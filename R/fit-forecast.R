# Forecasts in the form of the forecast package.

#' Forecasts for the forecast package
#'
#' The forecasts of [predict()][nearunit_predict] as an object of class `"forecast"`, for
#' `forecast::accuracy()`, `autoplot()` and the rest of that package. The method works once it is
#' loaded. A series with dates becomes a `ts` of years if its steps are months, quarters or years,
#' and otherwise counts its observations.
#'
#' @param object A [nearunit_fit], or a result of [unit_root()].
#' @param h `NULL` for two seasonal cycles, 10 steps or the rows of `xreg`, or a whole number from 1
#'   to 10,000: the steps ahead.
#' @param level A numeric vector of probabilities of the intervals, in per cent or as fractions.
#' @param xreg `NULL`, or for a fit with regressors their next values, as `newxreg` of `predict()`.
#' @param ... Not used. A warning names any argument that is given.
#' @return A list of class `"forecast"`. Its `fitted` and `residuals` are those of the fit.
#' @examplesIf requireNamespace("forecast")
#' ahead <- forecast::forecast(unit_root(window(Nile, end = 1960)), h = 10)
#' forecast::accuracy(ahead, Nile)
#' @name nearunit_forecast
NULL

# nolint start: object_name_linter.

#' @rdname nearunit_forecast
#' @exportS3Method forecast::forecast
forecast.nearunit_fit <- function(object, h = NULL, level = c(80, 95), xreg = NULL, ...) {
  check_dots(...)
  fit <- current_format(object)
  x <- fit_as_ts(fit)
  frequency <- stats::frequency(x)
  if (is.null(h)) h <- if (!is.null(xreg)) NROW(xreg) else if (frequency %in% 2:24) 2 *
    frequency else 10
  check_number(h, "h", lower = 1, upper = longest_horizon, whole = TRUE)
  if (!is.numeric(level) || length(level) == 0L || !isTRUE(all(level > 0 & level < 100))) {
    refuse("`level` must hold numbers between 0 and 100.")
  }
  level <- sort(if (all(level < 1)) 100 * level else level)
  values <- forecast_values(fit, h, level / 100, xreg)
  colnames(values$lower) <- colnames(values$upper) <- paste0(level, "%")
  values <- lapply(values, stats::ts, stats::tsp(x)[2L] + 1 / frequency, frequency = frequency)
  fitted <- x
  fitted[] <- utils::tail(c(NA * x, stats::fitted(fit)), length(x))
  method <- if (is.null(fit$model$arima)) fit$method else "The model of a unit-root verdict"
  structure(class = "forecast", c(
    list(method = method, model = object, level = level), values,
    list(x = x, series = fit$data.name, fitted = fitted, residuals = x - fitted)
  ))
}

# nolint end

fit_as_ts <- function(fit) {
  if (is.null(fit$dates)) {
    return(stats::ts(fit$series, fit$time[["start"]], deltat = fit_step(fit)))
  }
  step <- round(fit_step(fit) / calendar_units[["months"]], 1L)
  if (!step %in% c(1, 3, 6, 12)) {
    return(stats::ts(fit$series))
  }
  first <- as.POSIXlt(fit$dates[1L])
  stats::ts(fit$series, c(1900 + first$year, 1 + first$mon %/% step), frequency = 12 / step)
}
