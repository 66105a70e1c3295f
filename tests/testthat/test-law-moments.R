test_that("the reciprocal of a gamma variable has its known moments, at any scale", {
  for (rate in c(1e-6, 1, 1e6)) {
    moments <- reciprocal_moments(function(t) (1 + t / rate)^-6, c(1e-24, 1e12))
    expect_relative(moments[c("mean", "variance")], c(rate / 5, rate^2 / 100), 1e-12)
  }
})

test_that("a normal mixture over its own gamma variance has its known moments", {
  # W = 1 + sqrt(V) Z, so W / V has the mean of 1 / V, and that mean added to its variance.
  mgf <- function(s, t) exp(s) * (1 + t - s^2 / 2)^-6
  moments <- ratio_moments(mgf, function(t) pmin(sqrt(2 + 2 * t), 4), c(1e-24, 1e12))
  expect_relative(moments[c("mean", "variance")], c(1 / 5, 1 / 100 + 1 / 5), 1e-12)
})
