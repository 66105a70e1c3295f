# What follows an autoreg_fit(), in the forms that R/fit-future.R describes. The series is its
# deterministic terms plus an autoregression, whose coefficients are here those of the levels.

# The deterministic columns of the series and of `horizon` more values. `is_shock` marks those of
# the breaks, which pass through the lags as a shock does.
extended_terms <- function(fit, horizon, newxreg = NULL) {
  model <- fit$model
  terms <- model$terms
  size <- length(fit$series) + horizon
  columns <- cbind(
    plain_design(model$deterministic, size)$columns * sqrt(size),
    if (!is.null(terms$period)) season_dummies(size, terms$period, model$deterministic),
    if (!is.null(terms$xreg)) rbind(terms$xreg, future_regressors(terms$xreg, newxreg, horizon))
  )
  if (is.null(terms$xreg) && !is.null(newxreg)) {
    refuse("The fit has no `xreg`, so takes no `newxreg`.")
  }
  breaks <- if (length(terms$places)) break_columns(terms$places, size, terms$break_in, "")
  all <- cbind(columns, breaks)
  structure(all, is_shock = seq_len(ncol(all)) > ncol(columns))
}

future_regressors <- function(xreg, newxreg, horizon) {
  if (horizon == 0) {
    return(NULL)
  }
  newxreg <- if (!is.null(newxreg)) as_regressors(newxreg)
  if (!identical(dim(newxreg), c(as.integer(horizon), ncol(xreg))) || !all(is.finite(newxreg))) {
    refuse(
      "The fit has `xreg`, so `newxreg` must hold its next values: ", count_words(horizon, "row"),
      " and ", count_words(ncol(xreg), "column"), "."
    )
  }
  newxreg
}

# Rows `at` of each column, less `coefficients` times the rows before.
less_past <- function(columns, coefficients, at) {
  filtered <- columns[at, , drop = FALSE]
  for (j in seq_along(coefficients)) {
    filtered <- filtered - coefficients[j] * columns[at - j, , drop = FALSE]
  }
  filtered
}

# The terms' coefficients with the autoregression held. Near a unit root the rows say little about
# the mean, so the first value joins them, weighted by its stationary precision. The result holds
# the `forcing` of the rows `wanted` as a matrix, the `estimate` that it multiplies, their
# triangular `factor`, and the residual `squares` and `df`.
fit_terms <- function(y, columns, coefficients, wanted) {
  order <- length(coefficients)
  root <- sum(coefficients)
  is_shock <- attr(columns, "is_shock")
  filtered <- function(at) {
    cbind(
      less_past(columns[, !is_shock, drop = FALSE], coefficients, at),
      less_past(columns[, is_shock, drop = FALSE], root, at)
    )
  }
  rows <- (order + 1L):length(y)
  count <- ncol(columns)
  correction <- 1 + sum((seq_len(order) - 1) * coefficients) # one less the sum of psi
  weight <- if (root > 1 - 1e-12) 1 else sqrt((1 - root) * max(2 * correction - 1 + root, 0.01))
  both <- rbind(
    if (count > 0L) weight * c(columns[1L, ], y[1L]),
    cbind(filtered(rows), less_past(as.matrix(y), coefficients, rows))
  )
  factor <- qr.R(qr.default(both, tol = 0))
  list(
    forcing = filtered(wanted), factor = factor, df = nrow(both) - count - order,
    squares = factor[count + 1L, count + 1L]^2
  )
}

# The terms' part in each wanted row, with their coefficients moved by standard errors `moves`.
term_forcing <- function(held, moves = 0) {
  count <- ncol(held$forcing)
  if (count == 0L) {
    return(numeric(nrow(held$forcing)))
  }
  drop(
    held$forcing %*% backsolve(held$factor, held$factor[seq_len(count), count + 1L] + moves, count)
  )
}

# Runs the autoregression in each column of `coefficients` on that of `forcing`, after the values
# `before`.
run_autoregressions <- function(coefficients, forcing, before = 0) {
  order <- nrow(coefficients)
  path <- rbind(matrix(before, order, ncol(forcing)), forcing)
  for (row in order + seq_len(nrow(forcing))) {
    past <- path[row - seq_len(order), , drop = FALSE]
    path[row, ] <- path[row, ] + .colSums(coefficients * past, order, ncol(path))
  }
  path[-seq_len(order), , drop = FALSE]
}

# At the steps from 0 to `horizon`.
shock_responses <- function(coefficients, horizon) {
  run_autoregressions(coefficients, rbind(1, matrix(0, horizon, ncol(coefficients))))
}

# The series on a unit scale, and from its first value if there is a constant to absorb that.
centred_series <- function(fit) {
  unit <- binary_scale(fit$series)
  origin <- if (fit$model$deterministic == "none") 0 else fit$series[1L]
  y <- fit$series / unit - origin / unit
  list(y = to_unit_scale(y), origin = origin, unit = unit * binary_scale(y))
}

autoreg_future <- function(fit, horizon, newxreg) {
  series <- centred_series(fit)
  size <- length(series$y)
  columns <- extended_terms(fit, horizon, newxreg)
  count <- future_draws(size)
  coefficients <- drawn_coefficients(fit$model, fit_inversion(fit$model), count)
  # An error in the lags must not make a series explode whose root does not.
  for (k in which(colSums(coefficients) < 1 + 1e-12)) {
    coefficients[, k] <- stable_levels(coefficients[, k])
  }
  normals <- matrix(fixed_normals(count * (nrow(coefficients) + ncol(columns))), ncol = count)
  normals <- normals[, rev(seq_len(count)), drop = FALSE] # apart from those that moved the lags
  scales <- numeric(count)
  forcing <- matrix(0, horizon, count)
  for (k in seq_len(count)) {
    held <- fit_terms(series$y, columns, coefficients[, k], size + seq_len(horizon))
    if (k == 1L) chi_squares <- drawn_chi_squares(count, max(held$df, 1))
    scales[k] <- sqrt(held$squares / chi_squares[k])
    forcing[, k] <- term_forcing(held, scales[k] * normals[seq_len(ncol(columns)), k])
  }
  variances <- accumulate(shock_responses(coefficients, horizon - 1)^2, 1)
  c(series[c("origin", "unit")], list(
    mean = run_autoregressions(coefficients, forcing, utils::tail(series$y, nrow(coefficients))),
    sd = sqrt(variances) * rep(scales, each = horizon)
  ))
}

# The coefficients with every root drawn in to the unit circle, if any is outside.
stable_levels <- function(coefficients) {
  inside <- (1 - 1e-9)^seq_along(coefficients)
  if (is_stable(coefficients * inside)) coefficients else stable_lags(coefficients)
}

# Each series starts with the data's own first values, one for each coefficient.
autoreg_simulate <- function(fit, count) {
  series <- centred_series(fit)
  coefficients <- drop(coefficients_at(fit$model, fit$coefficients[[1L]]))
  order <- length(coefficients)
  rows <- (order + 1L):length(series$y)
  held <- fit_terms(series$y, extended_terms(fit, 0), coefficients, rows)
  noise <- stats::rnorm(length(rows) * count, sd = sqrt(held$squares / max(held$df, 1)))
  first <- matrix(series$y[seq_len(order)], order, count)
  paths <- stats::filter(
    matrix(term_forcing(held) + noise, ncol = count), coefficients, "recursive",
    init = first[order:1L, , drop = FALSE]
  )
  series$origin + series$unit * rbind(first, matrix(paths, ncol = count))
}
