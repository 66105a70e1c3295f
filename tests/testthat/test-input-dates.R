test_that("dates in text, factors and date-times give the result of Dates", {
  expected <- take_dated(lake_months)
  for (spelling in c("%Y-%m-%d", "%Y/%m/%d", "%d/%m/%Y", "%m/%d/%Y", " %d.%m.%Y")) {
    text <- rev(format(lake_months, spelling))
    expect_identical(take_dated(text, rev(lake)), expected)
    expect_identical(take_dated(factor(text), rev(lake)), expected)
  }
  expect_identical(take_dated(as.POSIXct(format(lake_months), tz = "UTC")), expected)
})

test_that("months and quarters count in years, and clock times in days", {
  expect_equal(take_dated(format(lake_months, "%Y-%m"))$span, 23 / 12)
  expect_equal(take_dated(paste0(rep(1990:1995, each = 4), " Q", 1:4))$span, 23 / 4)
  expect_equal(take_dated(sprintf("2020-03-01 %02d:30", 0:23))$span, 23 / 24)
  expect_equal(take_dated(sprintf("2020-03-01T10:00:%02dZ", 2 * 0:23))$span * 86400, 46)
})

test_that("dates that read two ways are not guessed at", {
  # The first of twelve months, or twelve days of January.
  expect_error(take_dated(sprintf("01/%02d/2001", 1:12), lake[1:12]), "day first or month first")
})

test_that("a mistyped date is located", {
  for (typo in c("2001-02-30", "Total")) {
    text <- replace(format(lake_months), 2, typo)
    expect_error(take_dated(text), paste0("unreadable date at position 2 \\(", typo))
  }
})

test_that("day numbers are those of as.Date(), and a date that does not exist is NA", {
  dates <- expand.grid(year = c(1600, 1899:1904, 1969, 2000, 2023:2024), month = 0:13, day = 0:32)
  expected <- as.Date(do.call(paste, dates), format = "%Y %m %d")
  expect_identical(do.call(civil_days, dates), as.double(expected))
})
