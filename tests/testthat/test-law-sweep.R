test_that("a slice of the sweep passes every check", {
  skip_on_cran()
  slow <- c("spectral", "stochastic", "tau_xreg")
  counts <- run_sweep(1000, seed = 1, setdiff(names(sweep_families), slow))
  expect_gte(sum(counts[, "models"]), 999)
  expect_identical(colSums(counts[, -1L]), 0 * counts[1L, -1L])
})

test_that("short samples have a law along the whole line", {
  expect_identical(sum(run_short_sweep("kpss", 60, seed = 1)), 0)
  skip_on_cran()
  expect_identical(sum(run_short_sweep("tau", 4, seed = 1, least_rows = 20)), 0)
})
