# The likelihood of the differences when the mean is unknown, and the fit that maximises it.

# The series' `differences` in multiples of `unit`, its `ridge`, the `kappa`, `hurst` and `loglik`
# at the top of that, and the likelihood ratio as `statistic`.
fou_maximum <- function(series, hurst) {
  check_length(series$values, "x", most_filtered)
  differences <- diff(to_unit_scale(series$values))
  rest <- binary_scale(differences)
  differences <- differences / rest
  ridge <- series_ridge(differences, hurst)
  top <- ridge_points(ridge, which.max(ridge$loglik))
  n <- length(differences)
  c(top[c("kappa", "hurst", "loglik")], list(
    statistic = 2 * (top$loglik - ridge$loglik[1L]), ridge = ridge, differences = differences,
    unit = rest * binary_scale(series$values), n = n, step = series$span / n
  ))
}

# Uncorrelated, and with the variance of the last error of prediction.
whitened_residuals <- function(found) {
  innovations <- fou_innovations(found$differences, found$kappa, found$hurst)
  found$unit * innovations$errors * sqrt(innovations$variances[found$n] / innovations$variances)
}

fou_mean_fit <- function(series, settings) {
  found <- fou_maximum(series, settings$hurst)
  at_top <- fou_likelihood(found$differences, found$kappa, found$hurst)
  first <- series$values[1L]
  model <- c(list(family = "fou"), found[names(found) != "differences"], list(
    first = first, region = ridge_region(found$differences, found$ridge),
    estimates = c(
      hurst = found$hurst, sigma = found$unit * at_top$scale / found$step^found$hurst,
      mean = if (found$kappa > 0) first + found$unit * at_top$mean else NA
    )
  ))
  fit <- new_fit(
    model = model, name = "alpha", null_value = 0,
    uncorrected = c("restricted likelihood" = 0 - found$kappa / found$step),
    residuals = function(alpha) whitened_residuals(found),
    parameter = c(n = found$n, hurst = found$hurst, span = series$span),
    title = paste(
      "Fractional Ornstein-Uhlenbeck process with a mean and", describe_index(settings)
    ),
    inference = "limit", series = series,
    others = region_table(model, 0.95),
    source = "from the likelihood ratio, taken as chi-squared"
  )
  fit$notes <- fou_mean_notes(series, found, found$hurst, fit$residuals, settings)
  fit
}
