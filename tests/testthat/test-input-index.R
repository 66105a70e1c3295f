test_that("a date column sorts the rows", {
  set.seed(1)
  for (rows in list(24:1, sample(24L))) {
    expect_identical(take_dated(lake_months[rows], lake[rows]), take_dated(lake_months))
  }
  series <- take(data.frame(level = rev(lake), Year = seq(1990, by = -5, length.out = 24L)))
  expect_identical(series[c("values", "span")], list(values = lake, span = 115))
})

test_that("missing and repeated dates are located", {
  expect_error(take_dated(replace(lake_months, 6, NA)), "unreadable date at position 6")
  expect_error(take_dated(lake_months[c(1:7, 7:23)]), "repeats a date at position 8 \\(2001-07-28")
})

test_that("empty rows under a table are ignored", {
  padded <- take_dated(c(format(lake_months), "", NA), c(lake, NA, NA))
  expect_identical(padded, take_dated(lake_months))
})

test_that("a row left out is a gap", {
  expect_error(take_dated(lake_months[-10], lake[-10]), "9 \\(2001-09-28\\) to position 10")
})

test_that("daily data may pause for a weekend, but not for a month", {
  # 2024-01-01 is a Monday.
  trading <- as.Date("2024-01-01") + outer(0:4, 7 * 0:4, "+")[1:24]
  expect_message(series <- take_dated(trading), "position 6 \\(2024-01-08\\)")
  expect_identical(series$values, lake)
  expect_error(take_dated(trading + 30 * (1:24 > 12)), "not equally spaced")
})
