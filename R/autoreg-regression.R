# The augmented Dickey-Fuller regression
#   diff(y)_t = terms + slope y_(t-1) + sum of psi_j diff(y)_(t-j) + error,
# by a QR decomposition that takes the rows in blocks, so that memory is linear in the length.

max_lags <- 500L
lag_criteria <- c("aic", "bic", "maic")

check_lags <- function(lags) {
  if (is.character(lags)) {
    return(choose_option(lags, lag_criteria, "lags"))
  }
  check_number(lags, "lags", lower = 0, upper = max_lags, whole = TRUE)
}

# Enough values for three rows and one residual degree of freedom.
least_length <- function(terms, lags) max(4L, terms + 3L + if (is.numeric(lags)) 2L * lags else 0L)

# The triangular factor of the columns: terms, level, lags 1 to `lags`, response.
regression_factor <- function(y, terms, lags) {
  changes <- diff(y)
  rows <- length(changes) - lags
  factor <- NULL
  for (first in seq.int(lags + 1L, length(changes), by = 4096L)) {
    t <- first:min(first + 4095L, length(changes))
    block <- cbind(
      if (terms > 0L) 1, if (terms > 1L) (t - lags) / rows - 0.5, y[t],
      matrix(changes[t - rep(seq_len(lags), each = length(t))], length(t)), changes[t]
    )
    factor <- qr.R(qr.default(rbind(factor, block), tol = 0)) # a zero `tol` keeps the order
  }
  factor
}

# The first column that those before it explain, or NA. The series has unit scale.
first_collinear <- function(factor, rows) {
  regressors <- seq_len(ncol(factor) - 1L)
  floor <- 1e-7 * sqrt(colSums(factor^2)) + 64 * .Machine$double.eps * sqrt(rows)
  which(abs(diag(factor)[regressors]) <= floor[regressors])[1L]
}

# Every order is fitted to the rows that the largest can use, so one factor holds them all. That
# order is Schwert's (1989), within what the sample allows. "maic" is Ng and Perron's (2001).
choose_lags <- function(y, terms, criterion) {
  most <- min(floor(12 * (length(y) / 100)^0.25), 40, (length(y) - terms - 5) %/% 3)
  if (most <= 0) {
    return(0)
  }
  rows <- length(y) - 1 - most
  factor <- regression_factor(y, terms, most)
  level <- terms + 1L
  usable <- min(most, first_collinear(factor, rows) - level - 1L, na.rm = TRUE)
  orders <- 0:max(usable, 0)
  effects <- factor[, ncol(factor)]
  variance <- rev(cumsum(rev(effects^2)))[level + 1L + orders] / rows
  penalty <- switch(criterion, aic = 2 * orders, bic = log(rows) * orders, maic = {
    slope <- function(order) if (usable < 0) 0 else backsolve(factor, effects, level + order)[level]
    2 * (orders + (vapply(orders, slope, 0) * factor[level, level])^2 / variance)
  })
  max(0, orders[which.min(log(variance) + penalty / rows)])
}

# `y` has unit scale and is free of the deterministic terms, which keeps the columns well apart.
dickey_fuller_regression <- function(y, terms, lags) {
  rows <- length(y) - 1 - lags
  factor <- regression_factor(y, terms, lags)
  level <- terms + 1L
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
  coefficients <- backsolve(factor, factor[, size + 1L], size)
  loadings <- backsolve(factor, as.double(seq_len(size) == level), size, transpose = TRUE)
  list(
    rows = rows, lags = lags, slope = coefficients[level], psi = coefficients[-seq_len(level)],
    slope_se = sigma * sqrt(sum(loadings^2)), sigma = sigma
  )
}

# The series less the terms fitted to its quasi-differences: Elliott, Rothenberg and Stock (1996).
gls_residuals <- function(y, terms) {
  size <- length(y)
  columns <- cbind(y, 1, if (terms == 2L) seq_len(size) / size)
  quasi <- columns - (1 + gls_roots[terms] / size) * rbind(0, columns[-size, ])
  y - drop(columns[, -1L, drop = FALSE] %*% qr.coef(qr(quasi[, -1L]), quasi[, 1L]))
}

# The regression for `lags` as the user gave it, with the detrended series `y` in its `unit`.
fit_autoregression <- function(values, terms, lags, is_gls = FALSE) {
  y <- remove_terms(values, terms)
  if (is_gls) {
    y[] <- gls_residuals(y, terms)
    terms <- 0L
  }
  criterion <- if (is.character(lags)) lags else NA_character_
  if (!is.na(criterion)) lags <- choose_lags(y, terms, criterion)
  regression <- dickey_fuller_regression(y, terms, lags)
  # Noise is judged against the values as given, whose size sets their rounding.
  if (regression$sigma * attr(y, "unit") <= 32 * .Machine$double.eps * max(abs(values))) {
    refuse("The autoregression fits the series perfectly, and leaves no noise to test.")
  }
  c(regression, list(y = as.double(y), unit = attr(y, "unit"), criterion = criterion))
}

# 1 - sum(psi) turns the slope into the local parameter, and the noise into long-run noise. It is
# positive under the null. For a strongly cyclical series it is not, and must not flip the sign.
lag_correction <- function(regression) max(abs(1 - sum(regression$psi)), 1e-8)

coefficient_statistic <- function(regression) {
  regression$rows * regression$slope / lag_correction(regression)
}

# Without a constant the law depends on the first value. Its scale is estimated under the null,
# which keeps the size right when the start is far from zero.
observed_gamma <- function(regression) {
  y <- regression$y
  noise <- if (regression$lags == 0) sqrt(mean(diff(y)^2)) else regression$sigma
  gamma <- y[regression$lags + 1L] * lag_correction(regression) / (noise * sqrt(regression$rows))
  check_scaled_start(gamma)
}

describe_regression <- function(terms, regression) {
  lags <- regression$lags
  paste0(
    describe_terms(terms), ", ",
    if (lags == 0) "no" else lags, if (lags == 1) " lag" else " lags",
    if (!is.na(regression$criterion)) paste(" by", toupper(regression$criterion))
  )
}
