test_that("a slice of the sweep passes every check", {
  counts <- run_sweep(1000, seed = 1, setdiff(names(sweep_families), c("spectral", "stochastic")))
  expect_gte(sum(counts[, "models"]), 999)
  expect_identical(colSums(counts[, -1L]), 0 * counts[1L, -1L])
})
