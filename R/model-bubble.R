# The lags and windows of the tests for an explosive stretch: see src/boot/bubble.h.

# In rows: the rule of Phillips, Shi and Yu (2015).
shortest_window <- function(size, lags) max(floor(size * (0.01 + 1.8 / sqrt(size))), lags + 3)

bubble_plan <- function(lags, window, is_anchored = FALSE) {
  list(key = "bubble", lags = lags, window = window, is_anchored = is_anchored)
}

# From zero, with changes of unit size. The kernel's products have degree 8 in those.
unit_changes <- function(values) {
  values <- to_unit_scale(values)
  (values - values[1L]) / binary_scale(diff(values))
}

most_bubble_lags <- 4L

# The rows of the window with the largest t, without lags.
most_explosive_rows <- function(y) {
  shortest <- shortest_window(length(y), 0)
  rows <- rev(seq_len(shortest - 1 + which.max(observed_statistics(y, bubble_plan(0, shortest)))))
  count <- seq_along(rows)
  product <- function(u, v) cumsum(u * v) - cumsum(u) * cumsum(v) / count
  x <- y[rows] - y[rows[1L]]
  d <- diff(y)[rows]
  xd <- product(x, d)
  scores <- (count - 2) * xd * abs(xd) / (product(x, x) * product(d, d) - xd^2)
  rows[seq_len(max(shortest, which.max(replace(scores, count < shortest, NA))))]
}

# The order of the autoregression of the changes, on common rows weighted by the local variance. The
# most explosive window has its own constant and root. Otherwise a strong bubble would pass for
# lags, and replicates with those lags would hide it.
bubble_lags <- function(y, criterion) {
  changes <- diff(y)
  most <- min(most_bubble_lags, length(changes) %/% 15L)
  is_inside <- seq_along(changes) %in% most_explosive_rows(y)
  kept <- -seq_len(most)
  scale <- local_scale(changes - mean(changes))[kept]
  terms <- qr.default(cbind(1, is_inside, is_inside * y[-length(y)])[kept, ] / scale)
  past <- qr.resid(terms, stats::embed(changes, most + 1L) / scale)
  fit <- stats::.lm.fit(past[, -1L, drop = FALSE], past[, 1L])
  gains <- c(fit$effects[seq_len(fit$rank)]^2, 0)
  squares <- sum(fit$residuals^2) + rev(cumsum(rev(gains)))
  each_lag <- if (criterion == "bic") log(nrow(past)) else 2
  which.min(nrow(past) * log(squares) + each_lag * seq_along(gains)) - 1L
}

# In nanoseconds for a vector of replicates, roughly.
bubble_work <- function(size, lags) size^2 * if (lags <= 1) 2 else (lags + 3)^3 / 10

# Whether the series more than doubles, and is far likelier a walk in logarithms than in levels.
grows_in_proportion <- function(values) {
  if (min(values) <= 0 || values[length(values)] < 2 * values[1L]) {
    return(FALSE)
  }
  values <- values / max(values)
  gain <- log(stats::sd(diff(values)) / stats::sd(diff(log(values)))) - mean(log(values[-1L]))
  isTRUE(length(values) * gain > 3)
}
