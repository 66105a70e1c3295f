test_that("the shortcut gives the rows that the columns would get one by one", {
  skip_on_cran()
  set.seed(1)
  for (size in c(20, 61, 200)) {
    noise <- matrix(rnorm(size * 120), size)
    noise[, 1:20] <- noise[, 1:20] * seq(1, 2.5, length.out = size)
    noise[, 21:40] <- rt(size * 20, 3)
    noise[-1L, 41:60] <- noise[-1L, 41:60] - 0.35 * noise[-size, 41:60]
    noise[, 61:70] <- noise[, 61:70] + 0.4 * rep_len(c(1, -1, 0, 0), size)
    x <- cbind(
      apply(noise, 2L, cumsum), noise[, 71:80], 1.3^(1:size) + noise[, 81L], 0, 1e13 + noise[, 82L],
      c(NA, noise[-1L, 83L]), c(noise[-1L, 84L], -999), c(Inf, noise[-1L, 85L]), 1.5 + sin(1:size)
    )
    x <- ts(x, frequency = if (size == 61) 4 else 1)
    for (tag in c("constant", "trend")) {
      alternative <- if (size == 200) "two.sided" else "stationary"
      both <- lapply(list(NULL, 0), function(max_lags) { # a `max_lags` turns the shortcut off
        frame <- suppressMessages(
          autoreg_test(x, tag, alternative = alternative, max_lags = max_lags)
        )
        frame$notes <- gsub(", max_lags = 0", "", frame$notes)
        frame
      })
      expect_identical(both[[1L]], both[[2L]])
    }
  }
})

test_that("nearly all random walks take the shortcut", {
  table <- series_table(with_seed(1, replicate(200, cumsum(rnorm(100)))))
  slopes <- vapply(table$entries, quiet_slope(plain_design("constant", 100L), table$index), 0)
  expect_gt(mean(!is.na(slopes)), 0.88)
})
