# Results as tables and ggplot2 figures. The generics belong to other packages, and are registered
# when those are loaded.

#' Tables and figures for a paper
#'
#' `tidy()` gives a row for each estimate, and `glance()` one row for the whole result. They work
#' once generics or broom is loaded, and so serve `knitr::kable()` and modelsummary. The root has an
#' interval and no standard error, so give modelsummary `statistic = "conf.int"`. It leaves an
#' infinite half-life blank. `autoplot()` works once ggplot2 is loaded.
#'
#' @param x,object A [nearunit_fit], or a result of [unit_root()] for one series. `tidy()` and
#'   `glance()` also take a [nearunit_test].
#' @param conf.level,level A number between 0 and 1: the confidence level. For a verdict, by default
#'   that of its own intervals.
#' @param which A string: draw the `"response"` to a shock, the `"forecast"` after the series, or
#'   the `"confidence"` curve, which shows the interval at every level.
#' @param ... For `autoplot()`, arguments of [impulse_response()] or [predict()][nearunit_predict].
#'   Other methods ignore them.
#' @return A data frame, or a ggplot. `tidy()` of a fit or a verdict has the columns `term`,
#'   `estimate`, `std.error`, `conf.low`, `conf.high` and `p.value`, which is that of a unit root.
#' @examplesIf requireNamespace("generics") && requireNamespace("ggplot2")
#' result <- unit_root(LakeHuron)
#' generics::tidy(result)
#' generics::glance(result)
#' ggplot2::autoplot(result)
#' ggplot2::autoplot(result, "forecast", n.ahead = 20)
#' @name nearunit_tidy
NULL

# nolint start: object_name_linter.

#' @rdname nearunit_tidy
#' @exportS3Method generics::tidy
tidy.nearunit_fit <- function(x, conf.level = 0.95, ...) {
  interval <- stats::confint(x, level = conf.level)
  others <- others_table(x, conf.level)
  data.frame(
    term = c(names(x$coefficients), rownames(others)),
    estimate = c(x$coefficients, others[, 1L]),
    std.error = c(NA_real_, NA_real_, others[, 2L]),
    conf.low = c(interval[, 1L], others[, 3L]),
    conf.high = c(interval[, 2L], others[, 4L]),
    p.value = c(unname(x$p.value), rep(NA_real_, 1L + nrow(others))),
    row.names = NULL
  )
}

#' @rdname nearunit_tidy
#' @exportS3Method generics::glance
glance.nearunit_fit <- function(x, ...) {
  x <- current_format(x)
  columns <- c(
    as.list(x$coefficients), p.value = x$p.value, sigma = residual_sd(x), nobs = stats::nobs(x),
    as.list(x$parameter[-1L]), exact = x$exact, inference = x$inference
  )
  as.data.frame(columns)
}

# The columns that broom gives any htest, and the critical values.
#' @rdname nearunit_tidy
#' @exportS3Method generics::tidy
tidy.nearunit_test <- function(x, ...) {
  x <- current_format(x)
  critical <- if (!is.matrix(x$critical)) {
    stats::setNames(x$critical, paste0("critical.", c(1, 5, 10)))
  }
  list2DF(lapply(c(
    list(estimate = x$estimate, statistic = x$statistic, p.value = x$p.value), as.list(x$parameter),
    x[c("method", "alternative", "inference")], as.list(critical)
  ), unname))
}

#' @rdname nearunit_tidy
#' @exportS3Method generics::glance
glance.nearunit_test <- function(x, ...) tidy.nearunit_test(x)

#' @rdname nearunit_tidy
#' @exportS3Method generics::tidy
tidy.unit_root <- function(x, conf.level = 1 - x$level, ...) {
  table <- tidy.nearunit_fit(x$fit, conf.level)
  table$p.value[1L] <- x$p.value
  table
}

#' @rdname nearunit_tidy
#' @exportS3Method generics::glance
glance.unit_root <- function(x, ...) {
  row <- result_row(current_format(x))
  shown <- c("verdict", "order", "p.value", "has_trend", "lags")
  list2DF(c(row[shown], nobs = stats::nobs(x$fit)))
}

#' @rdname nearunit_tidy
#' @exportS3Method ggplot2::autoplot
autoplot.nearunit_fit <- function(object, which = c("response", "forecast", "confidence"),
                                  level = 0.95, ...) {
  draw <- switch(choose_option(which, c("response", "forecast", "confidence"), "which"),
    response = response_ggplot, forecast = forecast_ggplot, confidence = confidence_ggplot
  )
  draw(current_format(object), level, ...)
}

#' @rdname nearunit_tidy
#' @exportS3Method ggplot2::autoplot
autoplot.unit_root <- function(object, which = c("response", "forecast", "confidence"),
                               level = 1 - object$level, ...) {
  autoplot.nearunit_fit(object$fit, which, level, ...) +
    ggplot2::ggtitle(paste0(object$data.name, ": ", object$verdict))
}

# nolint end

# aes() of the columns that these strings name.
columns_aes <- function(...) do.call(ggplot2::aes, lapply(list(...), as.name))

banded_ggplot <- function(band, x, y, level) {
  ggplot2::ggplot(band, columns_aes(x = x, y = y)) +
    ggplot2::geom_ribbon(
      columns_aes(ymin = "lower", ymax = "upper"), fill = "#0072B2", alpha = 0.2
    ) +
    ggplot2::geom_line(colour = "#0072B2") +
    ggplot2::labs(caption = paste0("The band is a ", format(100 * level), "% interval."))
}

response_ggplot <- function(fit, level, horizon = NULL, ...) {
  banded_ggplot(impulse_response(fit, horizon, level), "horizon", "response", level) +
    ggplot2::geom_hline(yintercept = c(0, 0.5), linetype = c(1, 3), colour = "grey40") +
    ggplot2::labs(x = "Steps after a shock", y = "Response")
}

forecast_ggplot <- function(fit, level, ...) {
  banded_ggplot(stats::predict(fit, level = level, ...), "time", "mean", level) +
    ggplot2::geom_line(data = data.frame(time = fit_times(fit), mean = fit$series)) +
    ggplot2::labs(x = "Time", y = fit$data.name)
}

confidence_ggplot <- function(fit, level, ...) {
  interval <- stats::confint(fit, 1L, level)
  curve <- list2DF(confidence_points(fit, interval))
  ends <- data.frame(value = clamp(interval, range(curve$value)), level = level)
  ggplot2::ggplot(curve, columns_aes(x = "value", y = "level")) +
    ggplot2::geom_line() +
    ggplot2::geom_line(data = ends, colour = "firebrick") +
    ggplot2::annotate("point", x = fit$coefficients[[1L]], y = level, colour = "firebrick") +
    ggplot2::labs(x = rownames(interval), y = "Confidence level")
}
