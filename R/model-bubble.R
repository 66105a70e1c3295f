# The windows of the tests for an explosive stretch: see src/boot/bubble.h.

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
