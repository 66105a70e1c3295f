# Size of the 5 per cent tests and coverage of the 95 per cent intervals, by simulation. With
# nearunit and tseries installed, from the top of the sources:
#   Rscript inst/bench/size.R [pattern] [fraction] [file]
# Only the rows whose call and case match `pattern` are run, and the file keeps its other rows. Each
# row has its own seed, so it does not depend on that choice. `fraction` scales the number of
# series. The default file is the one that the vignette reads, and is saved after each design.

library(nearunit)
options(nearunit.threads = 1)

given <- commandArgs(trailingOnly = TRUE)
pattern <- if (length(given) > 0L) given[1L] else "."
fraction <- if (length(given) > 1L) as.double(given[2L]) else 1
file <- if (length(given) > 2L) given[3L] else file.path("inst", "extdata", "size.csv")
noises <- list(gaussian = rnorm, t5 = function(n) rt(n, 5) * sqrt(3 / 5))
cells <- expand.grid(values = c(25, 100, 500), noise = names(noises), stringsAsFactors = FALSE)

# A model takes the number of values and the noise, and returns a function that draws one series.
walk <- function(start = 0) {
  function(values, noise) function() cumsum(c(start, noise(values - 1)))
}

# `rho` is the sum of the coefficients, and `psi` that of the lagged difference. The first 200
# values are dropped, which makes the start stationary if `rho` is below 1.
autoregression <- function(rho, psi = 0) {
  function(values, noise) {
    function() stats::filter(noise(200 + values), c(rho + psi, -psi), "recursive")[-(1:200)]
  }
}

# Over a span of 1. fou_sim() is Gaussian, so other noise is given the covariance of fractional
# noise by its Cholesky factor, and drives one step of the recursion for each value.
fractional <- function(alpha, hurst) {
  function(values, noise) {
    n <- values - 1
    if (identical(noise, rnorm)) {
      return(function() fou_sim(n, alpha, hurst))
    }
    root <- chol(toeplitz(diff(abs(-1:n)^(2 * hurst), differences = 2L) / 2))
    function() {
      path <- stats::filter(drop(noise(n) %*% root), exp(alpha / n), "recursive")
      ts(c(0, path), start = 0, deltat = 1 / n)
    }
  }
}

# `hit(x)` says whether the test rejects, or the interval covers. `nominal` is in per cent.
design <- function(measure, call, case, model, series, exact, nominal, hit) {
  list(
    labels = data.frame(measure, call, case, exact, nominal), model = model, series = series,
    hit = hit
  )
}

size <- function(call, case, model, series, ..., exact = FALSE) {
  test <- eval(str2lang(call))
  design("size", call, case, model, series, exact, 5, function(x) test(x, ...)$p.value <= 0.05)
}

coverage <- function(call, case, model, truth, series, ..., exact = FALSE, nominal = 95) {
  fit <- match.fun(call)
  design("coverage", call, case, model, series, exact, nominal, function(x) {
    interval <- confint(fit(x, ...))[1L, ]
    interval[[1L]] <= truth && truth <= interval[[2L]]
  })
}

designs <- list(
  size("autoreg_test", "constant", walk(), 4000, exact = TRUE),
  size("autoreg_test", "trend", walk(), 4000, "trend", exact = TRUE),
  size("autoreg_test", "none", walk(), 4000, "none", exact = TRUE),
  size("autoreg_test", "none, start at 20", walk(20), 1000, "none"),
  size("autoreg_test", "BIC lags", walk(), 1000, lags = "bic"),
  size("autoreg_test", "BIC lags, AR errors", autoregression(1, 0.5), 1000, lags = "bic"),
  size("autoreg_test", "t-statistic", walk(), 1000, statistic = "t", exact = TRUE),
  size(
    "autoreg_test", "DF-GLS t-statistic", walk(), 1000, statistic = "t", detrend = "gls",
    exact = TRUE
  ),
  size("locstat_test", "residual", walk(), 1000),
  size("locstat_test", "periodogram", walk(), 300, method = "periodogram"),
  size("fou_test", "index 0.7 given", fractional(0, 0.7), 1000, hurst = 0.7),
  size("fou_test", "index 0.7 estimated", fractional(0, 0.7), 200, replicates = 99),
  size("tseries::adf.test", "trend, default lags", walk(), 1000),
  coverage("autoreg_fit", "root 0.5", autoregression(0.5), 0.5, 2000, exact = TRUE),
  coverage("autoreg_fit", "root 0.9, trend", autoregression(0.9), 0.9, 2000, "trend", exact = TRUE),
  # An interval wholly above 1 is reported as the point 1, so only one tail can miss.
  coverage("autoreg_fit", "root 1", walk(), 1, 2000, exact = TRUE, nominal = 97.5),
  coverage("autoreg_fit", "root 1, explosive", walk(), 1, 2000, explosive = TRUE, exact = TRUE),
  coverage("autoreg_fit", "root 0.9, one lag", autoregression(0.9, 0.5), 0.9, 1000, lags = 1),
  coverage("fou_fit", "index 0.7 given", fractional(-5, 0.7), -5, 1000, hurst = 0.7),
  coverage("fou_fit", "index 0.7 estimated", fractional(-5, 0.7), -5, 80, replicates = 99)
)

# Warnings are expected (adf.test() gives one beyond its table), but an error stops the study.
# Half the series go to exact laws under t(5) noise, and to the costly bootstraps of long series.
simulate_cell <- function(design, cell) {
  labels <- cbind(design$labels, cell, row.names = NULL)
  codes <- utf8ToInt(paste(labels$call, labels$case, cell$noise, cell$values))
  set.seed(Reduce(function(seed, code) (31 * seed + code) %% 1e9, codes, 0))
  is_halved <- (labels$exact && cell$noise != "gaussian") ||
    (grepl("estimated", labels$case) && cell$values > 100)
  series <- ceiling(fraction * design$series / if (is_halved) 2 else 1)
  draw <- design$model(cell$values, noises[[cell$noise]])
  cbind(labels, series, hits = sum(suppressWarnings(replicate(series, design$hit(draw())))))
}

key <- function(table) paste(table$call, table$case)
listed <- do.call(rbind, lapply(designs, `[[`, "labels"))
study <- if (file.exists(file)) read.csv(file, comment.char = "#")
for (chosen in designs[grepl(pattern, key(listed))]) {
  seconds <- system.time(rows <- lapply(seq_len(nrow(cells)), function(i) {
    simulate_cell(chosen, cells[i, ])
  }))
  message(sprintf("%s: %.0f s", key(chosen$labels), seconds[["user.self"]]))
  kept <- key(study) %in% setdiff(key(listed), key(chosen$labels))
  study <- rbind(study[kept, ], do.call(rbind, rows))
  study <- study[order(match(key(study), key(listed))), ]
  writeLines(c(
    "# Rejections by 5 per cent tests, and 95 per cent intervals that cover, are the `hits`.",
    "# `values` is the length of each series. Written by bench/size.R.",
    capture.output(write.csv(study, row.names = FALSE))
  ), file)
}

in_order <- function(labels) factor(labels, unique(labels))
by <- list(in_order(key(study)), in_order(paste(study$noise, study$values)))
print(round(tapply(100 * study$hits / study$series, by, identity), 1), width = 120)

# The bound gives exact methods a 5 per cent chance in all of a false alarm.
exact <- study[study$exact & study$noise == "gaussian", ]
p <- exact$nominal / 100
errors <- abs(exact$hits / exact$series - p) / sqrt(p * (1 - p) / exact$series)
bound <- qnorm(1 - 0.025 / max(1, nrow(exact)))
cat(sprintf(
  "\nExact methods, Gaussian noise: at most %.1f standard errors from nominal (bound %.1f)\n",
  max(0, errors), bound
))
quit(status = as.integer(any(errors > bound)))
