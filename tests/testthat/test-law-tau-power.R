test_that("the envelope is at one half where its authors put c_bar", {
  # Elliott, Rothenberg and Stock (1996); the digits are from a separate program.
  expect_absolute(autoreg_power(-7, deterministic = "constant", test = "envelope"), 0.4994, 1e-4)
  expect_absolute(autoreg_power(-13.5, deterministic = "trend", test = "envelope"), 0.5144, 1e-4)
})

test_that("no test passes the envelope, and DF-GLS nearly meets it", {
  c <- c(0, -2, -10, -25)
  for (deterministic in c("constant", "trend")) {
    power <- function(test) autoreg_power(c, deterministic = deterministic, test = test)
    gaps <- power("envelope") - sapply(c("coefficient", "t", "dfgls"), power)
    expect_absolute(gaps[1L, ], numeric(3), 1e-9)
    expect_gt(min(gaps[-1L, ]), 0)
    expect_lt(max(gaps[, "dfgls"]), 0.01)
  }
  explosive <- function(test) autoreg_power(1:3, alternative = "explosive", test = test)
  expect_true(all(explosive("envelope") > pmax(explosive("t"), explosive("coefficient"))))
})

test_that("what has no envelope is refused", {
  expect_error(autoreg_power(-5, start = "stationary", test = "envelope"), "constant")
  expect_error(autoreg_power(-5, alternative = "two.sided", test = "envelope"), "one-sided")
  expect_one_warning(autoreg_power(2, test = "envelope"), "`c`")
})

test_that("a finite sample and a start serve every test, and none passes the envelope", {
  skip_on_cran()
  models <- list(
    list(deterministic = "constant", gamma = 0.5), list(deterministic = "trend"),
    list(deterministic = "trend", start = "stationary"), list(deterministic = "none", gamma = 1)
  )
  for (model in models) {
    power <- vapply(power_tests, function(test) {
      do.call(autoreg_power, c(model, rho = 0.8, n = 50, test = test))
    }, 0)
    expect_true(all(power[1:3] > 0.05 & power[1:3] < power[["envelope"]]))
  }
  set.seed(1)
  critical <- qtau(0.05, 0, "constant", "gls", n = 50)
  statistics <- simulate_regressions(1500, list(50, rho = 0.8, gamma = 0.5), "constant", "gls")
  power <- autoreg_power(rho = 0.8, n = 50, gamma = 0.5, deterministic = "constant", test = "dfgls")
  expect_absolute(power, mean(statistics < critical), 0.04)
  expect_silent(
    autoreg_power(rho = 0.5, n = 80, deterministic = "trend", test = "t", alternative = "two")
  )
})

test_that("the envelope is the power of the likelihood ratio, by eigenvalues", {
  n <- 20
  rho <- 0.7
  steps <- function(root) cbind(0, diag(n)) - root * cbind(diag(n), 0)
  for (start in c("fixed", "stationary")) {
    for (terms in c("constant", "trend")) {
      # The differences rid of the terms, in the shocks and the start.
      rid <- if (terms == "trend") diff(steps(1)) else steps(1)
      first <- if (start == "fixed") 0 else 1 / sqrt(1 - rho^2)
      paths <- function(root) {
        rid %*% solve(rbind(c(1, numeric(n)), steps(root)), diag(c(first, rep(1, n))))
      }
      ratio <- solve(tcrossprod(paths(rho))) - solve(tcrossprod(paths(1)))
      weights <- function(root) eigen(crossprod(paths(root), ratio %*% paths(root)), TRUE)$values
      expected <- pquadform(qquadform(0.05, weights(1)), weights(rho))
      found <- autoreg_power(
        rho = rho, n = n, deterministic = terms, start = start, test = "envelope"
      )
      expect_relative(found, expected, 1e-7)
    }
  }
  power <- function(n) autoreg_power(-9, n, deterministic = "trend", test = "envelope")
  expect_relative(power(1e12), power(Inf), 1e-7)
})

test_that("the sample size is the least at which the power is reached, for every test", {
  skip_on_cran()
  for (test in power_tests) {
    rows <- autoreg_sample_size(0.85, 0.6, test = test, start = "stationary")
    power <- autoreg_power(
      rho = 0.85, n = rows - 1:0, deterministic = "constant", start = "stationary", test = test
    )
    expect_identical(power >= 0.6, c(FALSE, TRUE))
  }
})
