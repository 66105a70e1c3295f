# The Hurst index of the noise u in d = slope * l + u, where d and l are the differences and the
# lagged levels of a path. Every function takes many paths at once, one in each column.
#
# This is Whittle's method, with the exact expectation of the periodogram for the spectrum, which
# removes the bias from leakage. The slope and the scale are profiled out, so mean reversion is not
# mistaken for a low index. The criterion is computed at Chebyshev nodes in logit(hurst), and its
# minimum is sought on the interpolant.

hurst_limits <- c(0.02, 0.98)

# The argument `hurst` is NULL, one given index, or the range to search.
is_given <- function(hurst) length(hurst) == 1L

index_limits <- function(hurst) {
  if (length(hurst) == 2L) clamp(hurst, hurst_limits) else hurst_limits
}

# A slope near -1 with a high index mimics a slope near 0 with a low one. This keeps them apart.
least_slope <- -0.5

# What depends only on the number of differences. `window` is the range of logits searched.
whittle_design <- function(n, nodes = if (n > 500L) 20L else 32L,
                           window = stats::qlogis(hurst_limits)) {
  period <- stats::nextn(n)
  kept <- seq_len(period %/% 2L + 1L)
  share <- ifelse(kept == 1L | 2L * (kept - 1L) == period, 1, 2) / period
  logit_at <- function(position) mean(window) + diff(window) / 2 * position
  angles <- pi * (seq_len(nodes) - 0.5) / nodes
  lags <- seq_len(n) - 1
  spectra <- vapply(stats::plogis(logit_at(cos(angles))), function(hurst) {
    tapered <- (n - lags) * fgn_autocovariance(lags, hurst)
    2 * Re(stats::fft(c(tapered, numeric(period - n)))[kept]) - n
  }, numeric(length(kept)))
  mesh <- seq(-1, 1, length.out = 401L)
  chebyshev <- function(angles) cos(outer(angles, seq_len(nodes) - 1L))
  list(
    n = n, period = period, kept = kept, weights = share / spectra,
    log_determinant = drop(crossprod(log(spectra), share)), logits = logit_at(mesh),
    interpolate = solve(t(chebyshev(angles)), t(chebyshev(acos(mesh))))
  )
}

# The weighted sums of squares and products of the levels l and the least-squares residuals r, one
# row for each path and one column for each node. Residuals avoid cancellation if a path explodes.
whittle_sums <- function(design, lagged, differences) {
  transform <- function(columns) {
    padding <- matrix(0, design$period - design$n, ncol(columns))
    stats::mvfft(rbind(columns, padding))[design$kept, , drop = FALSE]
  }
  total <- function(a, b) crossprod(Re(a) * Re(b) + Im(a) * Im(b), design$weights)
  slope <- colSums(lagged * differences) / colSums(lagged^2)
  l <- transform(lagged)
  r <- transform(differences - rep(slope, each = design$n) * lagged)
  list(slope = slope, ll = total(l, l), lr = total(l, r), rr = total(r, r))
}

# The estimates, with the slope profiled out unless it is given. Also their standard errors, from
# the curvature of the criterion, and `leverage`: the derivative in the index of the log scale.
estimate_hurst <- function(design, sums, slope = NULL) {
  shift <- if (is.null(slope)) {
    pmax(sums$lr / sums$ll, least_slope - sums$slope)
  } else {
    slope - sums$slope
  }
  log_variance <- log(sums$rr - 2 * shift * sums$lr + shift^2 * sums$ll) %*% design$interpolate
  paths <- seq_len(nrow(log_variance))
  criterion <- log_variance +
    rep(design$log_determinant %*% design$interpolate, each = length(paths))
  best <- pmin(pmax(max.col(-criterion, "first"), 2L), ncol(criterion) - 1L)
  near <- function(values, offset) values[cbind(paths, best + offset)]
  rise <- (near(criterion, 1L) - near(criterion, -1L)) / 2
  bend <- near(criterion, 1L) + near(criterion, -1L) - 2 * near(criterion, 0L)
  spacing <- diff(design$logits[1:2])
  move <- pmin(pmax(-rise / pmax(bend, .Machine$double.xmin), -1), 1)
  hurst <- stats::plogis(design$logits[best] + spacing * move)
  cell <- spacing * hurst * (1 - hurst)
  list(
    hurst = hurst,
    # At a limit the criterion is not stationary, and its curvature says nothing.
    std.error = ifelse(abs(move) < 1, cell * sqrt(2 / (design$n * abs(bend))), NA_real_),
    leverage = (near(log_variance, 1L) - near(log_variance, -1L)) / (4 * cell)
  )
}

# The criterion of a long path bends too sharply for one interpolant over the whole range, whose
# error would pass the standard error. So the search is repeated close to its first result.
refine_hurst <- function(hurst, lagged, differences) {
  limits <- stats::qlogis(hurst_limits)
  window <- pmin(pmax(stats::qlogis(hurst) + c(-0.6, 0.6), limits[1L]), limits[2L])
  design <- whittle_design(length(lagged), 10L, window)
  estimate_hurst(design, whittle_sums(design, as.matrix(lagged), as.matrix(differences)))
}
