# The size of hegy_test() beside uroot's, and its seasonal order beside forecast::nsdiffs(). With
# nearunit, uroot and forecast installed, from the package's root:
#   Rscript inst/bench/seasons.R [PATTERN [FRACTION]]   the study, into inst/extdata/seasons.csv
library(nearunit)
source("inst/bench/study.R")
# nolint start: object_usage_linter.

samples <- list("60 quarters" = c(60, 4), "120 quarters" = c(120, 4), "144 months" = c(144, 12))
at_lag <- function(value, period) c(numeric(period - 1), value)
seasonal_walk <- function(noise) {
  force(noise)
  function(n, period) stats::filter(noise(n, period), at_lag(1, period), "recursive")
}
with_dummies <- function(series) function(n, period) series(n) + rep_len(3 * rnorm(period), n)
designs <- c(
  lapply(list(
    "white" = function(n, period) rnorm(n),
    "AR(0.5)" = function(n, period) noises[["AR(0.5)"]](n),
    "periodic variance" = function(n, period) rnorm(n) * ifelse(1:n %% period < period / 4, 4, 1),
    "shifting variance" = function(n, period) rnorm(n) * ifelse(1:n > 0.7 * n, 3, 1),
    "seasonal MA(-0.5)" = function(n, period) moving_average(at_lag(-0.5, period))(n)
  ), seasonal_walk),
  "walk with dummies" = with_dummies(function(n) cumsum(rnorm(n))),
  "AR(0.5) with dummies" = with_dummies(noises[["AR(0.5)"]])
)

# The tests of a true null, with the first harmonic for all.
tests <- c("zero", "Nyquist", "harmonic 1", "seasonal", "all")
rejections <- function(p_values) p_values[c(1:3, length(p_values) - 1:0)] <= 0.05
uroot_p_values <- function(x) {
  most <- c("60" = 10, "120" = 12, "144" = 13)[[format(length(x))]]
  uroot::hegy.test(x, c(1, 1, 1), "AIC", most)$pvalues
}

cells_of <- function(case, sample) {
  shape <- samples[[sample]]
  draw <- function() ts(as.double(designs[[case]](shape[1L], shape[2L])), frequency = shape[2L])
  kept <- switch(case, "walk with dummies" = 1L, "AR(0.5) with dummies" = integer(), 1:5)
  labels <- function(method, test) {
    list(measure = test, case = case, sample = sample, method = method)
  }
  ours <- function(x) {
    test <- hegy_test(x, replicates = 199)
    has_note <- any(grepl("moving average", test$notes))
    c(rejections(test$tests$p.value)[kept], identical(test$seasonal_order, 1L), has_note)
  }
  c(
    list(cell(labels("nearunit", c(tests[kept], "D = 1", "note")), draw, ours)),
    list(cell(labels("nsdiffs", "D = 1"), draw, function(x) forecast::nsdiffs(x) == 1, 200)),
    if (length(kept) > 0L) {
      list(cell(
        labels("uroot", tests[kept]), draw, function(x) rejections(uroot_p_values(x))[kept], 200
      ))
    }
  )
}
grid <- expand.grid(case = names(designs), sample = names(samples), stringsAsFactors = FALSE)
run_study(do.call(c, unname(Map(cells_of, grid$case, grid$sample))), "seasons")
# nolint end
