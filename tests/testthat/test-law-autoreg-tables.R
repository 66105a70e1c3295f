# The tables of Perron and Vodounou (2001), which hold quantiles of the centred statistic.

# How far each computed quantile is from the printed one, in units of its last digit.
units_from_print <- function(table, method) {
  computed <- qautoreg(table$p, table$c, table$n, table$gamma, method = method, center = TRUE)
  abs(computed - table$printed) / table$unit
}

# For a table simulated with 30,000 draws, the probability below each quantile misses `p` by a
# binomial error. This is the miss in standard errors, after allowing for the quantile's rounding.
simulation_errors <- function(table, method) {
  ends <- c(table$printed - table$unit / 2, table$printed + table$unit / 2)
  reached <- pautoreg(ends, table$c, table$n, table$gamma, method = method, center = TRUE)
  miss <- matrix(reached, ncol = 2L) - table$p
  pmax(miss[, 1L], -miss[, 2L], 0) / sqrt(table$p * (1 - table$p) / 30000)
}

# A normal error passes 4 once in 16,000 cells, and 2 once in 22. The cells share their draws, so
# the second share is given some room.
expect_simulation_noise <- function(errors) {
  testthat::expect_lt(max(errors), 4)
  testthat::expect_lt(mean(errors > 2), 0.1)
}

test_that("Table 1 is the exact law, up to the noise of its simulation", {
  table <- printed_table("perron-vodounou-1-exact")
  expect_identical(nrow(table), 384L)
  expect_simulation_noise(simulation_errors(table, "exact"))
  # The same measure is sharp enough to tell the limit from the exact law.
  expect_gt(max(simulation_errors(table[table$n == 100, ], "continuous")), 4)
})

test_that("Table 2 is Theorem 1, outside the blocks that do not follow from it", {
  table <- printed_table("perron-vodounou-2-edgeworth")
  expect_identical(nrow(table), 288L)
  units <- units_from_print(table, "edgeworth")
  expect_identical(sum(units <= 1), 209L)

  left <- table$p < 0.5
  astray <- (table$c == 2 & left) | (table$c == -5 & table$gamma > 0 & (left | table$gamma == 2))
  expect_lte(max(units[!astray & table$c != 0]), 1)
  expect_lte(max(units[table$c == 0]), 3)
  # Those blocks are off by terms of order 1 / n.
  expect_lt(max((units * table$unit * table$n)[astray]), 20)
})

test_that("Table 3 is the continuous law, to one unit of its last digit", {
  table <- printed_table("perron-vodounou-3-continuous")
  expect_identical(nrow(table), 96L)
  expect_lte(max(units_from_print(table, "continuous")), 1)
})

test_that("Table 4 is the law of the stochastic ratio, up to the noise of its simulation", {
  skip_on_cran()
  table <- printed_table("perron-vodounou-4-stochastic")
  expect_identical(nrow(table), 384L)
  expect_simulation_noise(simulation_errors(table, "stochastic"))
})
