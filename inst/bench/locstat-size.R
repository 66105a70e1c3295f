# Size and power of locstat_test() beside urca::ur.pp(). With nearunit and urca installed, from the
# top of the sources:
#   Rscript inst/bench/locstat-size.R [series] [file]
# The default file is the one that the vignette reads.

library(nearunit)
options(nearunit.threads = 1)

given <- commandArgs(trailingOnly = TRUE)
series <- if (length(given) > 0L) as.integer(given[1L]) else 2000L
file <- if (length(given) > 1L) given[2L] else file.path("inst", "extdata", "locstat-size.csv")
n <- 500
falling <- function(t) ifelse(t < 0.2, 5, 1)

designs <- list(
  "constant" = function() locstat_sim(n),
  "falling" = function() locstat_sim(n, volatility = falling),
  "rising" = function() locstat_sim(n, volatility = function(t) 1 + 4 * t^2),
  "t(5) errors" = function() cumsum(c(0, rt(n, 5))),
  "MA 0.8 t" = function() locstat_sim(n, ma = function(t) 0.8 * t),
  "MA -0.5" = function() locstat_sim(n, ma = -0.5),
  "MA -0.8" = function() locstat_sim(n, ma = -0.8),
  "power at c = -15" = function() locstat_sim(n, c = -15)
)

# The p-value of locstat_test() by the limit law, without the cost of its critical values.
p_value <- function(x, method) {
  fit <- nearunit:::locstat_statistic(x, "constant", method)
  do.call(plocstat, c(fit$statistic, fit$arguments))
}

# ur.pp() gives no critical values for its coefficient statistic.
critical <- urca::qunitroot(0.05, N = n, trend = "c", statistic = "n")

# The periodogram and the peer are slower, and see only the first quarter of the series.
rejections <- function(draw) {
  paths <- replicate(series, as.double(draw()), simplify = FALSE)
  fewer <- paths[seq_len(ceiling(series / 4))]
  peer <- function(x) urca::ur.pp(x, type = "Z-alpha", model = "constant")@teststat
  rejected <- list(
    residual = vapply(paths, p_value, 0, "residual") < 0.05,
    periodogram = vapply(fewer, p_value, 0, "periodogram") < 0.05,
    ur.pp = vapply(fewer, peer, 0) < critical
  )
  data.frame(test = names(rejected), series = lengths(rejected), rejected = sapply(rejected, sum))
}

set.seed(2012)
table <- do.call(rbind, lapply(names(designs), function(design) {
  cbind(design, rejections(designs[[design]]))
}))
writeLines(c(
  "# Rejections at 5 per cent, with a constant and 500 steps. Written by bench/locstat-size.R.",
  capture.output(write.csv(table, row.names = FALSE, quote = FALSE))
), file)
print(round(xtabs(100 * rejected / series ~ design + test, table)[names(designs), ], 1))

size <- with(table, (rejected / series)[test == "residual" & design %in% names(designs)[1:3]])
quit(status = as.integer(any(size < 0.035 | size > 0.07)))
