# The augmented Dickey-Fuller regression
#   diff(y)_t = terms + slope y_(t-1) + sum of psi_j diff(y)_(t-j) + error,
# by a QR decomposition.
# `terms` has a row for each value, and the regression leaves out the first `skipped` differences.

# The triangular factor of the columns: terms, level, lags 1 to `lags`, response.
regression_factor <- function(y, terms, lags, skipped = lags) {
  .Call(C_regression_factor, y, terms, lags, skipped)
}

# The first column that those before it explain, or NA. The series has unit scale, and 1e-7 is the
# tolerance of lm().
first_collinear <- function(factor, rows) {
  size <- dim(factor)[1L]
  floor <- 1e-7 * sqrt(.colSums(factor^2, size, size)) + 64 * .Machine$double.eps * sqrt(rows)
  match(TRUE, (abs(factor[seq_len(size) * (size + 1L) - size]) <= floor)[-size])
}

# The residual sum of squares after each leading set of regressors, from the level on.
nested_squares <- function(factor, level) {
  size <- dim(factor)[1L]
  cumsum(factor[size:(level + 1L), size]^2)[(size - level):1L]
}

# `y` has unit scale and is free of the deterministic terms, which keeps the columns well apart.
dickey_fuller_regression <- function(y, terms, lags, skipped = lags) {
  rows <- length(y) - 1 - skipped
  factor <- regression_factor(y, terms, lags, skipped)
  level <- ncol(terms) + 1L
  size <- level + lags
  collinear <- first_collinear(factor, rows)
  if (isTRUE(collinear <= level)) {
    refuse("The series has no noise to test before its last value, in the rows that are used.")
  }
  if (!is.na(collinear)) {
    refuse(
      "Lag ", collinear - level, " of the differences is collinear with the terms before it.\n",
      "Use `lags` = ", collinear - level - 1L, " or fewer."
    )
  }
  sigma <- abs(factor[size + 1L, size + 1L]) / sqrt(rows - size)
  inverse <- chol2inv(factor, size)[, level]
  coefficients <- backsolve(factor, factor[, size + 1L], size)
  list(
    y = y, terms = terms, rows = rows, lags = lags, skipped = skipped, factor = factor,
    coefficients = coefficients, slope = coefficients[level], psi = coefficients[-seq_len(level)],
    slope_se = sigma * sqrt(inverse[level]), sigma = sigma,
    per_root = inverse / inverse[level] # how each coefficient moves if the root is held elsewhere
  )
}

# The regression fitted again with its root held: `psi`, and a residual for every difference. Rows
# that the regression left out get theirs with zeros for the lags that they lack.
held_at_root <- function(regression, root) {
  y <- regression$y
  level <- ncol(regression$terms) + 1L
  held <- regression$coefficients + (root - 1 - regression$slope) * regression$per_root
  psi <- held[-seq_len(level)]
  before <- y[-length(y)]
  changes <- y[-1L] - before
  explained <- (root - 1) * before + drop(regression$terms %*% held[seq_len(level - 1L)])[-1L]
  list(psi = psi, residuals = filter_lags(changes, psi) - explained)
}

filter_lags <- function(changes, psi) {
  filtered <- changes
  for (j in seq_along(psi)) {
    filtered <- filtered - psi[j] * c(numeric(j), changes[seq_len(length(changes) - j)])
  }
  filtered
}

# Those of the rows that were fitted.
regression_residuals <- function(regression, root = 1 + regression$slope) {
  held_at_root(regression, root)$residuals[regression$skipped + seq_len(regression$rows)]
}

# 1 - sum(psi) turns the slope into the local parameter, and the noise into long-run noise. It is
# positive under the null. For a strongly cyclical series it is not, and must not flip the sign.
lag_correction <- function(regression) max(abs(1 - sum(regression$psi)), 1e-8)

coefficient_statistic <- function(regression) {
  regression$rows * regression$slope / lag_correction(regression)
}

t_statistic <- function(regression, root = 1) (regression$slope - (root - 1)) / regression$slope_se

# Without a constant the law depends on the first value. Its scale is estimated under the null,
# which keeps the size right when the start is far from zero.
observed_gamma <- function(regression) {
  y <- regression$y[regression$skipped + seq_len(regression$rows + 1)]
  noise <- if (regression$lags == 0) sqrt(mean(diff(y)^2)) else regression$sigma
  check_scaled_start(y[1L] * lag_correction(regression) / (noise * sqrt(regression$rows)))
}
