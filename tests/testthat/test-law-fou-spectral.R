test_that("at hurst = 0.5 least squares is the MLE, and the moment estimator the MCE", {
  skip_on_cran()
  p <- c(1e-4, 0.1, 0.6, 0.999)
  for (alpha in c(-5, 0, 1.5)) {
    for (pair in list(c("ols", "mle"), c("moment", "mce"))) {
      law <- function(f, x, estimator) f(x, alpha, 0.5, 2, estimator, center = TRUE)
      q <- law(qfou, p, pair[2L])
      expect_absolute(expect_silent(law(pfou, q, pair[1L])), p, 1e-6)
      expect_relative(law(dfou, q, pair[1L]), law(dfou, q, pair[2L]), 1e-4)
    }
  }
})

test_that("the laws are those of the estimators on simulated paths", {
  skip_on_cran()
  set.seed(1)
  alpha <- -1.5
  hurst <- 0.7
  span <- 2
  paths <- replicate(1000, fou_sim(256, alpha, hurst, span))
  area <- (colSums(paths^2) - paths[257L, ]^2 / 2) * span / 256
  memory <- function(u) hurst * (2 * hurst - 1) * u^(2 * hurst - 2) * exp(alpha * u) * (span - u)
  estimates <- list(
    pathwise = paths[257L, ]^2 / 2 / area,
    ols = (paths[257L, ]^2 / 2 - integrate(memory, 0, span)$value) / area,
    moment = -(area / (span * hurst * gamma(2 * hurst)))^(-1 / (2 * hurst))
  )
  for (estimator in names(estimates)) {
    u <- pfou(estimates[[estimator]], alpha, hurst, span, estimator)
    expect_gt(ks.test(u, punif)$p.value, 0.001)
  }
})

test_that("the noise covariance gives the variance of fractional Brownian motion", {
  # B(1) has variance 1, and the integral of B has variance 1 / (2H + 2).
  kernels <- legendre_kernels(30, 1, 0)
  covariance <- crossprod(kernels, legendre_noise_covariance(30, 0.8) %*% kernels)
  expect_relative(diag(covariance), c(1 / 3.6, 1), 1e-13)
})

test_that("quantiles, power and ranges work as for the other estimators", {
  q <- qfou(c(0, 0.3, 1), -1, 0.9, 1, "pathwise")
  expect_identical(q[-2L], c(0, Inf))
  expect_absolute(pfou(q[2L], -1, 0.9, 1, "pathwise"), 0.3, 1e-6)
  expect_absolute(fou_power(-5, 0.5, estimator = "ols"), fou_power(-5), 1e-6)
  expect_one_warning(pfou(0, 0, 0.3, estimator = "ols"), "`hurst`")
  expect_one_warning(fou_power(9, 0.6, estimator = "moment"), "`alpha`")
})

test_that("the log density is refined far enough beside its pole", {
  skip_on_cran()
  density <- function(...) dfou(c(2.5e-8, 1e-3), -30, 0.95, estimator = "pathwise", ...)
  expect_absolute(expect_silent(density(log = TRUE)), log(density()), 1e-6)
})
