# What autoreg_test() and autoreg_fit() take from their arguments and from a series.

autoreg_settings <- function(caller, deterministic, lags, inference, replicates, max_lags) {
  lags <- check_lags(lags)
  c(
    list(caller = caller, deterministic = choose_data_terms(deterministic), lags = lags),
    inference_settings(inference, replicates),
    max_lags = check_max_lags(max_lags, lags)
  )
}

series_autoregression <- function(series, settings) {
  design <- plain_design(settings$deterministic, length(series$values))
  new_autoregression(series$values, design, settings$lags, settings$max_lags)
}

# No lags were asked for, and there is no start whose scale would have to be estimated.
has_exact_law <- function(autoregression) {
  autoregression$criterion == "none" && autoregression$lags == 0 &&
    (autoregression$design$tag != "none" || autoregression$y[autoregression$skipped + 1] == 0)
}

# Where a criterion chose no lags, or the start was estimated, the law at the actual length is not
# exact. It is still the best form of the limit law, which it tends to.
takes_finite_law <- function(autoregression, regression, inference) {
  regression$lags == 0 && (inference == "exact" || !has_exact_law(autoregression))
}
