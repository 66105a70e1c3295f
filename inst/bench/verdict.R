# unit_root() and what follows a fit: the rates of its verdicts, the coverage of forecasts and
# responses, and speed. Usage, from the package's root:
#   Rscript inst/bench/verdict.R [PATTERN [FRACTION]]   the study, into inst/extdata/verdict.csv
#   Rscript inst/bench/verdict.R speed
library(nearunit)
source("inst/bench/study.R")
# nolint start: object_usage_linter.

if (identical(commandArgs(trailingOnly = TRUE), "speed")) {
  source("inst/bench/timing.R")
  describe_run()
  set.seed(1)
  against_urca <- function(label, x) {
    peer <- workload(function() urca::ur.df(x, "drift"), 1)
    compare(label, workload(function() unit_root(x), 1), peer)
  }
  rows <- rbind(
    against_urca("a random walk", cumsum(rnorm(200))),
    against_urca("a root of 0.5", stationary_series(0.5, size = 200)())
  )
  print(cbind(rows[1:3], calls = round(rows$microseconds / rows$peer, 1)), row.names = FALSE)
  walks <- replicate(1000, cumsum(rnorm(200)))
  cluster <- parallel::makeCluster(2)
  seconds <- c(
    "100 series" = system.time(unit_root(walks[, 1:100]))[["elapsed"]],
    "1,000" = system.time(alone <- unit_root(walks))[["elapsed"]],
    "on 2 workers" = system.time(spread <- unit_root(walks, cluster = cluster))[["elapsed"]],
    "one of 1e5 values" = system.time(unit_root(cumsum(rnorm(1e5))))[["elapsed"]]
  )
  parallel::stopCluster(cluster)
  print(seconds)
  quit(status = as.integer(!identical(alone, spread)))
}

labels <- function(measure, case, method) {
  list(measure = measure, case = case, method = method, within = "-")
}
says <- function(verdict) function(x) unit_root(x)$verdict == verdict

additions <- list(
  "plain" = identity,
  "drift" = function(x) x + 0.5 * seq_along(x),
  "seasons" = function(x) ts(x + rep_len(c(2, -1, 1, -2), length(x)), frequency = 4)
)
size <- function(noise, addition) {
  is_target <- noise %in% c("independent", "AR(0.5)", "GARCH") || grepl("variance", noise)
  draw <- function() additions[[addition]](unit_root_series(noise)())
  cell(
    labels("size", noise, addition), draw, says("stationary"), 1000, c(0, if (is_target) 8 else 100)
  )
}

verdict <- function(root, said) {
  most <- if (said == "unit root" && root <= 0.5) 3 + 4 * root else 100
  cell(
    labels("verdict", paste("root", root), said), stationary_series(root), says(said), 1000,
    c(0, most)
  )
}

# 200 values of each order.
integrated <- list(
  stationary_series(0.5, size = 200), unit_root_series("independent", 200),
  function() cumsum(cumsum(rnorm(200)))
)
order_cell <- function(order, method) {
  ours <- method == "unit_root"
  cell(labels("order", paste0("I(", order, ")"), method), integrated[[order + 1]], function(x) {
    order == if (ours) unit_root(x)$order else forecast::ndiffs(x)
  }, 1000, c(90 * ours, 100))
}

models <- list("root 0.8" = 0.8, "root 0.95" = 0.95, "root 1" = 1, "AR(2)" = c(1.35, -0.4))
forecast_cell <- function(model, method) {
  ar <- models[[model]]
  bounds <- if (model == "root 0.95" && method != "arima") c(86, 93) else c(0, 100)
  cell(labels("forecast", model, method), stationary_series(ar, size = 112), function(x) {
    past <- x[1:100]
    if (method == "arima") {
      fit <- tryCatch(arima(past, c(length(ar), 0, 0)), error = function(error) {
        arima(past, c(0, 1, 0))
      })
      ahead <- predict(fit, 12)
      return(abs(x[112] - ahead$pred[12]) < qnorm(0.95) * ahead$se[12])
    }
    fit <- if (method == "unit_root") unit_root(past) else autoreg_fit(past, lags = length(ar) - 1)
    ahead <- predict(fit, 12, level = 0.9)
    ahead$lower[12] <= x[112] && x[112] <= ahead$upper[12]
  }, 1000, bounds)
}

response_cell <- function(model) {
  truth <- ARMAtoMA(models[[model]], lag.max = 12)[12]
  cell(labels("forecast", model, "response"), stationary_series(models[[model]]), function(x) {
    band <- impulse_response(unit_root(x), 12, level = 0.9)
    band$lower[13] <= truth && truth <= band$upper[13]
  }, 2000, c(85, 100))
}

root_cell <- function(model) {
  truth <- sum(models[[model]])
  cell(labels("forecast", model, "root"), stationary_series(models[[model]]), function(x) {
    interval <- confint(unit_root(x)$fit, "rho", 0.9)
    interval[1L] <= truth && truth <= interval[2L]
  }, 2000, c(87, 100))
}

crossed <- function(make, a, b) Map(make, rep(a, each = length(b)), b)
run_study(unname(c(
  crossed(size, names(noises), names(additions)),
  crossed(verdict, c(0, 0.5, 0.8, 0.9, 1), c("stationary", "undecided", "unit root")),
  crossed(order_cell, 0:2, c("unit_root", "ndiffs")),
  crossed(forecast_cell, names(models), c("autoreg_fit", "unit_root", "arima")),
  lapply(names(models), response_cell), lapply(names(models), root_cell)
)), "verdict")
# nolint end
