# The size and power of johansen_test() and bounds_test(), with 99 replicates, and the coverage of
# the intervals of cointegrating relations. With nearunit and urca installed, from the package's
# root:
#   Rscript inst/bench/systems.R [PATTERN [FRACTION]]   the study, into inst/extdata/systems.csv
library(nearunit)
source("inst/bench/study.R")
# nolint start: object_usage_linter.

labels <- function(measure, case, size, method) {
  list(measure = measure, case = case, size = paste(size, "values"), method = method)
}
filtered <- function(shocks, root) apply(cbind(shocks), 2L, stats::filter, root, "recursive")
late_scale <- function(size, is_shifted) ifelse(is_shifted & seq_len(size) > 2 * size / 3, 3, 1)
named <- function(columns) `colnames<-`(columns, c("y", paste0("x", seq_len(ncol(columns) - 1L))))

# Rank 0, with changes that are an AR(0.5). "Shift" triples the shocks for the last third.
rank_cells <- function(series, size, is_shifted) {
  case <- paste0(series, " series", if (is_shifted) ", shift")
  draw <- function() {
    named(
      filtered(filtered(matrix(rnorm(size * series), size) * late_scale(size, is_shifted), 0.5), 1)
    )
  }
  rejects <- function(lags) {
    function(x) johansen_test(x, "restricted_constant", lags, replicates = 99)$p.value <= 0.05
  }
  list(
    cell(labels("rank", case, size, "1 lag"), draw, rejects(1), bounds = c(2, 7.5)),
    cell(labels("rank", case, size, "BIC"), draw, rejects("bic"), 1000, c(2, 7.5)),
    cell(labels("rank", case, size, "ca.jo"), draw, function(x) {
      test <- urca::ca.jo(x, "trace", "const", 2)
      test@teststat[series] > test@cval[series, "5pct"]
    }, 500)
  )
}

# y = x1 + x2 + an AR(1), whose shocks have a correlation of 0.45 with those of x1.
related <- function(size, root) {
  function() {
    shocks <- matrix(rnorm(3 * size), size)
    x <- filtered(shocks[, 2:3], 1)
    named(cbind(rowSums(x) + filtered(shocks[, 1L] + 0.5 * shocks[, 2L], root), x))
  }
}

# No relation: dy = 0.3 dy[-1] + 0.5 (dx1 + dx2) + u, with each x an AR(1) of this `root`.
bounds_cell <- function(root, size, order) {
  draw <- function() {
    x <- filtered(matrix(rnorm(2 * size), size) + 0.65 * rnorm(size), root)
    change <- filtered(0.5 * rowSums(rbind(0, diff(x))) + rnorm(size), 0.3)
    as.data.frame(named(cbind(cumsum(change), x)))
  }
  case <- paste0("roots ", root, ", orders ", if (order == "aic") "by AIC" else "fixed")
  cell(labels("bounds", case, size, c("F", "t", "Fx")), draw, function(x) {
    bounds_test(
      y ~ x1 + x2, x, order = if (order == "aic") order else 2, replicates = 99
    )$tests$p.value <= 0.05
  }, bounds = c(2, 7.5))
}

covers <- function(interval, value) interval[1L] <= value && value <= interval[2L]
coverage_cell <- function(root) {
  methods <- c("vecm_fit", "bounds_test", "DOLS", "FMOLS")
  cell(labels(
    rep(c("coverage", "noted"), each = 4L), paste("root", root), 100, rep(methods, 2L)
  ), related(100, root), function(x) {
    frame <- as.data.frame(x)
    fits <- list(
      bounds_test(y ~ x1 + x2, frame, replicates = 19), coint_fit(y ~ x1 + x2, frame),
      coint_fit(y ~ x1 + x2, frame, method = "fmols")
    )
    system <- vecm_fit(x, 1)
    c(
      covers(confint(system, 1), -1), vapply(fits, function(fit) covers(confint(fit, "x1"), 1), NA),
      vapply(c(list(system), fits), function(fit) any(grepl("intervals", fit$notes)), NA)
    )
  })
}

# The bands of a fit of rank 1. The shock of y has variance 4.25, of which 2.5 lasts.
band_cell <- function(case, level = 0, drift = 0) {
  figures <- c("alpha", "forecast, 1 step", "forecast, 8 steps", "response, 8 steps")
  cell(labels("bands", case, 100, figures), related(108, 0.4), function(x) {
    x <- x + level + drift * outer(seq_len(108), c(2, 1, 1)) # which the relation cancels
    fit <- vecm_fit(x[1:100, ], 1)
    bands <- as.matrix(predict(fit, 8)[c("lower", "upper")])
    response <- unlist(impulse_response(fit, 8)[9L, c("lower", "upper")])
    truth <- (2.5 + 1.75 * 0.4^8) / sqrt(4.25)
    c(
      covers(confint(fit, "y:alpha1"), -0.6), covers(bands[1L, ], x[101L, 1L]),
      covers(bands[8L, ], x[108L, 1L]), covers(response, truth)
    )
  }, 500, c(90, 100))
}

ranks <- expand.grid(series = 2:5, size = c(50, 100), is_shifted = c(FALSE, TRUE))
bounds <- expand.grid(
  root = c(1, 0.5), size = c(40, 100), order = c("fixed", "aic"), stringsAsFactors = FALSE
)
run_study(unname(c(
  lapply(c(0.4, 0.8), coverage_cell),
  list(band_cell("root 0.4"), band_cell("the same, from 1,000 with a drift", 1000, 0.5)),
  list(cell(labels("found", "rank 1, root 0.4", 150, "BIC"), related(150, 0.4), function(x) {
    johansen_test(x, replicates = 99)$rank == 1L
  }, bounds = c(85, 100))),
  do.call(Map, c(bounds_cell, bounds)), do.call(c, do.call(Map, c(rank_cells, ranks)))
)), "systems")
# nolint end
