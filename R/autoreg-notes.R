# The notes of autoreg_test() and autoreg_fit(): which findings matter to which inference, and what
# mends each.

autoreg_notes <- function(series, autoregression, regression, inference, settings) {
  residuals <- regression_residuals(regression)
  where <- function(row) series$where(regression$skipped + row + 1)
  lags <- regression$lags
  is_bootstrap <- inference == "bootstrap"
  is_chosen <- autoregression$criterion != "none"
  can_resample <- !is_bootstrap && length(series$values) <= longest_bootstrap
  most <- floor(12 * (length(series$values) / 100)^0.25)

  # MAIC, if it would take at least `least` lags, and otherwise `wanted` of them.
  advise_lags <- function(least, wanted) {
    by_maic <- order_at(new_autoregression(series$values, autoregression$design, "maic"))
    advise(settings, lags = if (by_maic >= least) "maic" else wanted, max_lags = NULL)
  }
  correlated <- find_autocorrelation(regression, residuals)
  seasonal <- find_seasonality(residuals, series$period)
  # The bootstrap keeps the pattern of variance, but many fixed lags then cost it its size.
  has_many_lags <- !is_chosen && lags^2 > regression$rows / 10
  changing <- if (!is_bootstrap || has_many_lags) find_variance_change(residuals, where)
  # MAIC holds its size down to a moving average of -0.6, and the most lags down to -0.8.
  averaging <- if (lags < most) {
    weakest <- if (autoregression$criterion == "maic") -0.65 else -0.35
    find_moving_average(regression, autoregression$design, weakest)
  }
  as.character(c(
    note(seasonal, if (lags < series$period && 4 * series$period < regression$rows) {
      advise_lags(series$period, series$period)
    } else {
      advise(settings, data = without_seasons(settings$data_name, series$period))
    }),
    note(if (is.null(seasonal)) correlated, advise_lags(lags + 1, attr(correlated, "lags"))),
    note(averaging, advise(settings, lags = if (is_chosen) most else "maic", max_lags = NULL)),
    note(changing, if (can_resample) {
      advise(settings, inference = "bootstrap")
    } else if (is_bootstrap) {
      advise(settings, lags = "maic")
    } else {
      advise(list(caller = "locstat_test", deterministic = settings$deterministic), data = "x")
    }),
    note(find_outlier(residuals, where), if (can_resample) {
      advise(settings, inference = "bootstrap")
    } else {
      outlier_advice
    }),
    if (inference == "limit" && settings$inference == "limit" && has_many_lags) {
      note("With so many lags the limit law rejects too often.", advise(settings, inference = "auto"))
    }
  ))
}
