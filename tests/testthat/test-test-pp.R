# From a log of Stata's `pperron` in a course of Tallinn University of Technology.
test_that("the statistics and `p.conventional` are Stata's for Nelson and Plosser's real output", {
  skip_if_not_installed("urca")
  utils::data("nporg", package = "urca", envir = environment())
  y <- log(stats::na.omit(nporg$gnp.r))
  statistic <- function(kind) pp_test(c(y), "trend", statistic = kind)$statistic[[1L]]
  expect_absolute(c(statistic("coefficient"), statistic("t")), c(-11.083, -2.420), 5e-4)
  expect_absolute(pp_test(c(y), "trend")$p.conventional, 0.3691, 2e-3)
})

test_that("without lags they are Dickey and Fuller's", {
  for (terms in deterministic_choices) {
    for (kind in c("t", "coefficient")) {
      expect_relative(
        pp_test(lh, terms, 0, kind, inference = "limit")$statistic[[1L]],
        autoreg_test(lh, terms, 0, kind, inference = "limit")$statistic[[1L]], 1e-12
      )
    }
  }
})

test_that("a replicate's statistic is that of the same path as data", {
  skip_on_cran()
  y <- as.double(LakeHuron)
  for (terms in deterministic_choices) {
    design <- plain_design(terms, length(y))
    process <- bootstrap_process(new_autoregression(y, design, "maic"))
    paths <- replicate_paths(process, 19)
    for (kind in c("t", "coefficient")) {
      expect_absolute(
        pp_test(y, terms, 5, kind, replicates = 19)$law$arguments$statistics,
        sort(pp_test(paths, terms, 5, kind, inference = "limit")$statistic), 1e-7
      )
    }
  }
})
