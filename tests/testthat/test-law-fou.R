# Tanaka's (35) as printed, with its four Bessel functions summed from their power series. Good
# for moderate arguments, at which the principal square root is also the right one.
printed_mgf <- function(theta1, theta2, alpha, hurst, span) {
  mu <- sqrt(as.complex(alpha^2 - 2 * theta2))
  z <- mu * span / 2
  r <- alpha + theta1
  k <- 0:40
  bessel <- function(nu) sum((z / 2)^(nu + 2 * k) / (factorial(k) * gamma(nu + k + 1)))
  products <- mu * bessel(1 - hurst) * bessel(hurst) - r^2 / mu * bessel(-hurst) * bessel(hurst - 1)
  bracket <- (1 + r^2 / mu^2) * cosh(z)^2 - r / mu * sinh(2 * z) +
    pi * span / (4 * sinpi(hurst)) * products
  exp(-span * r / 2) / sqrt(bracket)
}

test_that("tails, densities and quantiles match high-precision values", {
  values <- read.csv(test_path("fou-values.csv"), comment.char = "#")
  for (rows in split(values, values$estimator)) {
    law <- function(f, x, ...) f(x, rows$alpha, rows$hurst, rows$span, rows$estimator[1L], ...)
    expect_relative(law(pfou, rows$q), rows$lower, 1e-9)
    expect_relative(law(pfou, rows$q, lower.tail = FALSE), rows$upper, 1e-9)
    expect_relative(law(dfou, rows$q), rows$density, 1e-9)

    smaller <- pmin(rows$lower, rows$upper)
    back <- ifelse(
      rows$lower < rows$upper, law(qfou, smaller), law(qfou, smaller, lower.tail = FALSE)
    )
    expect_lte(max(abs(back - rows$q) / (1e-9 * smaller / rows$density + 1e-13 * abs(rows$q))), 1)
  }
})

test_that("Tanaka's Table 2 is reproduced to one unit of its last digit", {
  table <- printed_table("tanaka-2-quantiles")
  computed <- mapply(qfou, table$p, hurst = table$hurst, estimator = table$estimator)
  expect_absolute(computed / table$unit, table$printed / table$unit, 1)
})

test_that("with Brownian noise the MLE is negative when the path ends within 1 of zero", {
  alpha <- c(-200, -20, -3, -0.1, 0.1, 3, 20)
  bound <- 2 * alpha / expm1(2 * alpha)
  expect_relative(pfou(0), pchisq(1, 1), 1e-10)
  expect_relative(pfou(0, alpha), pchisq(bound, 1), 1e-10)
  expect_relative(pfou(0, alpha, lower.tail = FALSE), pchisq(bound, 1, lower.tail = FALSE), 1e-10)
})

test_that("the null MCE follows the series for the integral of squared Brownian motion", {
  k <- 0:60
  series <- function(q) sqrt(8) * sum(choose(-0.5, k) * pnorm(-(2 * k + 0.5) * sqrt(-2 * q)))
  q <- c(-1000, -100, -10, -2, -0.5, -0.1)
  expect_relative(pfou(q, estimator = "mce"), vapply(q, series, 0), 1e-10)
})

test_that("the MCE is never positive", {
  expect_identical(pfou(c(0, 1e-300, 2), 1, 0.7, estimator = "mce"), c(1, 1, 1))
  expect_identical(pfou(c(0, 2), 1, 0.7, estimator = "mce", lower.tail = FALSE), c(0, 0))
  expect_identical(dfou(c(0, 2), 1, 0.7, estimator = "mce"), c(0, 0))
  expect_identical(qfou(c(0, 1), 1, 0.7, estimator = "mce"), c(-Inf, 0))
})

test_that("span times the estimate depends only on alpha times span", {
  q <- c(-12, -4, -0.5)
  for (estimator in c("mle", "mce")) {
    scaled <- function(f, x) f(x, -3 / 40, 0.7, 40, estimator)
    unit <- function(f, x) f(x, -3, 0.7, 1, estimator)
    expect_relative(scaled(pfou, q / 40), unit(pfou, q), 1e-10)
    expect_relative(scaled(dfou, q / 40), 40 * unit(dfou, q), 1e-10)
    expect_relative(scaled(qfou, 0.1), unit(qfou, 0.1) / 40, 1e-10)
  }
})

test_that("the law is symmetric about hurst = 1/2, and continuous there", {
  q <- c(-30, -4, 0, 2)
  expect_relative(pfou(q, -1, 0.2), pfou(q, -1, 0.8), 1e-10)
  expect_relative(pfou(q, -1, 0.5 + 1e-7), pfou(q, -1, 0.5), 1e-10)
})

test_that("centring subtracts alpha", {
  q <- c(-3, -0.25, 0.5)
  for (estimator in c("mle", "mce")) {
    law <- function(f, x, ...) f(x, -2, 0.7, 4, estimator, ...)
    expect_relative(law(pfou, q, center = TRUE), law(pfou, q - 2), 1e-10)
    expect_relative(law(dfou, q, center = TRUE), law(dfou, q - 2), 1e-10)
    expect_relative(law(qfou, 0.1, center = TRUE), law(qfou, 0.1) + 2, 1e-9)
  }
})

test_that("the laws approach the normal for a stable drift and the Cauchy for an explosive one", {
  z <- c(-2, -0.5, 0, 1, 3)
  for (estimator in c("mle", "mce")) {
    # The first correction is of order 1 / sqrt(-alpha).
    expect_absolute(pfou(z * sqrt(2e4), -1e4, 0.7, 1, estimator, center = TRUE), pnorm(z), 0.01)
  }
  expect_absolute(pfou(z * 40 * exp(-20), 20, center = TRUE), pcauchy(z), 1e-6)
})

test_that("fou_mgf is the printed formula, for real and complex arguments", {
  set.seed(35)
  size <- 40
  model <- list(alpha = runif(size, -2, 0.5), hurst = runif(size, 0.05, 0.95), span = c(0.5, 1.5))
  real <- list(theta1 = runif(size, -0.5, 0.1), theta2 = runif(size, -6, -0.2))
  for (theta in list(real, lapply(real, function(part) part + 1i * runif(size, -0.5, 0.5)))) {
    arguments <- c(theta, model)
    expect_relative(do.call(fou_mgf, arguments), do.call(mapply, c(printed_mgf, arguments)), 1e-11)
  }
  expect_type(fou_mgf(0.1, -1, -1, 0.7, 1), "double")
  expect_type(fou_mgf(0.1i, -1, -1, 0.7, 1), "complex")
})

test_that("fou_mgf gives the likelihood ratio a mean of one", {
  grid <- expand.grid(alpha = c(-50, -1, 0, 4), other = c(-20, 0, 0.5, 3), hurst = c(0.1, 0.5, 0.7))
  mean <- with(grid, fou_mgf(other - alpha, (alpha^2 - other^2) / 2, alpha, hurst, 1))
  expect_relative(mean, rep(1, nrow(grid)), 1e-11)
})

test_that("fou_mgf follows one branch of the square root along the imaginary axis", {
  for (hurst in c(0.5, 0.9)) {
    path <- fou_mgf(0, 1i * seq(0, 60, by = 0.1)^2, -1, hurst, 1)
    expect_lt(max(abs(Arg(path[-1L] / path[-length(path)]))), 0.2)
  }
})
