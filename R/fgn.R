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
  eigenvalues <- circulant_eigenvalues(function(lags) fgn_autocovariance(lags, hurst), size)
  period <- length(eigenvalues)
  draw <- stats::fft(sqrt(pmax(eigenvalues, 0) / period) * stats::rnorm(period))[seq_len(size)]
  Re(draw) - Im(draw)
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
