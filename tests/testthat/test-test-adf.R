test_that("it is autoreg_test() with the t-statistic, and its advice is its own call", {
  fields <- c("statistic", "p.value", "critical", "method")
  expect_identical(
    adf_test(Nile, "trend", detrend = "gls")[fields],
    autoreg_test(Nile, "trend", "capped", "t", "gls")[fields]
  )
  expect_identical(
    advised(adf_test(LakeHuron, replicates = 99)$notes)[[1L]],
    quote(adf_test(LakeHuron, lags = 1, replicates = 99))
  )
  expect_error(adf_test(Nile, statistic = "t"), "by its full name")
  shared <- formals(adf_test_dots)
  expect_identical(shared, as.pairlist(formals(autoreg_test)[names(shared)]))
  expect_setequal(
    setdiff(names(formals(autoreg_test)), names(shared)),
    c("x", "deterministic", "lags", "statistic")
  )
})
