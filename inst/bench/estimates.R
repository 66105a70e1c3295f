# The error of the root under each criterion, and of forecasts of real series beside auto.arima().
# With nearunit, forecast and the packages of real-series.R installed, from the package's root:
#   Rscript inst/bench/estimates.R        writes inst/extdata/estimates.csv
library(nearunit)
source("inst/bench/study.R")
source("inst/bench/real-series.R")
# nolint start: object_usage_linter.

root_error <- function(criterion) {
  set.seed(1)
  roots <- replicate(2000, coef(autoreg_fit(stationary_series(0.6)(), lags = criterion))[[1L]])
  data.frame(
    figure = paste("RMSE of a root of 0.6, by", criterion), value = sqrt(mean((roots - 0.6)^2)),
    target = 0.17
  )
}

# The mean absolute error over the last 8 values, as a ratio to auto.arima()'s.
error_ratio <- function(case) {
  x <- as.ts(case$x)
  past <- window(x, end = time(x)[length(x) - 8L])
  error <- function(forecasts) mean(abs(c(forecasts) - tail(c(x), 8L)))
  # auto.arima() takes no long season.
  peer <- forecast::auto.arima(if (frequency(past) > 24) c(past) else past)
  error(predict(unit_root(past), 8)$mean) / error(forecast::forecast(peer, 8)$mean)
}

real <- Filter(function(case) length(case$x) >= 20L, suppressMessages(real_series()))
ratios <- unlist(parallel::mclapply(real, error_ratio))
rows <- rbind(
  do.call(rbind, parallel::mclapply(c("aic", "bic", "maic", "capped"), root_error)),
  data.frame(
    figure = paste0(
      c("Forecast error over auto.arima's, geometric mean of ", "Share above 2, of "),
      length(ratios), " real series"
    ),
    value = c(exp(mean(log(ratios))), mean(ratios > 2)), target = c(0.97, 0.05)
  )
)
rows$value <- round(rows$value, 3L)
write.csv(rows, "inst/extdata/estimates.csv", row.names = FALSE)
print(cbind(rows, met = rows$value <= rows$target), row.names = FALSE, right = FALSE)
# nolint end
