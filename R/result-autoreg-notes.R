# The notes of autoreg_test() and autoreg_fit(): which findings matter to which inference, and what
# mends each.

# A moving average matters only if a unit root may have been rejected.
autoreg_notes <- function(series, autoregression, regression, inference, settings,
                          may_reject = TRUE) {
  residuals <- regression_residuals(regression)
  where <- function(row) series$where(regression$skipped + row + 1)
  as.character(c(
    correlation_note(series, autoregression, regression, residuals, settings),
    if (may_reject) moving_average_note(autoregression, regression, settings),
    variance_notes(residuals, where, inference, settings),
    # There the coefficient test rejects 10 per cent of the time or more.
    if (settings$inference == "limit" && regression$lags^2 > regression$rows / 10) {
      advice <- advise(settings, inference = "auto")
      note("With so many lags the limit law rejects too often.", advice)
    }
  ))
}

# Seasons are autocorrelation too, so they take its place.
correlation_note <- function(series, autoregression, regression, residuals, settings) {
  # MAIC, if it would take at least `least` lags, and otherwise `wanted` of them.
  advise_lags <- function(least, wanted) {
    by_maic <- order_at(new_autoregression(series$values, autoregression$design, "maic"))
    advise(settings, lags = if (by_maic >= least) "maic" else wanted, max_lags = NULL)
  }
  period <- series$period
  seasonal <- find_seasonality(residuals, period)
  if (is.null(seasonal)) {
    correlated <- find_autocorrelation(regression, residuals)
    note(correlated, advise_lags(regression$lags + 1, attr(correlated, "lags")))
  } else if (regression$lags < period && 4 * period < regression$rows) {
    note(seasonal, advise_lags(period, period))
  } else {
    note(seasonal, advise(settings, data = without_seasons(series, settings$data_name)))
  }
}

# MAIC holds its size down to a moving average of about -0.6, and Schwert's number of lags to -0.8.
moving_average_note <- function(autoregression, regression, settings) {
  size <- length(regression$y)
  if (regression$lags >= schwert_lags(size) || size > longest_auto_bootstrap) {
    return(NULL)
  }
  criterion <- autoregression$criterion
  weakest <- if (criterion == "maic") -0.65 else -0.35
  lags <- if (criterion == "none" && regression$lags == 0) "maic" else schwert_lags(size)
  note(
    find_moving_average(regression, autoregression$design, weakest),
    advise(settings, lags = lags, max_lags = NULL)
  )
}

# The bootstrap keeps each residual in its place, and so allows for a change of variance.
variance_notes <- function(residuals, where, inference, settings) {
  if (inference == "bootstrap") {
    return(note(find_outlier(residuals, where), outlier_advice))
  }
  findings <- c(find_variance_change(residuals, where), find_outlier(residuals, where))
  note(findings, if (length(residuals) < longest_bootstrap) {
    advise(settings, inference = "bootstrap")
  } else {
    advise(c(list(caller = "locstat_test"), settings[c("deterministic", "data_name")]))
  })
}
