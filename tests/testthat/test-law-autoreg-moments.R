test_that("moments are integrals of the two tails", {
  distance <- exp(seq(-45, 32, by = 0.05))
  models <- list(
    list(n = 25, rho = 1, deterministic = "trend"),
    list(n = 10, rho = -0.6, deterministic = "constant", start = "stationary"),
    list(n = 1e6, rho = 0.3), list(n = 8, rho = 1.2, gamma = 0.3),
    list(c = -5, gamma = 2, deterministic = "constant"), list(c = 6, gamma = 1)
  )
  for (model in models) {
    tail <- function(...) suppressWarnings(do.call(pautoreg, c(list(...), model, center = TRUE)))
    below <- tail(-distance)
    above <- tail(distance, lower.tail = FALSE)
    bias <- 0.05 * sum(distance * (above - below))
    variance <- 0.05 * sum(2 * distance^2 * (above + below)) - bias^2
    moments <- expect_silent(do.call(autoreg_moments, c(model, center = TRUE)))
    expect_relative(unlist(moments), c(bias, variance), 1e-7)
  }
})

test_that("known values are met", {
  expect_relative(unlist(autoreg_moments()), unlist(fou_moments()), 1e-11)
  # The bias is -(1 + 3 rho) / n and the variance (1 - rho^2) / n, to first order.
  long <- autoreg_moments(n = 1e7, rho = 0.5, deterministic = "constant", center = TRUE)
  expect_relative(unlist(long), c(-2.5, 0.75e7), 1e-5)
  expect_relative(autoreg_moments(n = 20, rho = 0)$mean, -20, 1e-12)
})

test_that("moments that do not exist are not made up", {
  expect_identical(autoreg_moments(n = 3)$variance, Inf)
  expect_true(is.finite(autoreg_moments(n = 3)$mean))
  expect_true(is.finite(autoreg_moments(n = 3, gamma = 1)$variance))
  expect_same(autoreg_moments(n = 3, deterministic = "trend")$mean, NaN)
  expect_one_warning(autoreg_moments(start = "stationary"), "`start`")
})
