# The deterministic terms of a series as one record, and the one detrending. A design holds
#   tag       "none", "constant" or "trend": its leading columns, for the laws in closed form
#   columns   the regressors, named, with a row for each value
#   basis     orthonormal columns, of which the first k span the first k regressors. They are taken
#             out of the series, and need not reach the last regressor.
#   terms     orthonormal columns for the Dickey-Fuller regression, after `basis` is taken out:
#             none, or `basis` and perhaps more
# and, if there are further columns, the `words` that describe them, the times of any `breaks`, and
# the `recipe` by which a fit extends them.

new_design <- function(tag, columns, basis = orthonormal(columns), terms = basis) {
  list(tag = tag, columns = columns, basis = basis, terms = terms)
}

# These columns are orthonormal as they stand.
plain_design <- function(tag, size) {
  columns <- polynomial_terms(tag, size)
  new_design(tag, columns, columns)
}

is_plain <- function(design) dim(design$columns)[2L] == count_terms(design$tag)

# What a unit root leaves of the terms, as columns with a row for each difference.
differenced_terms <- function(design) {
  columns <- design$columns
  changes <- columns[-1L, , drop = FALSE] - columns[-nrow(columns), , drop = FALSE]
  kept <- if (is_plain(design)) colSums(changes != 0) > 0 else independent_columns(changes)
  changes[, kept, drop = FALSE]
}

# The series less its terms: `values` on a unit scale, and that `unit`. Taking off the first value
# is exact for a series far from zero, which taking off the mean is not.
remove_terms <- function(values, design, loadings = design$basis) {
  unit <- binary_scale(values)
  values <- values / unit
  if (design$tag != "none") values <- values - values[1L]
  if (ncol(loadings) > 0L) values <- values - drop(design$basis %*% crossprod(loadings, values))
  rest <- binary_scale(values)
  list(values = values / rest, unit = unit * rest)
}
