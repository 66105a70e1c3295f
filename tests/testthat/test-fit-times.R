test_that("a half-life is told in the calendar's words, and otherwise in observations", {
  values <- with_seed(1L, as.double(arima.sim(list(ar = 0.9), 200L)))
  steps <- coef(autoreg_fit(values))[["half_life"]]
  expect_label <- function(x, scale, unit) {
    expected <- paste(format(scale * steps, digits = 2L), unit)
    expect_identical(half_life_label(suppressMessages(autoreg_fit(x))), expected)
  }
  days <- as.Date("2020-01-06") + 0:399
  expect_label(values, 1, "observations")
  expect_label(ts(values, frequency = 24), 1, "observations")
  expect_label(ts(values, start = 0, frequency = 12), 1, "observations")
  expect_label(ts(values, start = 1800), 1, "years")
  expect_label(ts(values, frequency = 12), 1, "months")
  expect_label(ts(values, frequency = 365.25), 1, "days")
  expect_label(ts(values, start = 2001, frequency = 365.25 / 7), 7, "days")
  expect_label(data.frame(date = days[1:200], values), 1, "days")
  expect_label(data.frame(date = days[0:399 %% 7 < 5][1:200], values), 1, "trading steps")
  expect_label(data.frame(time = .POSIXct(1.6e9 + 3600 * 1:200, "UTC"), values), 1, "hours")
})

test_that("fits, verdicts and tables print those words, and keep their numbers", {
  values <- with_seed(1L, as.double(arima.sim(list(ar = 0.9), 200L)))
  daily <- ts(values, start = 2020, frequency = 365)
  fit <- autoreg_fit(daily)
  expect_equal(365 * coef(fit)[["half_life"]], coef(autoreg_fit(values))[["half_life"]])
  expect_identical(fit$time_unit, NA_character_)
  expect_output(print(fit), "half-life \\(days\\) +[1-9]")
  expect_output(print(unit_root(daily, "constant")), "Half-life: +[1-9][0-9.]* days")
  both <- cbind(a = daily, b = -daily)
  expect_output(print(autoreg_fit(both)), "half_life_label.*[0-9] days")
  expect_output(print(unit_root(both, "constant")), "half_life_label.*[0-9] days")
  expect_identical(describe_half_lives(fit, c(Inf, 3), 3L), c("infinite", "3 years"))
  expect_identical(describe_half_lives(fit, c(1, 2) / 365.25, 3L), c("1 day", "2"))
})

test_that("a Ljung-Box p-value is never printed as zero", {
  expect_output(print(summary(autoreg_fit(co2))), "Ljung-Box.*p-value < 0.001")
})
