# Rescaling or shifting data changes no result, on any instruction set: ties and rounding decide
# nothing.

outcome <- function(test) c(test$statistic, test$p.value, test$p.conventional)

test_that("steps and counts give the same p-values in any unit", {
  skip_on_cran()
  set.seed(1)
  steps <- function(moves) {
    cumsum(replace(numeric(60), sample(8:52, moves), sample(c(-1, 1, 2), moves, TRUE)))
  }
  series <- c(
    list(rep(0:1, c(30, 30))), lapply(c(2, 3, 5), steps), list(rpois(40, 0.4), rbinom(50, 1, 0.5))
  )
  tests <- list(
    function(x) adf_test(x, lags = 2, replicates = 99),
    function(x) adf_test(x, "trend", replicates = 99),
    function(x) autoreg_test(x, lags = "bic", detrend = "gls", replicates = 99),
    function(x) pp_test(x, replicates = 99), function(x) locstat_test(x, replicates = 99),
    function(x) unit_root(x, replicates = 99)["p.value"]
  )
  for (x in series) {
    for (test in tests) {
      expected <- outcome(test(x))
      for (path in vector_path(all = TRUE)) {
        using_options(list(nearunit.path = path), {
          expect_absolute(outcome(test(3 * x)), expected, 1e-6)
          expect_absolute(outcome(test(100 + x / 7)), expected, 1e-6)
        })
      }
    }
  }
  expect_gt(adf_test(series[[1L]], lags = 2)$p.value, 0.4)
})

test_that("a regressor may be shifted, rescaled or smooth", {
  skip_on_cran()
  huron <- c(LakeHuron)
  walk <- with_seed(1L, cumsum(rnorm(98)))
  smooth <- 1e8 * exp(1:98 / 2000) + cumsum(walk)
  for (path in vector_path(all = TRUE)) {
    using_options(list(nearunit.path = path), for (moved in list(
      walk + 1e7, walk + 1e9, 1e-12 * walk
    )) {
      for (lags in 0:1) {
        test <- function(x) outcome(autoreg_test(huron, lags = lags, xreg = x, replicates = 99))
        expect_absolute(test(moved), test(walk), 1e-4)
      }
      test <- function(x) outcome(coint_test(huron ~ x, lags = 1, replicates = 99))
      expect_absolute(test(moved), test(walk), 1e-4)
    })
  }
  peer <- lm(diff(huron) ~ huron[-98L] + I(smooth[-1L] - 1e8) + diff(smooth))
  expect_relative(autoreg_test(huron, xreg = smooth)$estimate[[1L]] - 1, coef(peer)[[2L]], 1e-7)
  ahead <- function(by) predict(autoreg_fit(huron, xreg = walk + by), 1, newxreg = by)$mean
  expect_absolute(ahead(1e9), ahead(0), 1e-4)
  expect_error(autoreg_test(huron, xreg = 1e9 + 1e-7 * (walk > 0)), "collinear")
})
