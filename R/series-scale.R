# The scale and the deterministic part of a clean series, and whether any noise is left.

check_noise <- function(values, subject) {
  values <- to_unit_scale(values)
  if (is_rounding_noise(values)) {
    refuse(subject, " is constant, so there is nothing to test.")
  }
  if (is_rounding_noise(diff(values))) {
    refuse(subject, " is a straight line: the fit is perfect, and leaves no noise to test.")
  }
}

# Division by this power of two is exact, and keeps squares from overflowing or underflowing.
binary_scale <- function(values) {
  largest <- max(abs(values))
  if (largest > 0) 2^min(floor(log2(largest)), 1023) else 1
}

to_unit_scale <- function(values) values / binary_scale(values)

# Whether numbers taken from a series of unit scale differ by no more than rounding. The bound
# allows for a series that was written to a file with 15 digits.
is_rounding_noise <- function(values) diff(range(values)) <= 256 * .Machine$double.eps

# The residuals from no terms, a constant (1) or a line (2), on a unit scale. Taking off the first
# value is exact for a series far from zero, which taking off the mean is not.
# The attribute `unit` is that scale.
remove_terms <- function(values, terms) {
  unit <- binary_scale(values)
  values <- values / unit
  if (terms > 0L) {
    values <- values - values[1L]
    values <- values - mean(values)
  }
  if (terms == 2L) {
    time <- seq_along(values) - (length(values) + 1) / 2
    values <- values - time * (sum(time * values) / sum(time^2))
  }
  structure(to_unit_scale(values), unit = unit * binary_scale(values))
}

without_terms <- function(values, terms) as.double(remove_terms(values, terms))
