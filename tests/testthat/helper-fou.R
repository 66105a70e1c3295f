# The sampled fOU process by another route than the filter's: its variogram in closed form, at a
# unit step and scale, and dense matrices.

fou_variogram <- function(lags, kappa, hurst) {
  a <- 2 * hurst
  if (kappa == 0) {
    return(lags^a)
  }
  one <- function(x) {
    if (x <= 4) {
      sum(x^(a + 2 * 0:30) / gamma(a + 2 * 0:30 + 1)) - 2 * sinh(x / 2)^2
    } else if (x <= 40) {
      kummer <- sum(dpois(0:200, x) / (a + 1 + 0:200))
      1 - (exp(-x) + exp(x) * pgamma(x, a + 1, lower.tail = FALSE)) / 2 +
        x^a * (1 - x * kummer / 2) / gamma(a + 1)
    } else {
      1 - sum(cumprod(a - 0:27)[2 * 1:14] * x^(a - 2 * 1:14)) / gamma(a + 1)
    }
  }
  gamma(a + 1) * vapply(kappa * lags, one, 0) / kappa^a
}

difference_covariance <- function(n, kappa, hurst) {
  variogram <- fou_variogram(0:n, kappa, hurst)
  c(variogram[2L], diff(variogram, differences = 2L) / 2)
}

level_covariance <- function(size, kappa, hurst) {
  toeplitz(gamma(2 * hurst + 1) / kappa^(2 * hurst) - fou_variogram(1:size - 1, kappa, hurst)) / 2
}

dense_loglik <- function(differences, kappa, hurst) {
  n <- length(differences)
  root <- chol(toeplitz(difference_covariance(n, kappa, hurst)))
  -n * (log(2 * pi * mean(backsolve(root, differences, transpose = TRUE)^2)) + 1) / 2 -
    sum(log(diag(root)))
}

noisy_covariance <- function(n, kappa, hurst, sigma, noise) {
  toeplitz(sigma^2 * difference_covariance(n, kappa, hurst) + noise^2 * c(2, -1, numeric(n - 2L)))
}

dense_noisy_loglik <- function(x, ...) {
  root <- chol(noisy_covariance(length(x) - 1L, ...))
  sum(dnorm(backsolve(root, diff(x), transpose = TRUE), log = TRUE) - log(diag(root)))
}
