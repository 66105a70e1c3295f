# The distributed lag model of the bounds test, and its bootstrap. See src/boot/bounds.h.

# An order in levels has one change fewer for y, and as many for each x.
change_counts <- function(order) as.double(order - (seq_along(order) == 1L))

bounds_plan <- function(terms, rows, least, most, penalty = 0) {
  list(
    key = "bounds", penalty = penalty, outside = orthonormal(terms$outside[rows, , drop = FALSE]),
    inside = terms$inside[rows, , drop = FALSE] + 0, least = change_counts(least),
    most = change_counts(most)
  )
}

# At these `counts` of changes: the regressors of the `null` of F, and the `levels` that it tests.
bounds_regression <- function(columns, terms, rows, counts) {
  changes <- rbind(NA, diff(columns))
  series <- rep(seq_along(counts), counts)
  lags <- sequence(counts) - (series > 1L)
  lagged <- matrix(
    changes[cbind(c(outer(rows, lags, "-")), rep(series, each = length(rows)))], length(rows)
  )
  colnames(lagged) <- sprintf("the change of %s at lag %d", colnames(columns)[series], lags)
  levels <- cbind(
    terms$inside[rows, , drop = FALSE], columns[rows, -1L, drop = FALSE],
    columns[rows - 1L, 1L, drop = FALSE]
  )
  list(
    null = cbind(terms$outside[rows, , drop = FALSE], lagged), levels = levels,
    change = changes[rows, 1L], rows = rows,
    own_lags = ncol(terms$outside) + seq_len(counts[1L])
  )
}

# y from the fit without levels, beside each x as it was observed, whatever its order of
# integration. The replicate's first values are the data's, by way of the forcing.
bounds_process <- function(columns, regression) {
  found <- qr.default(regression$null, tol = 0)
  psi <- qr.coef(found, regression$change)[regression$own_lags]
  known <- qr.fitted(found, regression$change) * (found$rank > 0L) -
    regression$null[, regression$own_lags, drop = FALSE] %*% psi
  psi <- stable_lags(psi)
  forcing <- diff(columns)
  forcing[, 1L] <- replace(filter_lags(forcing[, 1L], psi), regression$rows - 1L, known)
  residuals <- 0 * forcing
  residuals[regression$rows - 1L, 1L] <- inflated_residuals(
    found, qr.resid(found, regression$change)
  )
  walks <- matrix(level_coefficients(1, 0 * psi), length(psi) + 1L, ncol(columns) - 1L)
  start <- matrix(columns[1L, ], length(psi) + 1L, ncol(columns), byrow = TRUE)
  new_process(cbind(level_coefficients(1, psi), walks), residuals, start = start, forcing = forcing)
}

bounds_laws <- function(draws) {
  Map(c, laws_of_draws(draws[, 1:3]), rejects_above = c(TRUE, FALSE, TRUE))
}

# The upper bound of the tables, at which every regressor has a unit root.
bounds_limit_laws <- function(case, series) {
  order <- c(1, numeric(series - 1L))
  plan_of <- function(terms, rows) bounds_plan(terms, rows, order, order)
  bounds_laws(limit_draws("bounds", case, series, plan_of))
}

# The long-run coefficients -b / a with their covariance by the delta method, as a cointegration_fit
# has them, and the `speed` a with its half-life in steps.
bounds_estimates <- function(regression) {
  all <- cbind(regression$null, regression$levels)
  found <- qr.default(all, tol = 0)
  coefficients <- qr.coef(found, regression$change)
  residuals <- qr.resid(found, regression$change)
  df <- nrow(all) - ncol(all)
  own <- ncol(regression$null) + seq_len(ncol(regression$levels))
  vcov <- sum(residuals^2) / df * chol2inv(qr.R(found))[own, own]
  speed <- coefficients[[ncol(all)]]
  long_run <- -coefficients[own[-length(own)]] / speed
  slopes <- -cbind(diag(length(long_run)), long_run) / speed
  half_life <- dying_half_lives(
    cbind(level_coefficients(1 + speed, coefficients[regression$own_lags]))
  )
  widening <- correct_for_persistence(1 + speed, nrow(all), length(own), df)
  list(
    long_run = c(list(coefficients = long_run, vcov = slopes %*% vcov %*% t(slopes)), widening),
    adjustment = c(speed = speed, std.error = sqrt(vcov[length(vcov)]), half_life = half_life),
    qr = found, residuals = residuals
  )
}
