# Every test at 5 per cent. With 600 series the bounds on the size are three standard errors, and a
# test that is wrong by half fails. inst/bench/power.R is the long version.

rejects <- function(test, ...) function(x) test(x, ...)$p.value <= 0.05
engle_granger <- function(x, ...) {
  coint_test(
    I(x + w) ~ w, data.frame(x, w = cumsum(rnorm(length(x)))), ..., replicates = 99, time = FALSE
  )
}

# Each test, the root against which its power is checked, and the least power there.
cases <- list(
  "the exact coefficient test" = list(rejects(autoreg_test), 0.8, 88),
  "adf_test()" = list(rejects(adf_test, replicates = 99), 0, 90),
  "DF-GLS" = list(rejects(adf_test, lags = 1, detrend = "gls", replicates = 99), 0.8, 65),
  "the break search" = list(
    rejects(adf_test, lags = 1, breaks = "estimate", replicates = 99), 0.5, 88
  ),
  "pp_test()" = list(rejects(pp_test, replicates = 99), 0, 92),
  "locstat_test()" = list(rejects(locstat_test, replicates = 99), 0, 90),
  "coint_test()" = list(rejects(engle_granger, lags = 1), 0.5, 95),
  "fou_test()" = list(rejects(fou_test, 0.5), 0.8, 70)
)
for (name in names(cases)) {
  test_that(paste(name, "has its size and its power"), {
    skip_on_cran()
    case <- cases[[name]]
    expect_rate(case[[1L]], walk_of(100), 600, c(2.5, 7.5))
    expect_rate(case[[1L]], autoregression_of(100, case[[2L]]), 200, c(case[[3L]], 100))
  })
}

test_that("kpss_test() has its size and its power", {
  skip_on_cran()
  expect_rate(rejects(kpss_test), autoregression_of(100, 0), 600, c(2.5, 7.5))
  expect_rate(rejects(kpss_test), walk_of(100), 200, c(75, 100))
})

test_that("the bootstrap keeps the size that the tables lose under a falling variance", {
  skip_on_cran()
  for (test in list(pp_test, locstat_test)) {
    expect_rate(rejects(test, replicates = 99), walk_of(100, falling_sd), 600, c(2, 7))
  }
  by_tables <- function(x) pp_test(x, replicates = 19)$p.conventional <= 0.05
  expect_rate(by_tables, walk_of(100, falling_sd), 100, c(25, 100))
})
