lake <- as.double(LakeHuron)[1:24]
lake_months <- seq(as.Date("2001-01-28"), by = "month", length.out = 24L)

take <- function(x) take_series(x, least = 5L)[c("values", "start", "span", "unit")]
take_dated <- function(date, level = lake) take(data.frame(date, level))

# The regression of autoreg_test() without lags, for simulations of its statistics.
plain_regression <- function(y, deterministic, detrend = "ols") {
  design <- plain_design(deterministic, length(y))
  fitted <- new_autoregression(as.double(y), design, 0)
  is_gls <- detrend == "gls" && deterministic != "none"
  if (is_gls) gls_regression(fitted, gls_loadings(design)) else regression_at(fitted)
}

# A statistic of `count` simulated series, by the code that analyses data.
simulate_regressions <- function(count, model, deterministic, detrend, statistic = t_statistic) {
  draw <- function() plain_regression(do.call(autoreg_sim, model), deterministic, detrend)
  replicate(count, statistic(draw()))
}

# The replicates of one series, one in each column.
replicate_paths <- function(process, count) t(bootstrap_draws(process, list(key = "path"), count))

# The calls that notes advise.
advised <- function(notes) {
  found <- gregexpr("(?s)(?<=Use `).*?(?=`\\.( |$))", notes[!is.na(notes)], perl = TRUE)
  lapply(unique(unlist(regmatches(notes[!is.na(notes)], found))), str2lang)
}

# Functions that draw a series.
walk_of <- function(size, sd = 1) function() cumsum(stats::rnorm(size, sd = sd))
autoregression_of <- function(size, ar) {
  function() c(stats::filter(stats::rnorm(size + 100), ar, "recursive"))[-(1:100)]
}
falling_sd <- rep(c(4, 1), c(20, 80))
