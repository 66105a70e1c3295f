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

test_that("what the limit cannot give is refused", {
  expect_error(autoreg_power(-5, n = 100, test = "t"), "in the limit")
  expect_error(autoreg_power(-5, alternative = "two.sided", test = "envelope"), "one-sided")
  expect_one_warning(autoreg_power(2, test = "envelope"), "`c`")
})
