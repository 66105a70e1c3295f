# Size and speed of the tests with breaks, seasons and regressors, and of the KPSS, Phillips-Perron
# and Engle-Granger tests. With nearunit and urca installed, from the top of the sources:
#   Rscript inst/bench/toolbox.R size     writes the file that the vignette reads
#   Rscript inst/bench/toolbox.R speed

library(nearunit)
source(system.file("bench", "timing.R", package = "nearunit", mustWork = TRUE))

walk <- function(values = 100) cumsum(rnorm(values))

# Independent walks, and a left side whose noise has a correlation of 0.8 with the first.
system_of <- function(count, values = 100) {
  noise <- matrix(rnorm(values * count), values)
  data.frame(y = cumsum(0.8 * noise[, 1L] + 0.6 * rnorm(values)), x = apply(noise, 2L, cumsum))
}

# Rejections at 5 per cent among `series` draws, by each of `methods`.
study <- function(case, draw, methods, series = 2000) {
  rows <- Map(function(method, rejects) {
    set.seed(sum(utf8ToInt(case)))
    count <- if (grepl("Zivot", case) && grepl("urca", method)) series / 10 else series
    hits <- sum(replicate(count, rejects(draw())))
    data.frame(measure = "size", case, method, kind = "any", series = count, hits)
  }, names(methods), methods)
  do.call(rbind, rows)
}

# One of urca's statistics less its 5 per cent point.
margin <- function(test) test@teststat - test@cval[2L]

with_lags <- function(test, peer = NULL, ...) {
  rejects <- function(lags) function(x) test(x, lags = lags, ...)$p.value <= 0.05
  c(list("no lags" = rejects(0), "4 lags" = rejects(4), "MAIC" = rejects("maic")), "urca" = peer)
}

sizes <- function() {
  terms <- function(...) with_lags(function(x, lags) autoreg_test(x, "trend", lags, ...))
  searched <- function(break_in, model) {
    peer <- function(x) margin(urca::ur.za(x, model, 4)) < 0
    c(terms(breaks = "estimate", break_in = break_in), urca = peer)
  }
  cointegrated <- function(count) {
    peer <- function(data) {
      margin(urca::ca.po(data, "constant", type = "Pu")) > 0
    }
    test <- function(data, lags) coint_test(y ~ ., data, lags = lags, time = FALSE)
    study(
      paste("Engle-Granger, regressors:", count), function() system_of(count), with_lags(test, peer)
    )
  }
  perron <- function(x) margin(urca::ur.pp(x, "Z-tau")) < 0
  kpss <- function(x) margin(urca::ur.kpss(x)) > 0
  rbind(
    study("a level break", walk, terms(breaks = 30)),
    study("a level break of 10 sd", function() walk() + 10 * (1:100 > 30), terms(breaks = 30)),
    study("two breaks in level and slope", walk, terms(breaks = c(30, 70), break_in = "both")),
    study("4 seasons", walk, terms(seasons = 4)),
    study("12 seasons", walk, terms(seasons = 12)),
    study("a regressor", walk, terms(xreg = sin((1:100)^2))),
    study("Zivot-Andrews, level", walk, searched("level", "intercept")),
    study("Zivot-Andrews, both", walk, searched("both", "both")),
    do.call(rbind, lapply(1:4, cointegrated)),
    study("Phillips-Perron", walk, with_lags(pp_test, perron)[-3L]),
    study("KPSS", function() rnorm(100), with_lags(kpss_test, kpss)[-3L])
  )
}

# lintr cannot see the sourced functions.
# nolint start: object_usage_linter.
speeds <- function() {
  set.seed(1)
  y <- walk(200)
  data <- system_of(2, 200)
  call <- function(f, ...) workload(function() f(...), 1)
  ur_df <- call(urca::ur.df, y, "drift", 0)
  row <- function(label, ours, peer, target = NA) compare(label, ours, peer, target, repeats = 3)
  print(rbind(
    row("kpss_test : ur.kpss", call(kpss_test, y), call(urca::ur.kpss, y)),
    row("pp_test : ur.pp", call(pp_test, y), call(urca::ur.pp, y)),
    row(
      "search : ur.za", call(autoreg_test, y, "trend", 4, breaks = "estimate"),
      call(urca::ur.za, y, lag = 4), 5
    ),
    row("a break : ur.df", call(autoreg_test, y, breaks = 80), ur_df, 1 / 2),
    row("12 seasons : ur.df", call(autoreg_test, y, seasons = 12), ur_df, 1 / 2),
    row("coint_test, t : ur.df", call(coint_test, y ~ ., data), ur_df, 1 / 20),
    row(
      "coint_test, coefficient : ur.df", call(coint_test, y ~ ., data, statistic = "c"), ur_df,
      1 / 20
    )
  ), row.names = FALSE, right = FALSE)
  y <- walk(1e5)
  data <- system_of(2, 1e5)
  long <- alist(
    kpss_test(y), pp_test(y), autoreg_test(y, breaks = 4e4), autoreg_test(y, seasons = 12),
    autoreg_test(y, "trend", 4, breaks = "estimate"), coint_test(y ~ ., data)
  )
  for (test in long) {
    seconds <- system.time(bytes <- heap_beyond_result(function() eval(test)))[["elapsed"]]
    cat(sprintf("1e5 values: %.1f s, %.0f MB: %s\n", seconds, bytes / 1e6, deparse(test)))
  }
}
# nolint end

describe_run()
if (identical(commandArgs(TRUE), "size")) {
  found <- sizes()
  write.csv(found, file.path("inst", "extdata", "toolbox-size.csv"), row.names = FALSE)
  print(with(found, round(tapply(100 * hits / series, list(case, method), identity), 1)))
} else {
  speeds()
}
