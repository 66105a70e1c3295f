# Size and power of every test beside its peer, and the verdict on cycles and on real series. With
# nearunit, urca, forecast and the packages of real-series.R installed, from the package's root:
#   Rscript inst/bench/power.R [PATTERN [FRACTION]]   the study, into inst/extdata/power.csv
library(nearunit)
source("inst/bench/study.R")
source("inst/bench/real-series.R")
# nolint start: object_usage_linter.

labels <- function(measure, case, method) {
  list(measure = measure, case = case, method = method, within = "-")
}
rejects <- function(test, ...) function(x) test(x, ...)$p.value <= 0.05

# A peer is judged at its true 5 per cent point, from 2,000 series of `null`, and not at its
# table's. Small values of `statistic` reject. The cells of one test, each in its own process, share
# a file.
at_true_size <- function(statistic, null = unit_root_series("independent")) {
  file <- tempfile()
  function(x) {
    if (!file.exists(file)) {
      set.seed(1)
      draft <- tempfile()
      saveRDS(quantile(replicate(2000, statistic(null())), 0.05), draft)
      file.rename(draft, file)
    }
    statistic(x) <= readRDS(file)
  }
}

# urca is slow, so where the tests show its statistic to be ours, ours stands in for it.
adf <- function(x, ...) adf_test(x, ..., replicates = 19)$statistic
pair <- function(error) {
  force(error)
  function() {
    x <- cumsum(rnorm(100))
    data.frame(y = x + error(), x)
  }
}
tests <- list(
  "ADF" = list(
    ours = rejects(adf_test), peer = at_true_size(function(x) adf(x, lags = "aic"))
  ),
  "ADF, 4 lags" = list(
    ours = rejects(adf_test, lags = 4), peer = at_true_size(function(x) adf(x, lags = 4))
  ),
  "DF-GLS, 4 lags" = list(
    ours = rejects(adf_test, lags = 4, detrend = "gls"),
    peer = at_true_size(function(x) adf(x, lags = 4, detrend = "gls"))
  ),
  "Zivot-Andrews, 1 lag" = list(
    ours = rejects(adf_test, "trend", 1, breaks = "estimate"),
    peer = at_true_size(function(x) adf(x, "trend", 1, breaks = "estimate"))
  ),
  "Phillips-Perron" = list(
    ours = rejects(pp_test), peer = at_true_size(function(x) urca::ur.pp(x, "Z-tau")@teststat)
  ),
  "locstat_test" = list(
    ours = rejects(locstat_test), peer = at_true_size(function(x) urca::ur.pp(x)@teststat)
  ),
  "fou_test, H = 1/2" = list(
    ours = rejects(fou_test, 0.5, replicates = 99, deterministic = "constant"),
    peer = at_true_size(function(x) adf(x, lags = 0, inference = "bootstrap"))
  ),
  "Engle-Granger, 1 lag" = list(
    ours = function(data) coint_test(y ~ x, data, lags = 1, time = FALSE)$p.value <= 0.05,
    peer = at_true_size(
      function(data) adf(residuals(lm(y ~ x, data)), "none", 1),
      pair(unit_root_series("independent"))
    ),
    wrap = pair
  ),
  "KPSS" = list(
    ours = rejects(kpss_test),
    peer = at_true_size(function(x) -urca::ur.kpss(x)@teststat, function() rnorm(100))
  )
)
roots <- list(
  "walk" = unit_root_series("independent"), "root 0.8" = stationary_series(0.8),
  "root 0.5" = stationary_series(0.5), "white noise" = function() rnorm(100)
)
least_power <- c("Phillips-Perron" = 95, locstat_test = 90)

cells <- list()
for (name in names(tests)) {
  test <- tests[[name]]
  for (case in names(roots)) {
    for (method in c("ours", "peer")) {
      least <- if (case == "white noise" && method == "ours") least_power[name]
      cells[[length(cells) + 1L]] <- cell(
        list(measure = "power", case = case, method = name, within = method),
        c(test$wrap, identity)[[1L]](roots[[case]]), test[[method]],
        if (name %in% names(least_power)) 2000 else 1000,
        c(max(0, least, na.rm = TRUE), 100)
      )
    }
  }
}

# The tables' verdict is `p.conventional`.
size_cells <- function(name, test, noise, most) {
  force(test)
  lapply(c(ours = "p.value", tables = "p.conventional"), function(field) {
    label <- list(measure = "size", case = noise, method = name, within = field)
    bounds <- c(0, if (field == "p.value") most else 100)
    cell(label, unit_root_series(noise), function(x) test(x)[[field]] <= 0.05, bounds = bounds)
  })
}
for (name in c("pp_test", "locstat_test")) {
  cells <- c(
    cells, size_cells(name, get(name), "falling variance", 7),
    size_cells(name, get(name), "MA(-0.5)", 10)
  )
}

verdicts <- list(
  "AR(1.38, -0.74), 50 values" = list(stationary_series(c(1.38, -0.74), size = 50), c(90, 100)),
  "the AR of log lynx" = list(stationary_series(ar(log(lynx))$ar), c(90, 100)),
  "white noise, 50 values" = list(function() rnorm(50), c(94, 100)),
  "walk" = list(unit_root_series("independent"), c(0, 7)),
  "walk, falling variance" = list(unit_root_series("falling variance"), c(0, 8)),
  "walk, MA(-0.5)" = list(unit_root_series("MA(-0.5)"), c(0, 11))
)
for (case in names(verdicts)) {
  draw <- verdicts[[case]][[1L]]
  cells <- c(cells, list(
    cell(
      labels("stationary", case, "unit_root"), draw,
      function(x) unit_root(x)$verdict == "stationary", bounds = verdicts[[case]][[2L]]
    ),
    cell(labels("stationary", case, "ndiffs"), draw, function(x) forecast::ndiffs(x) == 0)
  ))
}

# A random walk of two years of weeks that is given a yearly cycle.
cells <- c(cells, list(cell(
  labels("false cycle", "walk, 105 weeks", "unit_root"),
  function() ts(cumsum(rnorm(105)), frequency = 52.18),
  function(x) !is.null(unit_root(x, replicates = 19)$fit$model$terms)
)))

real <- suppressMessages(real_series())
order_cell <- function(method, order, least) {
  place <- 0
  cell(labels("real", "right order",
                                                       method),
                                                       function() real[[place <<- place + 1]],
                                                       function(case) {
    suppressMessages(order(case$x)) %in% case$orders
  }, length(real), c(least, 100))
}
run_study(unname(c(cells, list(
  order_cell("unit_root", function(x) unit_root(x)$order, 95),
  order_cell("ndiffs", forecast::ndiffs, 0)
))), "power")
# nolint end
