# The maximum of the restricted likelihood. Fast reversion and a low index look alike, so the
# likelihood lies along a curved ridge and may have two peaks. The search therefore finds the best
# index at each kappa of a grid, and then closes in on the ridge's top.
#
# A ridge is a list of vectors: `kappa`, the best `hurst`, the `loglik` there, and the `spread`,
# which is the standard error of the index with kappa held.

# One step then keeps exp(-100) of the level.
fastest_kappa <- 100

# Steps of a factor 2 wherever n values can tell kappas apart.
kappa_grid <- function(n) {
  c(c(0, 0.02, 0.2, 2^(0:floor(log2(3 * n)))) / n, 8, 25, fastest_kappa)
}

# Newton's method from each of `start`, within a bracket that the slopes narrow. `loglik(which,
# hurst)` evaluates those problems. Each stops once a step promises less than `tolerance`.
climb_hurst <- function(loglik, start, nudge, tolerance) {
  count <- length(start)
  found <- list(hurst = start, loglik = numeric(count), spread = numeric(count))
  below <- numeric(count)
  above <- below + 1
  open <- seq_len(count)
  for (round in seq_len(30L)) {
    at <- found$hurst[open]
    values <- matrix(loglik(rep(open, 3L), c(at - nudge, at, at + nudge)), ncol = 3L)
    slope <- (values[, 3L] - values[, 1L]) / (2 * nudge)
    # A step is at most 0.15, and goes uphill by that where the likelihood is not concave.
    bend <- pmax.int((2 * values[, 2L] - values[, 1L] - values[, 3L]) / nudge^2, 1e-9)
    below[open[slope > 0]] <- at[slope > 0]
    above[open[slope < 0]] <- at[slope < 0]
    target <- clamp(at + clamp(slope / bend, c(-0.15, 0.15)), hurst_limits)
    is_beyond <- target != at & (target <= below[open] | target >= above[open])
    target[is_beyond] <- clamp((below[open] + above[open])[is_beyond] / 2, hurst_limits)
    gain <- (slope - bend * (target - at) / 2) * (target - at)
    found$hurst[open] <- target
    found$loglik[open] <- values[, 2L] + gain
    found$spread[open] <- 1 / sqrt(bend)
    open <- open[gain > tolerance]
    if (length(open) == 0L) break
  }
  found
}

# A `problem` holds the `differences`, the `hurst` if it is given, and the `spacing` of the filter
# and the `tolerance` of the search. Without a `start`, that is the best of five indices.
ridge_at <- function(problem, kappa, column = rep(1L, length(kappa)), start = NULL) {
  loglik <- function(which, hurst, spacing = problem$spacing) {
    fou_likelihood(problem$differences, kappa[which], hurst, column[which], spacing)$loglik
  }
  all <- seq_along(kappa)
  if (!is.null(problem$hurst)) {
    hurst <- rep(problem$hurst, length(kappa))
    return(list(kappa = kappa, hurst = hurst, loglik = loglik(all, hurst), spread = 0 * all))
  }
  if (is.null(start)) {
    trials <- c(0.1, 0.3, 0.5, 0.7, 0.9)
    values <- loglik(rep(all, 5L), rep(trials, each = length(all)), coarse_spacing)
    start <- trials[max.col(matrix(values, ncol = 5L), "first")]
  }
  # A tenth of a standard error or less: far above rounding, and too short to feel the cubic term.
  nudge <- min(5e-4, 0.03 / sqrt(NROW(problem$differences)))
  c(list(kappa = kappa), climb_hurst(loglik, start, nudge, problem$tolerance))
}

ridge_points <- function(ridge, which) lapply(ridge, `[`, which)

join_ridges <- function(ridge, more) {
  joined <- Map(c, ridge, more)
  ridge_points(joined, order(joined$kappa))
}

# For each column of `loglik`, the `best` row, and the top of the parabola through it and its
# neighbours: its `kappa`, and the `gain` that it promises.
parabola_top <- function(kappa, loglik) {
  best <- max.col(t(loglik), "first")
  middle <- clamp(best, c(2L, length(kappa) - 1L))
  value <- function(rows) loglik[cbind(rows, seq_along(rows))]
  chord <- function(from) (value(from + 1L) - value(from)) / (kappa[from + 1L] - kappa[from])
  bend <- 2 * (chord(middle - 1L) - chord(middle)) / (kappa[middle + 1L] - kappa[middle - 1L])
  top <- (kappa[middle] + kappa[middle + 1L]) / 2 + chord(middle) / pmax.int(bend, 1e-300)
  is_inside <- bend > 0 & top > kappa[middle - 1L] & top < kappa[middle + 1L] &
    top > 1e-6 * kappa[2L]
  top[!is_inside] <- kappa[best[!is_inside]]
  list(best = best, kappa = top, gain = bend * (top - kappa[best])^2 / 2)
}

# The likelihood ratio against kappa = 0 of each column, to about 0.02.
replicate_ratios <- function(differences, hurst) {
  problem <- list(
    differences = differences, hurst = hurst, spacing = coarse_spacing, tolerance = 0.1
  )
  grid <- kappa_grid(nrow(differences))
  columns <- seq_len(ncol(differences))
  ridge <- ridge_at(problem, rep(grid, length(columns)), rep(columns, each = length(grid)))
  loglik <- matrix(ridge$loglik, length(grid))
  top <- parabola_top(grid, loglik)
  best <- top$best + length(grid) * (columns - 1L)
  closer <- ridge_at(problem, top$kappa, columns, ridge$hurst[best])$loglik
  2 * (pmax.int(closer, loglik[best]) - loglik[1L, ])
}

# Intervals are found up to this root of the ratio, which is a level of 0.99999.
farthest_score <- 4.5

# The cells that are near a peak, and across which the ratio's root moves by over 0.4 or the index
# by over its spread. A peak may rise above its node by as much as the neighbours fall.
wide_cells <- function(ridge) {
  count <- length(ridge$kappa)
  rises <- diff(ridge$loglik)
  up <- c(0, rises)
  down <- c(-rises, 0)
  deficit <- max(ridge$loglik) - ridge$loglik
  least <- function(values) pmin.int(values[-1L], values[-count])
  nearest <- 2 * least(deficit - (up >= 0 & down >= 0) * pmax.int(up, down))
  is_steep <- nearest < farthest_score^2 & abs(diff(sqrt(2 * deficit))) > 0.4
  is_skew <- nearest < 9 & abs(diff(ridge$hurst)) > least(ridge$spread)
  # The index can jump from one peak of its own to another, which no halving would resolve.
  is_long <- ridge$kappa[-1L] > 1.02 * ridge$kappa[-count]
  which(is_steep | (is_skew & is_long))
}

# The ridge of one series, fine enough to interpolate, with a node at its maximum.
series_ridge <- function(differences, hurst) {
  problem <- list(
    differences = differences, hurst = hurst, spacing = fine_spacing, tolerance = 1e-7
  )
  n <- length(differences)
  ridge <- ridge_at(problem, kappa_grid(n))
  for (round in seq_len(16L)) {
    cells <- wide_cells(ridge)
    cells <- cells[n * ridge$kappa[cells + 1L] > 1e-5]
    if (length(cells) == 0L) break
    upper <- ridge$kappa[cells + 1L]
    halves <- sqrt(pmax.int(ridge$kappa[cells], upper / 100) * upper)
    start <- (ridge$hurst[cells] + ridge$hurst[cells + 1L]) / 2
    ridge <- join_ridges(ridge, ridge_at(problem, halves, start = start))
  }
  summit <- ridge_summit(problem, ridge)
  # A node beside the summit would make a spline wave.
  is_apart <- abs(ridge$kappa - summit$kappa) > 1e-4 * summit$kappa
  join_ridges(ridge_points(ridge, is_apart), summit)
}

ridge_summit <- function(problem, ridge) {
  for (round in seq_len(12L)) {
    top <- parabola_top(ridge$kappa, as.matrix(ridge$loglik))
    if (top$gain < 1e-9 || top$kappa %in% ridge$kappa) break
    ridge <- join_ridges(ridge, ridge_at(problem, top$kappa, start = ridge$hurst[top$best]))
  }
  ridge_points(ridge, which.max(ridge$loglik))
}
