# Bartlett's estimate of the long-run variance, as the KPSS and Phillips-Perron tests use it.

check_bandwidth <- function(lags) {
  if (!is.null(lags)) check_number(lags, "lags", lower = 0, upper = 1e4, whole = TRUE)
}

# The short rule of Schwert (1989), for `size` values.
bandwidth_for <- function(lags, size) if (is.null(lags)) trunc(4 * (size / 100)^0.25) else lags

# The sum of (1 - |t - s| / (lags + 1)) e_t e_s, which is that of the squared moving sums.
long_run_squares <- function(errors, lags) {
  sums <- cumsum(c(numeric(lags + 1), errors, numeric(lags)))
  sum(diff(sums, lags + 1)^2) / (lags + 1)
}
