test_that("the autocovariances add up to the variance of fractional Brownian motion", {
  for (hurst in c(0.05, 0.3, 0.5, 0.7, 0.95)) {
    covariance <- toeplitz(fgn_autocovariance(0:39, hurst))
    expect_equal(sum(covariance), 40^(2 * hurst), tolerance = 1e-12)
  }
})

test_that("far autocovariances keep their relative accuracy", {
  for (hurst in c(0.1, 0.9)) {
    leading_term <- hurst * (2 * hurst - 1) * 1e8^(2 * hurst - 2)
    expect_equal(fgn_autocovariance(1e8, hurst) / leading_term, 1, tolerance = 1e-13)
  }
})

test_that("draws have the covariance of the noise", {
  skip_on_cran()
  set.seed(1)
  for (hurst in c(0.15, 0.85)) {
    draws <- t(replicate(4000L, fgn_draw(7L, hurst)))
    error <- crossprod(draws) / 4000 - toeplitz(fgn_autocovariance(0:6, hurst))
    # Four standard errors of a sample variance.
    expect_lt(max(abs(error)), 4 * sqrt(2 / 4000))
  }
})
