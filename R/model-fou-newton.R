# Many maximisations in one variable at once, so that each round is one call of the filter.

# Newton's method from each of `start`, within `limits` and a bracket that the slopes narrow.
# `loglik(which, at)` evaluates those problems. Each stops once a step promises less than
# `tolerance`. A step is at most `stride`, and goes uphill by that where there is no concavity.
climb <- function(loglik, start, nudge, tolerance, limits, stride) {
  count <- length(start)
  found <- list(at = start, loglik = numeric(count), spread = numeric(count))
  below <- rep(limits[1L] - stride / 8, count)
  above <- rep(limits[2L] + stride / 8, count)
  open <- seq_len(count)
  for (round in seq_len(30L)) {
    at <- found$at[open]
    values <- matrix(loglik(rep(open, 3L), c(at - nudge, at, at + nudge)), ncol = 3L)
    slope <- (values[, 3L] - values[, 1L]) / (2 * nudge)
    bend <- pmax.int((2 * values[, 2L] - values[, 1L] - values[, 3L]) / nudge^2, 1e-9)
    below[open[slope > 0]] <- at[slope > 0]
    above[open[slope < 0]] <- at[slope < 0]
    target <- clamp(at + clamp(slope / bend, c(-stride, stride)), limits)
    is_beyond <- target != at & (target <= below[open] | target >= above[open])
    target[is_beyond] <- clamp((below[open] + above[open])[is_beyond] / 2, limits)
    gain <- (slope - bend * (target - at) / 2) * (target - at)
    found$at[open] <- target
    found$loglik[open] <- values[, 2L] + gain
    found$spread[open] <- 1 / sqrt(bend)
    open <- open[gain > tolerance]
    if (length(open) == 0L) break
  }
  found
}
