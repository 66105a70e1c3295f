# Fractional Gaussian noise: the unit-step increments of fractional Brownian motion.

# g(k) = (|k + 1|^2H - 2 k^2H + |k - 1|^2H) / 2, at whole lags k >= 0.
# That form loses k^2 roundings to cancellation, so from lag 8 it gives way to its binomial series
# k^2H sum_j choose(2H, 2j) k^(-2j), whose tenth term is below 8^-18 of the first.
fgn_autocovariance <- function(lags, hurst) {
  power <- 2 * hurst
  binomials <- cumprod((power - 0:17) / 1:18)[c(FALSE, TRUE)]
  inverse_square <- 1 / lags^2
  series <- 0
  for (binomial in rev(binomials)) {
    series <- (series + binomial) * inverse_square
  }
  value <- lags^power * series
  near <- lags[lags < 8]
  value[lags < 8] <- ((near + 1)^power - 2 * near^power + abs(near - 1)^power) / 2
  value
}

# An exact draw by circulant embedding. With eigenvalues e of an embedding of order m and standard
# normal z, the Hartley transform (Re - Im of the Fourier one) of sqrt(e / m) z has that circulant
# as its covariance. For this noise no eigenvalue is negative, except by rounding.
fgn_draw <- function(size, hurst) {
  if (hurst == 0.5) {
    return(stats::rnorm(size))
  }
  drop(fgn_colour(as.matrix(stats::rnorm(2 * stats::nextn(size))), size, hurst))
}

# One such draw from each column of `normals`, which has 2 * nextn(size) rows.
fgn_colour <- function(normals, size, hurst) {
  eigenvalues <- circulant_eigenvalues(function(lags) fgn_autocovariance(lags, hurst), size)
  draws <- stats::mvfft(sqrt(pmax(eigenvalues, 0) / length(eigenvalues)) * normals)
  draws <- draws[seq_len(size), , drop = FALSE]
  Re(draws) - Im(draws)
}

# Uncorrelated values with the variance of the noise. A long vector is multiplied by the inverse
# root of the embedding, which takes O(n log n) and is inexact near the ends.
fgn_whiten <- function(noise, hurst) {
  if (hurst == 0.5) {
    return(noise)
  }
  autocovariance <- function(lags) fgn_autocovariance(lags, hurst)
  if (length(noise) <= 1500L) {
    return(drop(.Call(C_whiten, autocovariance(seq_along(noise) - 1L), as.matrix(noise))))
  }
  eigenvalues <- circulant_eigenvalues(autocovariance, length(noise))
  Re(circulant_multiply(pmax(eigenvalues, .Machine$double.eps * max(eigenvalues))^-0.5, noise))
}

# The cross-products of two columns, after whitening both with the covariance of the noise.
fgn_gram <- function(columns, hurst) {
  if (hurst == 0.5) {
    return(crossprod(columns))
  }
  gram <- toeplitz_gram(function(lags) fgn_autocovariance(lags, hurst), columns)
  if (is.null(gram)) {
    refuse(
      "`hurst` is so close to ", round(hurst), " that the covariance of ", nrow(columns),
      " increments is singular to working precision."
    )
  }
  gram
}
