test_that("power is the level at the unit root, and next to it", {
  for (alternative in c("stationary", "explosive", "two.sided")) {
    power <- autoreg_power(c(0, -1e-9), 30, 0, "trend", "stationary", 0.1, alternative)
    expect_absolute(power, c(0.1, 0.1), 1e-8)
  }
})

test_that("power is the rejection rate of the real test", {
  skip_on_cran()
  set.seed(1)
  critical <- qautoreg(c(0.05, 0.95), n = 20, gamma = 1)
  statistic <- replicate(4000, {
    y <- autoreg_sim(20, rho = 0.9, gamma = 1)
    20 * (sum(y[-1L] * y[-21L]) / sum(y[-21L]^2) - 1)
  })
  power <- autoreg_power(n = 20, gamma = 1, level = 0.1, alternative = "two.sided", rho = 0.9)
  expect_absolute(mean(statistic < critical[1L] | statistic > critical[2L]), power, 0.025)
})

test_that("the sample size is the least that reaches the power", {
  rho <- c(0.5, 0.95, 0.9999)
  n <- autoreg_sample_size(rho, 0.9, "trend")
  power <- function(n) autoreg_power(n = n, rho = rho, deterministic = "trend")
  expect_true(all(power(n) >= 0.9 & power(n - 1) < 0.9))
  expect_same(autoreg_sample_size(c(1, NA)), c(Inf, NA))
  expect_lt(autoreg_sample_size(1.05), autoreg_sample_size(1.01))
  expect_one_warning(autoreg_sample_size(0.9, power = 1), "`power`")
})
