# Products and solves with a symmetric Toeplitz matrix T, given by its autocovariances.
# `autocovariance` is always a function of a vector of lags, as an embedding needs more than T has.

# The eigenvalues of a circulant matrix whose leading block of order `size` is T. Its order is
# 2m, with m >= size a product of small primes, which is where fft() takes O(m log m).
circulant_eigenvalues <- function(autocovariance, size) {
  half <- stats::nextn(size)
  row <- autocovariance(0:half)
  Re(stats::fft(c(row, rev(row[-c(1L, half + 1L)]))))
}

# The leading block of the circulant with these eigenvalues, times a complex vector.
circulant_multiply <- function(eigenvalues, vector) {
  period <- length(eigenvalues)
  spectrum <- stats::fft(c(vector, complex(period - length(vector))))
  stats::fft(eigenvalues * spectrum, inverse = TRUE)[seq_along(vector)] / period
}

# t(X) inverse(T) X for a matrix X of two columns, neither all zero: the cross-products of the
# whitened columns. NULL if T is singular to working precision.
toeplitz_gram <- function(autocovariance, columns) {
  # Durbin-Levinson takes O(n^2), but is the quicker up to about here.
  if (nrow(columns) > 1500L) {
    return(toeplitz_gram_iterative(autocovariance, columns))
  }
  whitened <- .Call(C_whiten, autocovariance(seq_len(nrow(columns)) - 1L), columns)
  if (!is.null(whitened)) crossprod(whitened)
}

# The same by conjugate gradients on T U = X, preconditioned by the inverse of the embedding. The
# two columns travel as the real and imaginary parts of one vector, which halves the transforms.
# With the residual R = X - T U, the error of X'U + U'R is R' inverse(T) R: of second order in R.
toeplitz_gram_iterative <- function(autocovariance, columns, tolerance = 1e-14, limit = 200L) {
  unpack <- function(vector) cbind(Re(vector), Im(vector))
  inner <- function(left, right) sum(Re(Conj(left) * right))

  eigenvalues <- circulant_eigenvalues(autocovariance, nrow(columns))
  preconditioner <- 1 / pmax(eigenvalues, .Machine$double.eps * max(abs(eigenvalues)))
  norms <- sqrt(colSums(columns^2))
  target <- complex(real = columns[, 1L] / norms[1L], imaginary = columns[, 2L] / norms[2L])

  solution <- direction <- complex(length(target))
  residual <- target
  energy <- Inf
  for (iteration in seq_len(limit)) {
    smoothed <- circulant_multiply(preconditioner, residual)
    previous <- energy
    energy <- inner(residual, smoothed)
    if (energy <= tolerance * min(colSums(unpack(target) * unpack(solution)))) {
      gram <- crossprod(unpack(target), unpack(solution)) +
        crossprod(unpack(solution), unpack(residual))
      return(gram * outer(norms, norms))
    }
    direction <- smoothed + energy / previous * direction
    image <- circulant_multiply(eigenvalues, direction)
    curvature <- inner(direction, image)
    if (!isTRUE(curvature > 0)) {
      break
    }
    solution <- solution + energy / curvature * direction
    residual <- residual - energy / curvature * image
  }
  NULL
}
