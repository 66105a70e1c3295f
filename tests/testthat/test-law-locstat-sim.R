test_that("a path follows its recursion, with every profile at the middle of its step", {
  set.seed(1)
  noise <- rnorm(12)
  t <- (1:10 - 0.5) / 10
  set.seed(1)
  y <- locstat_sim(10, function(t) -3 * t, c(2, 5), list(function(t) t, -0.4), start_mean = 2)
  expect_identical(tsp(y), c(0, 10, 1))
  expect_equal(y[1], 2 * sqrt(10))
  errors <- rep(c(2, 5), each = 5) * (noise[3:12] + t * noise[2:11] - 0.4 * noise[1:10])
  expect_absolute(y[-1] - (1 - 0.3 * t) * y[-11], errors, 1e-13)
})

test_that("the forms of `ma` agree, and each order sums the one below", {
  draw <- function(...) {
    set.seed(2)
    as.double(locstat_sim(20, ...))
  }
  expect_identical(draw(ma = c(0.5, 0.2)), draw(ma = list(0.5, 0.2)))
  expect_identical(draw(ma = function(t) 0.5), draw(ma = 0.5))
  expect_equal(diff(draw(order = 3, start_mean = 1)), cumsum(draw(start_mean = 1)[-1]))
  expect_length(locstat_sim(1), 2L)
})

test_that("bad arguments are named", {
  expect_error(locstat_sim(0), "`n`")
  expect_error(locstat_sim(10, volatility = -1), "`volatility` is negative")
  expect_error(locstat_sim(10, ma = "a"), "`ma` must be")
  expect_error(locstat_sim(10, ma = NA_real_), "`ma` is missing")
  expect_error(locstat_sim(10, start_sd = -1), "`start_sd`")
  expect_error(locstat_sim(10, order = 1.5), "`order`")
  expect_error(locstat_sim(1000, c = 1e4), "overflows")
})
