breaks_of <- function(f) as_profile(f, "volatility")$breaks()

test_that("jumps and kinks are found, and smooth functions are left whole", {
  expect_absolute(breaks_of(function(t) ifelse(t < 1 / pi, 1, 1.001 + t)), 1 / pi, 1e-13)
  expect_absolute(breaks_of(function(t) floor(7 * t) * (t < 0.99))[1:6], 1:6 / 7, 1e-13)
  expect_absolute(breaks_of(function(t) abs(t - 0.5)), 0.5, 1e-7)
  expect_length(breaks_of(function(t) 2 + sin(30 * t)), 0)
})

test_that("a function, a step function and a vector give one law", {
  expected <- plocstat(-9, volatility = c(1, 1, 4))
  expect_relative(plocstat(-9, volatility = stepfun(2 / 3, c(1, 4))), expected, 1e-12)
  expect_relative(plocstat(-9, volatility = function(t) 1 + 3 * (t > 2 / 3)), expected, 1e-11)
})

test_that("a function that is not vectorised is called point by point", {
  expected <- plocstat(-9, volatility = function(t) pmax(t, 0.4))
  expect_identical(plocstat(-9, volatility = function(t) max(t, 0.4)), expected)
  expect_identical(plocstat(-9, volatility = function(t) if (t < 0.4) 0.4 else t), expected)
  expect_relative(plocstat(-9, volatility = function(t) 2), pautoreg(-9), 1e-10)
})

test_that("a bad profile is named, with the place", {
  expect_error(plocstat(0, volatility = function(t) t - 0.5), "`volatility` is negative at t = 0")
  expect_error(plocstat(0, weight = c(1, NA)), "`weight` is missing at t = 0.75")
  expect_error(plocstat(0, c = function(t) 1 / t), "`c` is infinite")
  expect_error(plocstat(0, c = function(t) stop("no such root")), "`c` failed.*no such root")
  expect_error(plocstat(0, c = function(t) 1:2), "one number")
  expect_error(plocstat(0, volatility = "1"), "must be a number")
  expect_error(plocstat(0, volatility = function(t) 2 + sin(1e7 * t)), "too rough")
})
