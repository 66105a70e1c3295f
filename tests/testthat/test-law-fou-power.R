test_that("Tanaka's Table 3 is reproduced to one unit of its last digit", {
  table <- printed_table("tanaka-3-power")
  computed <- 100 * mapply(fou_power, table$alpha_span, table$hurst, estimator = table$estimator)
  expect_absolute(computed / table$unit, table$printed / table$unit, 1)
})

test_that("the power under the null is the level, however small", {
  level <- c(1e-30, 1e-6, 0.05, 0.5)
  for (estimator in c("mle", "mce")) {
    for (alternative in c("stationary", "explosive", "two.sided")) {
      expect_relative(fou_power(0, 0.7, 3, estimator, level, alternative), level, 1e-9)
    }
  }
})

test_that("a test that rejects on the sign of the MLE has a chi-squared power", {
  alpha <- c(-30, -2, 1, 8)
  bound <- 2 * alpha / expm1(2 * alpha)
  expect_relative(fou_power(alpha, level = pchisq(1, 1)), pchisq(bound, 1), 1e-8)
  expect_relative(
    fou_power(alpha, level = 1 - pchisq(1, 1), alternative = "explosive"),
    pchisq(bound, 1, lower.tail = FALSE), 1e-8
  )
})

test_that("the two-sided test rejects outside the equal-tailed interval", {
  critical <- qfou(c(0.05, 0.95), 0, 0.7, 4)
  accepted <- integrate(dfou, critical[1L], critical[2L], -1, 0.7, 4, rel.tol = 1e-11)$value
  expect_relative(fou_power(-1, 0.7, 4, level = 0.1, alternative = "two"), 1 - accepted, 1e-9)
})

test_that("levels 0 and 1 are exact", {
  for (alternative in c("stationary", "explosive")) {
    expect_identical(fou_power(-3, level = 0:1, alternative = alternative), c(0, 1))
  }
})

test_that("arguments recycle to a plain vector", {
  alpha <- c(a = -1, b = -4, c = -9, d = 2)
  hurst <- c(0.5, 0.7, 0.7, 0.5)
  one_by_one <- mapply(fou_power, unname(alpha), hurst, level = c(0.05, 0.1))
  expect_identical(fou_power(alpha, hurst, level = c(0.05, 0.1)), one_by_one)
  expect_identical(fou_power(numeric()), numeric())
  expect_identical(fou_power(-1, level = numeric()), numeric())
})

test_that("each distinct null model has its critical value computed once", {
  asked <- 0
  null_quantile <- function(p, null, lower) {
    asked <<- asked + length(p)
    qnorm(p, sd = null$sd, lower.tail = lower)
  }
  sd <- rep_len(c(1, 2, 1 + 2^-52), 60)
  level <- rep_len(c(0.05, 0.1), 60)
  cdf <- function(q, lower) pnorm(q, -1, sd, lower.tail = lower)
  power <- rejection_probability(list(sd = sd), null_quantile, cdf, level, "stationary")
  expect_relative(power, pnorm(qnorm(level) + 1 / sd), 1e-14)
  expect_identical(asked, 6)
})

test_that("missing and invalid arguments behave as in the laws", {
  expect_same(expect_silent(fou_power(c(NA, NaN, -1))), c(NA, NaN, fou_power(-1)))
  expect_same(fou_power(-1, level = NA), NA_real_)
  expect_same(expect_one_warning(fou_power(-1, c(0, 1)), "`hurst`"), c(NaN, NaN))
  expect_same(expect_one_warning(fou_power(-1, span = 0), "`span`"), NaN)
  expect_same(expect_one_warning(fou_power(Inf, level = 2), "`alpha`.*`level`"), NaN)
  expect_error(fou_power("-1"), "`alpha`")
  expect_error(fou_power(-1, alternative = "sideways"), "`alternative`")
  expect_error(fou_power(numeric(), estimator = "median"), "`estimator`")
})

test_that("efficiencies match their closed forms at hurst = 1/2 and 5/8", {
  # At 5/8 the gamma functions are those of 1/2, 3/2, 3/4 and 5/4, whose ratio is sqrt(2).
  ols <- c(1, 4 / (3 * (1 + sqrt(2))))
  expect_relative(fou_efficiency(c(1 / 2, 5 / 8)), ols, 1e-14)
  expect_relative(fou_efficiency(c(1 / 2, 5 / 8), "moment"), ols * c(1, 25 / 16), 1e-14)
})

test_that("efficiencies fall to zero at hurst = 3/4, with the moment estimator ahead", {
  hurst <- seq(0.51, 0.75 - 1e-9, length.out = 30)
  moment <- fou_efficiency(hurst, "moment")
  expect_true(all(diff(moment) < 0 & moment[-1L] > fou_efficiency(hurst[-1L])))
  expect_lt(moment[30L], 1e-7)
})

test_that("efficiencies exist only from hurst = 1/2 to below 3/4", {
  result <- expect_one_warning(fou_efficiency(c(0.49, 0.75, NA)), "`hurst`")
  expect_same(result, c(NaN, NaN, NA))
  expect_identical(fou_efficiency(numeric()), numeric())
  expect_error(fou_efficiency(0.6, "mle"), "`estimator`")
})
