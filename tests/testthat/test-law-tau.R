kinds <- list(c("none", "ols"), c("constant", "ols"), c("trend", "ols"), c("trend", "gls"))
own_contours <- inversion_control("contour")

test_that("the 5 per cent points are those of an independent computation", {
  # From a separate program for the joint transform.
  # MacKinnon (1996) has -1.9408, -2.8614 and -3.4098.
  points <- vapply(kinds, function(kind) qtau(0.05, 0, kind[1L], kind[2L]), 0)
  expect_absolute(points, c(-1.9408733, -2.8615689, -3.4104536, -2.8456308), 1e-7)
  expect_identical(ptau(-2, -3, "constant", "gls"), ptau(-2, -3))
})

for (kind in kinds) {
  law <- function(f, x, c, ...) f(x, c, kind[1L], kind[2L], ...)
  name <- paste(kind, collapse = ", ")

  test_that(paste("the shared contour agrees with one contour a node:", name), {
    for (c in c(-200, -10, 0, 3)) {
      q <- c(law(qtau, c(0.001, 0.7), c), -0.03, 0.4)
      expect_absolute(law(ptau, q, c), law(ptau, q, c, control = own_contours), 1e-9)
      expect_absolute(law(dtau, q[1:2], c), law(dtau, q[1:2], c, control = own_contours), 1e-9)
    }
  })

  test_that(paste("the left tail is monotone and its density's integral:", name), {
    q <- c(-100, -40, -20, seq(-6, -3, by = 0.25))
    log_p <- expect_silent(law(ptau, q, 0, log.p = TRUE))
    expect_true(all(diff(log_p) > 0))
    expect_relative(log_p[1L], -5000, 0.003)
    ratio <- function(x) exp(law(dtau, x, 0, log = TRUE) - log_p[1L])
    expect_absolute(integrate(ratio, -100.25, -100, rel.tol = 1e-7)$value, 1, 1e-6)
    expect_relative(law(qtau, log_p[1:3], 0, log.p = TRUE), q[1:3], 1e-9)
  })
}

test_that("the sign of t is that of the coefficient", {
  for (deterministic in c("none", "constant", "trend")) {
    c <- c(-30, 0, 2, 5)
    expected <- pautoreg(0, c, deterministic = deterministic, lower.tail = FALSE)
    expect_relative(ptau(0, c, deterministic, lower.tail = FALSE), expected, 1e-8)
  }
})

test_that("the law is that of the real statistic under an alternative", {
  skip_on_cran()
  set.seed(1)
  for (kind in kinds[3:4]) {
    statistic <- replicate(400, {
      fit <- plain_regression(autoreg_sim(1000, c = -8), kind[1L], kind[2L])
      fit$slope / fit$slope_se
    })
    expect_gt(ks.test(ptau(statistic, -8, kind[1L], kind[2L]), punif)$p.value, 0.001)
  }
})

test_that("the density is continuous at zero, and an explosive law is resolved", {
  expect_relative(dtau(c(-1e-9, 0, 1e-9)), rep(diff(ptau(c(-1e-4, 1e-4))) / 2e-4, 3), 1e-5)
  expect_absolute(expect_silent(ptau(qtau(0.9999, 5), 5)), 0.9999, 1e-9)
})

test_that("the conventions hold", {
  expect_same(ptau(c(a = -Inf, b = NA, c = Inf)), c(a = 0, b = NA, c = 1))
  expect_identical(qtau(0:1), c(-Inf, Inf))
  expect_identical(dtau(c(-Inf, Inf)), c(0, 0))
  expect_same(expect_one_warning(ptau(0, c(-201, 6)), "`c`"), c(NaN, NaN))
  expect_identical(ptau(c(-1, -7, 1)), vapply(c(-1, -7, 1), ptau, 0))
  expect_length(rtau(3), 3)
})

test_that("the upper tail holds at the most explosive root", {
  upper <- expect_silent(ptau(c(26.6, 26.65, 26.7), 5, lower.tail = FALSE))
  expect_relative(-diff(upper[-2L]) / 0.1, dtau(26.65, 5), 1e-4)
})
