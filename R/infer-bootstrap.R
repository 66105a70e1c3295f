# The wild bootstrap of an autoregression: its process at a trial root, its replicates, which
# src/boot/boot.h describes, and their law.

# The coefficients of y_(t-1), y_(t-2), ...
level_coefficients <- function(rho, psi) c(psi, 0) - c(-rho, psi)

# Whether all partial autocorrelations, by Levinson's recursion run backwards, lie inside (-1, 1).
is_stable <- function(coefficients) {
  for (k in rev(seq_along(coefficients))) {
    partial <- coefficients[k]
    if (!(abs(partial) < 1)) {
      return(FALSE)
    }
    rest <- seq_len(k - 1L)
    coefficients <- (coefficients[rest] + partial * coefficients[k - rest]) / (1 - partial^2)
  }
  TRUE
}

# Under a unit root the differences are stationary. If the fitted ones are not, as in a bubble, all
# their roots are shrunk by the one factor that makes them so.
stable_lags <- function(psi) {
  if (is_stable(psi)) {
    return(psi)
  }
  shrunk <- function(factor) psi * factor^seq_along(psi)
  shrunk(bisect(function(factor) is_stable(shrunk(factor)), 0, 1, steps = 20L))
}

# The steps before the first value. Four times the memory of the root gives a stationary start to
# within exp(-8) of its variance, and 20 steps give the lags theirs. An explosive path has none.
lead_steps <- function(root, psi, size) {
  if (root > 1) {
    return(0)
  }
  if (root == 1 || !is_stable(level_coefficients(root, psi))) {
    return(20)
  }
  min(50 + ceiling(4 * abs(1 - sum(psi)) / (1 - root)), max(200, size))
}

# The autoregression of the differences, as `psi` and `residuals`. Its order and coefficients come
# from the differences over their local standard deviation (Cavaliere, Phillips, Smeekes and Taylor,
# 2015). A spell of high variance would otherwise supply false lags, and the test lose its size.
held_at_unit_root <- function(autoregression) {
  design <- autoregression$design
  drifts <- orthonormal(differenced_terms(design))
  changes <- autoregression$y[-1L] - autoregression$y[-nrow(design$basis)]
  changes <- changes - drop(drifts %*% crossprod(drifts, changes))
  order <- autoregression$lags
  if (order > 0) rescaled <- cumsum(c(0, changes / local_scale(changes)))
  if (order > 0 && autoregression$criterion != "none") {
    order <- order_at(new_autoregression(rescaled, design, autoregression$criterion, order))
  }
  psi <- numeric()
  if (order > 0) {
    factor <- regression_factor(rescaled, design$basis[, 0L], order)
    psi <- qr.coef(qr.default(factor[, 1L + seq_len(order), drop = FALSE]), factor[, order + 2L])
    psi <- stable_lags(replace(psi, is.na(psi), 0))
  }
  list(psi = psi, residuals = filter_lags(changes, psi))
}

# Over sqrt(n) values either side, and never below 3 per cent of the overall scale.
local_scale <- function(changes) {
  count <- length(changes)
  reach <- ceiling(sqrt(count))
  before <- pmax.int(seq_len(count) - reach - 1, 0)
  last <- pmin.int(seq_len(count) + reach, count)
  totals <- cumsum(c(0, changes^2))
  sqrt((totals[last + 1] - totals[before + 1]) / (last - before) + 1e-3 * totals[count + 1] / count)
}

# The lead-in repeats the first 20 residuals, and so has the variance with which the series opens.
# Without a constant the first value matters, and a replicate starts from it.
bootstrap_process <- function(autoregression, root = 1, regression = NULL) {
  design <- autoregression$design
  held <- if (root == 1) held_at_unit_root(autoregression) else held_at_root(regression, root)
  psi <- held$psi
  noise <- held$residuals
  is_pinned <- design$tag == "none"
  lead <- if (is_pinned) 0 else lead_steps(root, psi, length(noise))
  list(
    coefficients = level_coefficients(root, psi),
    noise = c(rev(rep_len(noise[seq_len(min(20L, length(noise)))], lead)), noise),
    start = if (is_pinned) autoregression$y[1L] else 0, psi = psi
  )
}

dickey_fuller_plan <- function(autoregression, root, is_t = TRUE, loadings = matrix(0, 0L, 0L)) {
  list(
    output = "dickey_fuller", root = root, is_t = is_t, criterion = autoregression$criterion,
    lags = autoregression$lags, first_row = autoregression$skipped, loadings = loadings,
    # Polynomials span their own lags, so taking them out first would change nothing.
    removed = if (is_plain(autoregression$design)) 0L else ncol(autoregression$design$basis),
    fitted = ncol(autoregression$design$terms)
  )
}

# The statistic of each replicate, which is NaN if its regression is singular.
bootstrap_draws <- function(process, design, plan, replicates) {
  terms <- if (ncol(design$terms) > 0L) design$terms else design$basis
  .Call(C_bootstrap, process, terms, plan, replicates)
}

# The sorted statistics, less those of singular regressions. NULL if those are the majority.
bootstrap_statistics <- function(process, design, plan, replicates) {
  statistics <- bootstrap_draws(process, design, plan, replicates)
  statistics <- statistics[is.finite(statistics)]
  if (length(statistics) > replicates / 2) sort.int(statistics, method = "quick")
}

bootstrap_law <- function(statistics) {
  list(family = "bootstrap", arguments = list(statistics = statistics))
}

# The series counts as one more replicate, in either tail.
pbootstrap <- function(q, statistics, lower.tail = TRUE, log.p = FALSE) {
  count <- length(statistics)
  below <- findInterval(q, statistics, left.open = !lower.tail)
  p <- (1 + if (lower.tail) below else count - below) / (1 + count)
  if (log.p) log(p) else p
}

# A statistic strictly beyond this has a p-value of at most `p`.
qbootstrap <- function(p, statistics, lower.tail = TRUE) {
  ordered <- if (lower.tail) c(-Inf, statistics, Inf) else c(Inf, rev(statistics), -Inf)
  stats::setNames(ordered[1 + floor(p * (length(statistics) + 1) + 1e-9)], names(p))
}

dbootstrap <- function(x, statistics) {
  width <- stats::bw.nrd0(statistics)
  vapply(x, function(x) mean(stats::dnorm(x, statistics, width)), 0)
}
