test_that("series that share their analysis get the rows that they would get one by one", {
  skip_on_cran()
  set.seed(1)
  for (size in c(20, 61, 200)) {
    noise <- matrix(rnorm(size * 120), size)
    noise[, 1:20] <- noise[, 1:20] * seq(1, 2.5, length.out = size)
    noise[, 21:40] <- rt(size * 20, 3)
    noise[-1L, 41:60] <- noise[-1L, 41:60] - 0.35 * noise[-size, 41:60]
    noise[, 61:70] <- noise[, 61:70] + 0.4 * rep_len(c(1, -1, 0, 0), size)
    x <- cbind(
      apply(noise, 2L, cumsum), noise[, 71:80], 1.03^(1:size) + noise[, 81L], 0,
      1e13 + noise[, 82L],
      c(NA, noise[-1L, 83L]), c(noise[-1L, 84L], -999), c(Inf, noise[-1L, 85L]), 1.5 + sin(1:size)
    )
    x <- ts(x, frequency = if (size == 61) 4 else 1)
    for (tag in c("constant", "trend")) {
      alternative <- if (size == 200) "two.sided" else "stationary"
      statistic <- if (size == 61) "t" else "coefficient"
      # The elements of a list have each their own times, and so share nothing.
      both <- lapply(list(x, lapply(as.data.frame(x), ts, frequency = frequency(x))), function(x) {
        suppressMessages(autoreg_test(x, tag, 0, statistic, alternative = alternative))[-1L]
      })
      numbers <- names(both[[1L]]) != "problem"
      expect_identical(both[[1L]][numbers], both[[2L]][numbers])
      expect_identical(is.na(both[[1L]]$problem), is.na(both[[2L]]$problem))
    }
  }
})

test_that("nearly all random walks share their analysis, with seasons too", {
  table <- series_table(with_seed(1, replicate(200, cumsum(rnorm(100)))))
  settings <- list(
    deterministic = "constant", lags = 0, statistic = "coefficient", detrend = "ols",
    inference = "auto", alternative = "stationary", seasons = 4, break_in = "level"
  )
  job <- list(index = table$index, least = 5L, analyse = autoreg_test_one, settings = settings)
  outcomes <- share_analysis(table$entries, job, autoreg_test_alike)
  expect_gt(mean(lengths(outcomes) > 0L), 0.88)
  last <- max(which(lengths(outcomes) > 0L))
  expect_identical(outcomes[[last]], analyse_column(table$entries[[last]], job))
})

test_that("the units of a panel share it too, if they have the same times", {
  x <- with_seed(1, replicate(12, cumsum(rnorm(40))))
  years <- 1981:2020 + rep(c(0, 5, 0), c(5, 5, 2) * 40)
  panel <- autoreg_test(
    data.frame(id = rep(LETTERS[1:12], each = 40), year = years, c(x)), breaks = 2000
  )
  expect_identical(panel$p.value[-(6:10)], autoreg_test(x[, -(6:10)], breaks = 20)$p.value)
  expect_identical(panel$p.value[6:10], autoreg_test(x[, 6:10], breaks = 15)$p.value)
})
