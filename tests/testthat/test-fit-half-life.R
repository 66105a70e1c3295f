life_of <- function(ar) .Call(C_half_lives, cbind(ar))

test_that("the half-life is the last crossing of the response that ARMAtoMA() gives", {
  set.seed(1)
  models <- c(
    list(c(0.39, 0.6), c(1.2, -0.4), c(0, 0, 0, 0.95), c(1.9, -0.99), c(-0.9, 0), c(0.999, 0)),
    Filter(is_stable, replicate(200, 0.99 * rnorm(sample(2:8, 1L), sd = 0.45), simplify = FALSE))
  )
  for (ar in models) {
    response <- abs(c(1, ARMAtoMA(ar, lag.max = 20000)))
    last <- max(which(response > 0.5))
    within <- log(2 * response[last]) / log(response[last] / response[last + 1L])
    expect_absolute(life_of(ar), last - 1 + within, 1e-7)
  }
  expect_gt(life_of(c(0.39, 0.6)), 30)
})

test_that("a slow root is extrapolated, and a response that never dies has no half-life", {
  # The roots 1 - 1e-7 and 1/2: the slow one enters with a weight of about 2.
  slow <- 1 - 1e-7
  expect_relative(life_of(c(slow + 0.5, -slow / 2)), log(0.25) / log(slow), 1e-5)
  for (ar in list(c(0, 1), c(1, -1), c(-1.2, 0), c(0.2, -1.01))) expect_identical(life_of(ar), Inf)
})

test_that("the lag coefficients are fitted again at the estimate and at each end", {
  y <- with_seed(2L, arima.sim(list(ar = c(0.39, 0.55)), 400))
  fit <- autoreg_fit(y, lags = 1)
  rows <- embed(as.double(y), 3L)
  refitted <- function(rho) {
    psi <- coef(lm(rows[, 1L] - rho * rows[, 2L] ~ I(rows[, 2L] - rows[, 3L])))[[2L]]
    life_of(c(rho + psi, -psi))
  }
  expect_relative(coef(fit)[["half_life"]], refitted(coef(fit)[["rho"]]), 1e-8)
  ends <- vapply(confint(fit)["rho", ], refitted, 0)
  expect_true(all(findInterval(ends, confint(fit)["half_life", ] + c(-1e-6, 1e-6)) == 1L))
})
