# Size and coverage of the bootstrap at 100 values, beside other packages' tests. With nearunit,
# urca, tseries and perhaps bootUR installed, from the top of the sources:
#   Rscript inst/bench/bootstrap-size.R [pattern] [fraction]

library(nearunit)
source(system.file("bench", "study.R", package = "nearunit", mustWork = TRUE))

# lintr cannot see the sourced functions.
# nolint start: object_usage_linter.
both_terms <- function(measure, case, method, draw, hit, ..., terms = c("constant", "trend")) {
  lapply(terms, function(terms) {
    labels <- list(measure = measure, case = case, method = method, terms = terms)
    cell(labels, draw, function(x) hit(x, terms), ...)
  })
}

ours <- function(...) function(x, terms) autoreg_test(x, terms, ...)$p.value <= 0.05

ur_df <- function(...) {
  function(x, terms) {
    test <- urca::ur.df(x, if (terms == "trend") "trend" else "drift", ...)
    test@teststat[1L] < test@cval[1L, "5pct"]
  }
}

adf_test <- function(...) function(x, terms) tseries::adf.test(x, ...)$p.value <= 0.05

boot_adf <- function(x, terms) {
  bootUR::boot_adf(x,
    B = 199, deterministics = if (terms == "trend") "trend" else "intercept",
    do_parallel = FALSE, show_progress = FALSE
  )$p.value <= 0.05
}

fixed_lags <- function(lags) {
  size <- function(...) both_terms("lags", paste(lags, "lags"), ...)
  draw <- unit_root_series("independent")
  bounds <- c(3.5, 6.5)
  c(
    size("coefficient", draw, ours(lags), bounds = bounds),
    size("t", draw, ours(lags, "t"), bounds = bounds),
    size("DF-GLS", draw, ours(lags, "t", "gls"), bounds = bounds),
    size("limit", draw, ours(lags, inference = "limit")),
    size("ur.df", draw, ur_df(lags)),
    size("adf.test", draw, adf_test(k = lags), terms = "trend")
  )
}

chosen_lags <- function(noise) {
  size <- function(method, ...) both_terms("noise", noise, method, unit_root_series(noise), ...)
  bounds <- switch(noise, "MA(-0.5)" = c(0, 10), "MA(-0.8)" = c(0, 100), c(3, 7))
  c(
    size("coefficient", ours("maic"), bounds = bounds),
    size("t", ours("maic", "t"), bounds = bounds),
    size("DF-GLS", ours("maic", "t", "gls")),
    size("locstat_test", function(x, terms) locstat_test(x, terms)$p.value <= 0.05),
    size("ur.df", ur_df(12, "AIC")),
    size("adf.test", adf_test(), terms = "trend"),
    if (requireNamespace("bootUR", quietly = TRUE)) size("bootUR", boot_adf, series = 500)
  )
}

covers <- function(row, truth, ...) {
  function(x, terms) {
    interval <- confint(autoreg_fit(x, terms, ...))[row, ]
    interval[[1L]] <= truth && truth <= interval[[2L]]
  }
}

# The last crossing of one half, geometric between two steps.
true_half_life <- function(ar) {
  response <- abs(c(1, ARMAtoMA(ar, lag.max = 2000)))
  last <- max(which(response > 0.5))
  last - 1 + log(2 * response[last]) / log(response[last] / response[last + 1L])
}

# The root of an ARMA(1, 1) is the sum of the coefficients of its infinite autoregression.
coverage <- function(case, ar, noise = rnorm, root = sum(ar), has_half_life = FALSE) {
  draw <- stationary_series(ar, noise)
  rate <- function(method, ...) both_terms("coverage", case, method, draw, ...)
  c(
    rate("root", covers(1L, root, "maic"), bounds = c(92, 100)),
    if (has_half_life) {
      rate("half-life", covers(2L, true_half_life(ar), "maic"), bounds = c(90, 100))
    }
  )
}

has_note <- function(analyse) function(x, terms) length(analyse(x, terms)$notes) > 0L
quarterly_walk <- function() ts(cumsum(rnorm(100)), frequency = 4)

run_study(name = "bootstrap-size", c(
  unlist(lapply(c(0, 1, 2, 4, 8, 12), fixed_lags), recursive = FALSE),
  unlist(lapply(names(noises), chosen_lags), recursive = FALSE),
  coverage("AR(2): 0.6, 0.3", c(0.6, 0.3), has_half_life = TRUE),
  coverage("AR(2): 1.3, -0.4", c(1.3, -0.4), has_half_life = TRUE),
  coverage("AR(4): 0.9, -0.3, 0.1, 0.2", c(0.9, -0.3, 0.1, 0.2), has_half_life = TRUE),
  coverage("ARMA(1, 1): 0.9, 0.4", 0.9, moving_average(0.4), 1 - 0.1 / 1.4),
  coverage("ARMA(1, 1): 0.9, -0.4", 0.9, moving_average(-0.4), 1 - 0.1 / 0.6),
  coverage("AR(1): 0.9, GARCH", 0.9, noises[["GARCH"]]),
  coverage("AR(1): 0.9, rising variance", 0.9, noises[["rising variance"]]),
  both_terms("notes", "walk", "test", quarterly_walk, has_note(autoreg_test), bounds = c(0, 10)),
  both_terms("notes", "walk", "fit", quarterly_walk, has_note(autoreg_fit), bounds = c(0, 10))
))
# nolint end
