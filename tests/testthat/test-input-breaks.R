y <- with_seed(12L, c(arima.sim(list(ar = 0.7), 120)) + 6 * (1:120 > 70))
expect_break <- function(x, ...) {
  right <- autoreg_test(y, breaks = 70)$statistic
  for (breaks in list(...)) {
    testthat::expect_equal(
      suppressMessages(autoreg_test(x, breaks = breaks))$statistic, right, label = format(breaks)
    )
  }
}

test_that("a break may be spelt as the column is, or in any other way", {
  skip_on_cran()
  years <- rep(1990:2019, each = 4L)
  spellings <- list(
    "2007Q2", "2007 Q2", "Q2 2007", 2007.25, "2007-06-30", as.Date("2007-04-01"), 20072
  )
  for (x in list(
    data.frame(obs = years + 1:4 / 10, y), data.frame(q = paste0(years, "q", 1:4), y),
    ts(y, 1990, frequency = 4)
  )) {
    do.call(expect_break, c(list(x), spellings))
  }
  expect_break(data.frame(obs = years + 1:4 / 10, y), 2007.2, "2007.2")
  expect_break(
    data.frame(month = rep(2010:2019, each = 12L) * 100 + 1:12, y), 201510, "Oct 2015", "2015-10"
  )
  expect_break(ts(y, c(2010, 3), frequency = 12), 201512, "2015Q4", "2015m12")
  days <- as.Date("2021-10-26") + 0:119
  expect_break(
    data.frame(date = format(days, "%d/%m/%Y"), y), "03/01/2022", "3/1/2022", 20220103, "3 Jan 2022"
  )
  expect_break(
    data.frame(date = seq(as.Date("2001-10-01"), by = "month", length.out = 120L) - 1, y), "2007Q2",
    "2007-06"
  )
  expect_error(autoreg_test(data.frame(days, y), breaks = "03/01/2022"), "day first or month first")
  expect_error(autoreg_test(y, breaks = "soon"), "\"soon\" cannot be read as a time")
  skip_if_not_installed("zoo")
  expect_break(zoo::zoo(y, zoo::as.yearmon(2000 + 0:119 / 12)), zoo::as.yearmon("2005-10"))
})

test_that("a day is that of the series' own zone", {
  for (zone in c("Europe/Berlin", "America/New_York")) {
    date <- seq(as.POSIXct("2021-10-26", tz = zone), by = "DSTday", length.out = 120L)
    expect_break(data.frame(date, y), "2022-01-03", as.Date("2022-01-03"), date[70L])
  }
})

test_that("forecast dates follow the calendar and the local clock", {
  later <- function(date, count = 2L) format(predict(autoreg_fit(data.frame(date, y)), count)$time)
  expect_identical(later(as.Date(paste0(1900:2019, "-12-31"))), c("2020-12-31", "2021-12-31"))
  ends <- seq(as.Date("2010-02-01"), by = "month", length.out = 120L) - 1
  expect_identical(later(ends), c("2020-01-31", "2020-02-29"))
  expect_identical(later(as.Date(paste0(1900:2019, "-06-30"))), c("2020-06-30", "2021-06-30"))
  expect_identical(later(as.Date("2010-01-04") + 28 * 0:119), c("2019-03-18", "2019-04-15"))
  midnights <- as.POSIXct(format(as.Date("2021-07-02") + 0:119), tz = "Europe/Berlin")
  expect_identical(later(midnights, 4L), format(as.Date("2021-10-30") + 0:3))
})
