# The figures in the help of fou_test() and fou_fit(). With nearunit installed, from the top of the
# sources (two to three minutes on one core):
#   Rscript inst/bench/fou-study.R [pattern] [fraction]

library(nearunit)
source(system.file("bench", "study.R", package = "nearunit", mustWork = TRUE))

indices <- c(0.3, 0.5, 0.7)
replicates <- 99

# lintr cannot see the sourced functions.
# nolint start: object_usage_linter.

# A cell for each model, on the unit span. `hit(x, model)` sees the model's n, drift and hurst.
over_models <- function(measure, hit, series, n, drift, hurst = indices, ...) {
  models <- expand.grid(hurst = hurst, drift = drift, n = n)
  lapply(seq_len(nrow(models)), function(i) {
    model <- models[i, ]
    case <- sprintf("n %d, drift %d, index %.1f", model$n, model$drift, model$hurst)
    draw <- function() fou_sim(model$n, model$drift, model$hurst)
    cell(list(measure = measure, case = case), draw, function(x) hit(x, model), series, ...)
  })
}

# Means of a random walk over blocks of 20 steps, like monthly means of daily prices.
over_means <- function(measure, hit, series, n) {
  lapply(n, function(n) {
    draw <- function() colMeans(matrix(cumsum(rnorm(20 * (n + 1))), 20))
    labels <- list(measure = measure, case = sprintf("n %d, means of a walk", n))
    cell(labels, draw, function(x) hit(x, list(hurst = 0.5)), series)
  })
}

# The estimate that fou_test() reports for up to 500 steps, without the cost of its bootstrap.
designs <- lapply(c("25" = 25L, "100" = 100L, "500" = 500L), nearunit:::whittle_design)
index_of <- function(x) {
  levels <- as.matrix(as.double(x) - x[[1L]])
  design <- designs[[as.character(length(x) - 1L)]]
  sums <- nearunit:::whittle_sums(design, levels[-length(x), , drop = FALSE], diff(levels))
  nearunit:::estimate_hurst(design, sums)
}

is_low <- function(x, model) index_of(x)$hurst < model$hurst
is_close <- function(x, model) abs(index_of(x)$hurst - model$hurst) <= 0.1
is_near_one <- function(x, model) index_of(x)$hurst > 0.96

# An estimate at a limit has no standard error, and counts as a miss.
index_covers <- function(x, model) {
  index <- index_of(x)
  isTRUE(abs(index$hurst - model$hurst) <= 2 * index$std.error)
}

rejects <- function(is_given) {
  function(x, model) fou_test(x, if (is_given) model$hurst, replicates = replicates)$p.value <= 0.05
}

covers <- function(is_given) {
  function(x, model) {
    interval <- confint(fou_fit(x, if (is_given) model$hurst, replicates = replicates))[1L, ]
    interval[[1L]] <= model$drift && model$drift <= interval[[2L]]
  }
}

steps <- c(25, 100, 500)
run_study(name = "fou-study", c(
  over_models("index too low", is_low, 400, steps, c(0, -30)),
  over_models("index within 0.1", is_close, 400, steps, c(0, -30)),
  over_models("index covered", index_covers, 400, steps, c(0, -30)),
  over_models("index above 0.96", is_near_one, 400, steps, 0, c(0.7, 0.9)),
  over_models("size, estimated", rejects(FALSE), 400, c(25, 100), 0, bounds = c(1, 10)),
  over_models("power, estimated", rejects(FALSE), 200, 100, -20),
  over_models("power, estimated", rejects(FALSE), 50, 500, -20),
  over_models("power, given", rejects(TRUE), 200, 100, -20),
  over_models("coverage, given", covers(TRUE), 400, 25, c(0, -10, -30)),
  over_models("coverage, given", covers(TRUE), 400, 100, 0, bounds = c(90, 99)),
  # No bounds where the half-life is a few steps: the law is that of continuous observation.
  over_models("coverage, given", covers(TRUE), 400, 100, -30),
  over_models("coverage, given", covers(TRUE), 400, 500, c(0, -30), bounds = c(90, 99)),
  over_models("coverage, estimated", covers(FALSE), 100, c(25, 100), -20, bounds = c(85, 100)),
  over_means("index too low", is_low, 400, c(100, 500)),
  over_means("index above 0.96", is_near_one, 400, c(100, 500)),
  over_means("size, estimated", rejects(FALSE), 400, 100),
  over_means("size, estimated", rejects(FALSE), 100, 500)
))
# nolint end
