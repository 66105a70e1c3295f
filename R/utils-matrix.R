# Bases of the space that columns span.

# The first k span the first k of `columns`, which must be independent.
orthonormal <- function(columns) {
  if (ncol(columns) == 0L) columns else qr.Q(qr.default(columns, tol = 0))
}

# The places of the columns that those before them do not explain, to the tolerance of lm().
independent_columns <- function(columns) {
  found <- qr.default(columns, tol = 1e-7)
  found$pivot[seq_len(found$rank)]
}
