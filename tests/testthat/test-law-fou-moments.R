test_that("Tanaka's Table 1 is reproduced to one unit of its last digit", {
  table <- printed_table("tanaka-1-moments")
  for (rows in split(table, table$estimator)) {
    moments <- fou_moments(rows$alpha, rows$hurst, rows$span, rows$estimator[1L])
    computed <- ifelse(rows$moment == "mean", moments$mean, moments$variance)
    expect_absolute(computed / rows$unit, rows$printed / rows$unit, 1)
  }
})

test_that("moments match high-precision values over the whole range", {
  values <- read.csv(test_path("fou-moments-values.csv"), comment.char = "#")
  for (rows in split(values, values$estimator)) {
    moments <- expect_silent(fou_moments(rows$alpha, rows$hurst, 1, rows$estimator[1L]))
    expect_relative(moments$mean, rows$mean, 1e-9)
    expect_relative(moments$variance, rows$variance, 1e-9)
  }
})

test_that("the moments of the MLE are integrals of its two tails", {
  distance <- exp(seq(-50, 8.5, by = 1 / 16))
  for (alpha in c(-1e4, -40, 0, 2, 20)) {
    for (hurst in c(0.5, 0.85)) {
      below <- pfou(-distance, alpha, hurst, center = TRUE)
      above <- pfou(distance, alpha, hurst, center = TRUE, lower.tail = FALSE)
      bias <- sum(distance * (above - below)) / 16
      variance <- sum(2 * distance^2 * (above + below)) / 16 - bias^2
      expect_relative(unlist(fou_moments(alpha, hurst)), c(alpha + bias, variance), 1e-9)
    }
  }
})

test_that("the moments of the MCE are integrals of its density", {
  for (alpha in c(-1e4, -40, 0, 2, 20)) {
    log_size <- if (alpha < -1e3) seq(9, 9.4, by = 0.002) else seq(-45, 7, by = 0.05)
    x <- -exp(log_size)
    mass <- -x * dfou(x, alpha, 0.3, estimator = "mce") * diff(log_size[1:2])
    mean <- sum(x * mass)
    expected <- c(mean, sum((x - mean)^2 * mass))
    expect_relative(unlist(fou_moments(alpha, 0.3, estimator = "mce")), expected, 1e-9)
  }
})

test_that("the result has one row for each recycled element", {
  moments <- fou_moments(c(a = -1, b = -0.5), 0.7, c(1, 2))
  expect_identical(dimnames(moments), list(c("1", "2"), c("mean", "variance")))
  expect_relative(unlist(moments[2L, ]), unlist(moments[1L, ]) / c(2, 4), 1e-14)
  expect_identical(fou_moments(numeric()), data.frame(mean = numeric(), variance = numeric()))
})

test_that("missing and invalid arguments behave as in the laws", {
  moments <- expect_one_warning(fou_moments(c(NA, 0, 0), c(0.5, 1, 0.5)), "`hurst`")
  expect_same(moments$mean, c(NA, NaN, fou_moments()$mean))
  expect_same(moments$variance, c(NA, NaN, fou_moments()$variance))
  expect_error(fou_moments("0"), "`alpha`")
  expect_error(fou_moments(estimator = "median"), "`estimator`")
})

test_that("a variance lost to cancellation comes with a warning", {
  expect_one_warning(fou_moments(-1e7, estimator = "mce"), "precision")
})
