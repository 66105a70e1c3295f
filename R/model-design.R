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
  count <- count_terms(tag)
  constant <- if (count > 0L) rep.int(1 / sqrt(size), size)
  trend <- if (count > 1L) (seq_len(size) - (size + 1) / 2) * sqrt(12 / (size^3 - size))
  columns <- c(numeric(), constant, trend)
  dim(columns) <- c(size, count)
  dimnames(columns) <- list(NULL, c("constant", "trend")[seq_len(count)])
  new_design(tag, columns, columns)
}

is_plain <- function(design) dim(design$columns)[2L] == count_terms(design$tag)

# Gram and Schmidt's method. Twice is enough to leave only rounding (Giraud et al., 2005).
orthonormal <- function(columns) {
  for (k in seq_len(ncol(columns))) {
    column <- columns[, k] / max(abs(columns[, k]))
    earlier <- columns[, seq_len(k - 1L), drop = FALSE]
    for (pass in seq_len(2L * (k > 1L))) column <- column - earlier %*% crossprod(earlier, column)
    columns[, k] <- column / sqrt(sum(column^2))
  }
  columns
}

# The places of the columns that those before them do not explain, to the tolerance of lm().
independent_columns <- function(columns) {
  found <- qr.default(columns, tol = 1e-7)
  found$pivot[seq_len(found$rank)]
}

# What a unit root leaves of the terms, as columns with a row for each difference.
differenced_terms <- function(design) {
  columns <- design$columns
  changes <- columns[-1L, , drop = FALSE] - columns[-nrow(columns), , drop = FALSE]
  kept <- if (is_plain(design)) colSums(changes != 0) > 0 else independent_columns(changes)
  changes[, kept, drop = FALSE]
}

# The matrix A for which A'y holds the coefficients of the basis, fitted to the quasi-differences
# of y: Elliott, Rothenberg and Stock (1996). For least squares, A is the basis itself.
gls_loadings <- function(design) {
  basis <- design$basis
  size <- nrow(basis)
  root <- 1 + gls_roots[[design$tag]] / size
  quasi <- basis - root * rbind(0, basis[-size, , drop = FALSE])
  weights <- quasi %*% chol2inv(chol(crossprod(quasi)))
  weights - root * rbind(weights[-1L, , drop = FALSE], 0)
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
