# The sampled fractional Ornstein-Uhlenbeck process, through the filter of src/filter/filter.h. Here
# time is in steps, `kappa` is the reversion for one step, and the noise has a unit scale.

# The spacing of the filter's modes: for errors near 1e-13, and near 1e-6 in a bootstrap.
fine_spacing <- 1 / 3
coarse_spacing <- 0.7

# Rounding moves the log likelihood by up to 1e-17 n^2.
most_filtered <- 2e6

# `input` has a column for each series. There is one task for each `kappa`, `hurst` and `column`,
# which recycle, as does `variance_ratio`: the variance of a white error of measurement.
run_filter <- function(input, kappa, hurst, column = 1L, spacing = fine_spacing, horizon = 0,
                       keeps_rows = FALSE, is_colouring = FALSE, variance_ratio = 0) {
  count <- max(length(kappa), length(hurst), length(column))
  results <- .Call(
    C_filter, input, rep_len(as.double(kappa), count), rep_len(as.double(hurst), count),
    rep_len(column - 1L, count),
    list(
      spacing = spacing, horizon = horizon, keeps_rows = keeps_rows, is_colouring = is_colouring,
      error_variances = rep_len(as.double(variance_ratio), count)
    )
  )
  if (anyNA(results[1L, ])) {
    refuse(
      "`hurst` is so close to ", round(hurst[1L]), " that the covariance of ",
      format_count(NROW(input)), " increments is singular to working precision."
    )
  }
  results
}

# The likelihood of the differences, at its best `scale`. The `mean` is measured from the first
# value, and its variance is for a unit scale.
fou_likelihood <- function(differences, ...) {
  n <- NROW(differences)
  sums <- run_filter(differences, ...)
  list(
    loglik = -(n * (log(2 * pi / n * sums[1L, ]) + 1) + sums[2L, ]) / 2,
    scale = sqrt(sums[1L, ] / n), mean = sums[3L, ], mean_variance = sums[4L, ]
  )
}

# The `errors` of predicting each difference from those before it, and their `variances`.
fou_innovations <- function(differences, kappa, hurst, variance_ratio = 0) {
  rows <- seq_along(differences)
  results <- run_filter(
    differences, kappa, hurst, keeps_rows = TRUE, variance_ratio = variance_ratio
  )
  list(errors = results[4L + rows], variances = results[4L + length(rows) + rows])
}

# Exact `differences` from a matrix of standard `normals`. Given those, the first value of a
# stationary path about zero is normal, with `start_mean` and `start_sd`.
fou_colour <- function(normals, kappa, hurst, spacing = fine_spacing) {
  results <- run_filter(
    normals, kappa, hurst, seq_len(ncol(normals)), spacing, keeps_rows = TRUE, is_colouring = TRUE
  )
  list(
    differences = results[4L + seq_len(nrow(normals)), , drop = FALSE],
    start_mean = -results[3L, ], start_sd = sqrt(pmax(results[4L, ], 0))
  )
}

# Stationary paths about zero of `steps + 1` values, one in each column. They obey set.seed().
fou_stationary_draws <- function(steps, kappa, hurst, count = 1L) {
  drawn <- fou_colour(matrix(stats::rnorm(steps * count), steps), kappa, hurst)
  first <- drawn$start_mean + drawn$start_sd * stats::rnorm(count)
  apply(rbind(first, drawn$differences, deparse.level = 0L), 2L, cumsum)
}
