test_that("a path is a ts from 0 with the right time step, and obeys set.seed()", {
  set.seed(1)
  path <- fou_sim(40, -1, 0.7, span = 10)
  expect_equal(tsp(path), c(0, 10, 4))
  expect_identical(path[1L], 0)
  set.seed(1)
  expect_equal(fou_sim(40, -1, 0.7, span = 10, sigma = 3), 3 * path)
  expect_length(fou_sim(1, hurst = 0.2), 2L)
})

test_that("at hurst = 0.5 a coarse step is the exact transition", {
  set.seed(2)
  path <- fou_sim(6, alpha = -1.5, span = 12, sigma = 2)
  set.seed(2)
  shocks <- rnorm(6, sd = 2 * sqrt((1 - exp(-6)) / 3))
  expect_equal(path[-1L] - exp(-3) * path[-7L], shocks, tolerance = 1e-13)
})

test_that("coarse steps reach the stationary variance, sigma^2 H Gamma(2H) / |alpha|^2H", {
  skip_on_cran()
  set.seed(3)
  for (hurst in c(0.2, 0.7)) {
    path <- fou_sim(2000, alpha = -3, hurst = hurst, span = 2000, sigma = 5)
    # The sample variance has a standard error near 4 per cent.
    expect_equal(mean(path^2) / (25 * hurst * gamma(2 * hurst) / 9^hurst), 1, tolerance = 0.12)
  }
})

test_that("estimates from simulated paths follow pfou() at another scale and time step", {
  skip_on_cran()
  set.seed(4)
  for (hurst in c(0.3, 0.5, 0.75)) {
    estimates <- replicate(500L, {
      path <- fou_sim(250, alpha = -0.4, hurst = hurst, span = 7.5, sigma = 30)
      fou_statistic_of(fou_path(as.double(path), hurst)$gram, length(path) - 1, "mle") / 7.5
    })
    expect_gt(ks.test(estimates, pfou, alpha = -0.4, hurst = hurst, span = 7.5)$p.value, 0.01)
  }
})

test_that("bad arguments are named", {
  expect_error(fou_sim(2.5), "`n`")
  expect_error(fou_sim(10, alpha = NA), "`alpha`")
  expect_error(fou_sim(10, hurst = 1), "`hurst`")
  expect_error(fou_sim(10, span = 0), "`span`")
  expect_error(fou_sim(10, sigma = -1), "`sigma`")
  expect_error(fou_sim(10, substeps = 0), "`substeps`")
  expect_error(fou_sim(10, alpha = -1e9, hurst = 0.7), "smaller `substeps`")
  expect_error(fou_sim(100, alpha = 800), "overflows")
})

test_that("by default a step is cut until abs(alpha * h) is at most 0.02", {
  draw <- function(...) {
    set.seed(5)
    fou_sim(10, alpha = -2.5, hurst = 0.3, ...)
  }
  expect_identical(draw(), draw(substeps = 13))
})
