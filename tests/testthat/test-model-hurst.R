estimate_many <- function(count, n, alpha, hurst) {
  paths <- replicate(count, as.double(fou_sim(n, alpha, hurst, substeps = 2)))
  design <- whittle_design(n)
  estimate_hurst(design, whittle_sums(design, paths[-(n + 1L), ], diff(paths)))
}

test_that("the index is nearly unbiased under mean reversion, and its standard error is right", {
  skip_on_cran()
  set.seed(1)
  for (hurst in c(0.3, 0.7)) {
    for (alpha in c(0, -20)) {
      # 499 is prime, so the transforms are padded.
      fit <- estimate_many(100L, 499L, alpha, hurst)
      expect_lt(abs(mean(fit$hurst) - hurst), 0.02)
      expect_lt(abs(log(median(fit$std.error) / sd(fit$hurst))), 0.3)
    }
  }
})

test_that("an estimate at a limit has no standard error", {
  set.seed(1)
  path <- expect_silent(fou_path(cumsum(1 + rnorm(200) / 1000), NULL))
  expect_equal(path$hurst, 0.98)
  expect_identical(path$std.error, NA_real_)
})

test_that("interpolation adds no error to the estimate from a long path", {
  set.seed(1)
  path <- fou_path(as.double(fou_sim(5000, hurst = 0.1)), NULL)
  design <- whittle_design(5000L, 128L)
  sums <- whittle_sums(design, as.matrix(path$lagged), as.matrix(path$differences))
  expect_lt(abs(path$hurst - estimate_hurst(design, sums)$hurst), path$std.error / 10)
})

test_that("errors in the index over their standard errors have unit spread", {
  skip_on_cran()
  set.seed(2)
  fit <- estimate_many(1000L, 499L, 0, 0.5)
  # Three standard errors of a standard deviation.
  expect_absolute(sd((fit$hurst - 0.5) / fit$std.error), 1, 0.07)
})
