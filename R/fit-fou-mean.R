# fou_fit() and fou_test() with an unknown mean, by the likelihood of the differences.

# The law of the ratio has settled by this many steps: see inst/bench/fou-mean.R.
longest_replicate <- 500L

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

fou_mean_fit <- function(series, data_name, settings) {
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
    inference = "limit", series = series, data_name = data_name,
    others = region_table(model, 0.95),
    basis = "from the likelihood ratio, taken as chi-squared"
  )
  fit$notes <- fou_mean_notes(series, found, found$hurst, fit$residuals, settings)
  fit
}

fou_mean_test <- function(series, data_name, settings) {
  found <- fou_maximum(series, settings$hurst)
  null_hurst <- found$ridge$hurst[1L]
  ratios <- null_ratios(found$differences, null_hurst, settings)
  new_test(
    statistic = c("likelihood ratio" = found$statistic),
    law = c(bootstrap_law(ratios), rejects_above = TRUE),
    alternative = "stationary",
    estimate = c(alpha = 0 - found$kappa / found$step),
    null_value = c(alpha = 0),
    parameter = c(hurst = found$hurst, n = found$n, span = series$span),
    title = paste(
      "Fractional Ornstein-Uhlenbeck unit-root test with a mean and", describe_index(settings)
    ),
    inference = "bootstrap", data_name = data_name, time_unit = series$unit,
    basis = paste("p-value", describe_parametric(settings$replicates)),
    notes = fou_mean_notes(series, found, null_hurst, whitened_residuals(found), settings)
  )
}

# The sorted ratios of fractional Brownian motions. One set of draws would give every series the
# same simulation error, a point of size with 399 replicates. So the stream is picked by the turns
# of the series, which no change of units alters.
null_ratios <- function(observed, hurst, settings) {
  turns <- diff(sign(utils::head(observed, 30L))) != 0
  steps <- min(length(observed), longest_replicate)
  stream <- sum(turns * 2^(seq_along(turns) - 1L))
  normals <- matrix(fixed_normals(steps * settings$replicates, stream), steps)
  differences <- fou_colour(normals, 0, hurst, coarse_spacing)$differences
  sort.int(replicate_ratios(differences, settings$hurst), method = "quick")
}
