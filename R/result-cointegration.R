# What the fits of long-run relations share: coefficients with a covariance, and their methods.

#' Fits of long-run relations
#'
#' [vecm_fit()] and [coint_fit()] return a list of plain data, of class `cointegration_fit`. It has
#' the `coefficients`, their `vcov`, the `residuals`, the `method`, any `notes`, and
#' `format_version`. An interval is the estimate plus or minus `inflation` times its standard error
#' times a quantile of t on `df` degrees of freedom.
#'
#' @param x,object A `cointegration_fit`, or for `confint()` a test of [coint_test()] or
#'   [bounds_test()].
#' @param parm Names or numbers of coefficients. By default, all.
#' @param level,conf.level A number between 0 and 1: the coverage of the intervals.
#' @param conf.int `TRUE` or `FALSE`: whether to give the intervals.
#' @param digits A whole number from 1 to 22: the significant digits shown.
#' @param ... Not used, and warned of.
#' @return `tidy()` gives a row for each coefficient, `summary()` prints them all, and `glance()`
#'   gives one row. `confint()` of a [coint_test()] gives the intervals of [coint_fit()], since
#'   those of least squares are not valid.
#' @examples
#' fit <- coint_fit(log(mdeaths) ~ log(fdeaths))
#' summary(fit)
#' confint(fit, level = 0.9)
#' @name cointegration_fit
#' @order 1
NULL

new_cointegration_fit <- function(class, method, data_name, coefficients, vcov, df, residuals,
                                  observed, notes, inflation = 1, ...) {
  dimnames(vcov) <- rep(list(names(coefficients)), 2L)
  structure(class = c(class, "cointegration_fit"), list(
    coefficients = coefficients, vcov = vcov, df = df, inflation = inflation, residuals = residuals,
    fitted.values = observed - residuals, method = method, data.name = data_name,
    notes = as.character(notes),
    format_version = format_version, ...
  ))
}

# Of n (1 - root), for the root of the error of a relation.
slow_adjustment <- 40
slow_adjustment_note <- paste(
  "Errors fade slowly for so short a sample,",
  "so the long-run intervals may cover less often than they say."
)

# Variances are products of four scales at most.
check_fit_scale <- function(columns) {
  is_extreme <- abs(log10(apply(abs(columns), 2L, max))) > 60
  if (any(is_extreme)) {
    refuse(
      "Rescale ", quote_names(colnames(columns)[is_extreme]), " to lie between 1e-60 and 1e60."
    )
  }
}

# `fit` needs only its `coefficients`, `vcov`, `df` and `inflation`.
coefficient_table <- function(fit, level = 0.95) {
  check_level(level)
  estimate <- unname(fit$coefficients)
  error <- sqrt(unname(diag(fit$vcov)))
  margin <- fit$inflation * error * stats::qt((1 + level) / 2, fit$df)
  list2DF(list(
    term = as.character(names(fit$coefficients)), estimate = estimate, std.error = error,
    statistic = estimate / error,
    p.value = 2 * stats::pt(-abs(estimate / error) / fit$inflation, fit$df),
    conf.low = estimate - margin, conf.high = estimate + margin
  ))
}

coefficient_intervals <- function(fit, parm, level) {
  table <- coefficient_table(fit, level)
  intervals <- cbind(table$conf.low, table$conf.high)
  dimnames(intervals) <- list(
    table$term, paste(format(50 * c(1 - level, 1 + level), trim = TRUE), "%")
  )
  if (missing(parm)) {
    return(intervals)
  }
  if (!all(parm %in% if (is.numeric(parm)) seq_along(table$term) else table$term)) {
    refuse("`parm` must be among ", toString(table$term, width = 200L), ".")
  }
  intervals[parm, , drop = FALSE]
}

with_error <- function(estimates, errors, digits) {
  decimals <- ifelse(errors > 0 & errors < 10, 1 - floor(log10(signif(errors, 2L))), 0)
  errors <- mapply(format, errors, nsmall = clamp(decimals, c(0, 20)), digits = 2L)
  paste0(vapply(estimates, format, "", digits = digits), " (", errors, ")")
}

# "y = 2 (0.1) x - 3 (0.5)", broken between its terms.
format_relation <- function(left, coefficients, errors, digits) {
  names <- ifelse(
    names(coefficients) == "constant", "", paste("", encodeString(names(coefficients)))
  )
  terms <- if (length(names) > 0L) {
    paste0(
      ifelse(coefficients < 0, "- ", "+ "), with_error(abs(coefficients), errors, digits), names
    )
  } else {
    "0"
  }
  pieces <- c(paste(" ", encodeString(left), "="), sub("^[+] ", "", terms[1L]), terms[-1L])
  lines <- cumsum(nchar(pieces, "width") + 1L) %/% max(20L, getOption("width") - 24L)
  paste0(
    ifelse(unique(lines) > lines[1L], "      ", ""), tapply(pieces, lines, paste, collapse = " ")
  )
}

#' @rdname cointegration_fit
#' @export
vcov.cointegration_fit <- function(object, ...) {
  check_dots(...)
  current_format(object)$vcov
}

#' @rdname cointegration_fit
#' @export
confint.cointegration_fit <- function(object, parm, level = 0.95, ...) {
  check_dots(...)
  coefficient_intervals(current_format(object), parm, level)
}

#' @rdname cointegration_fit
#' @export
nobs.cointegration_fit <- function(object, ...) NROW(object$residuals)

#' @rdname cointegration_fit
#' @export
sigma.cointegration_fit <- function(object, ...) {
  check_dots(...)
  sqrt(colMeans(as.matrix(object$residuals)^2))
}

#' @rdname cointegration_fit
#' @export
summary.cointegration_fit <- function(object, level = 0.95, ...) {
  check_dots(...)
  structure(
    list(fit = object, coefficients = coefficient_table(current_format(object), level)),
    class = "summary.cointegration_fit"
  )
}

#' @rdname cointegration_fit
#' @export
print.summary.cointegration_fit <- function(x, digits = max(3L, getOption("digits") - 3L), ...) {
  print(x$fit, digits = digits, ...)
  writeLines(do.call(paste, unname(format_columns(x$coefficients[-4L], min(digits, 3L)))))
  invisible(x)
}

# nolint start: object_name_linter.
#' @rdname cointegration_fit
#' @exportS3Method generics::tidy
tidy.cointegration_fit <- function(x, conf.level = 0.95, ..., conf.int = TRUE) {
  check_dots(...)
  table <- coefficient_table(current_format(x), conf.level)
  table[check_flag(conf.int, "conf.int") | !startsWith(names(table), "conf.")]
}

#' @rdname cointegration_fit
#' @exportS3Method generics::glance
glance.cointegration_fit <- function(x, ...) {
  check_dots(...)
  likelihood <- if (inherits(x, "vecm_fit")) {
    list(rank = x$rank, logLik = c(stats::logLik(x)), AIC = stats::AIC(x), BIC = stats::BIC(x))
  }
  list2DF(c(list(nobs = stats::nobs(x)), likelihood, method = x$method))
}
# nolint end
