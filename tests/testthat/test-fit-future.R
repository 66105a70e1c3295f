long <- with_seed(1, 10 + 0.01 * 1:3000 + c(arima.sim(list(ar = c(0.9, -0.3)), 3000)))

test_that("on a long series, forecasts are those of arima()", {
  ahead <- predict(autoreg_fit(long, "trend", 1), 8, level = 0.9)
  peer <- predict(arima(long, c(2, 0, 0), xreg = 1:3000), 8, newxreg = 3001:3008)
  expect_named(ahead, c("time", "mean", "lower", "upper"))
  expect_equal(ahead$time, 3001:3008)
  expect_absolute(ahead$mean, c(peer$pred), 0.02)
  expect_relative(ahead$upper - ahead$lower, 2 * qnorm(0.95) * c(peer$se), 0.01)
})

test_that("seasons, breaks and regressors go on into the forecasts", {
  set.seed(1)
  driver <- rnorm(204)
  terms <- rep_len(c(3, -1, 0, -2), 204) + 5 * (1:204 > 90) + 0.2 * pmax(1:204 - 90, 0) + 2 * driver
  x <- ts((terms + 0.05 * rnorm(204))[1:200], frequency = 4)
  fit <- autoreg_fit(x, "trend",
    breaks = time(x)[90], break_in = "both", seasons = TRUE, xreg = driver[1:200],
    inference = "bootstrap"
  )
  expect_absolute(predict(fit, 4, newxreg = driver[201:204])$mean, terms[201:204], 0.08)
  expect_absolute(rowMeans(simulate(fit, 50, seed = 1)), terms[1:200], 0.15)
  expect_error(predict(fit, 4), "4 rows and 1 column")
  expect_error(predict(autoreg_fit(lake), 1, newxreg = 1), "no `xreg`")
})

test_that("forecast intervals cover near a unit root", {
  skip_on_cran()
  set.seed(1)
  covered <- replicate(150, {
    x <- arima.sim(list(ar = 0.95), 112)
    ahead <- predict(autoreg_fit(x[1:100]), 12, level = 0.9)
    ahead$lower[12L] <= x[112L] && x[112L] <= ahead$upper[12L]
  })
  expect_absolute(mean(covered), 0.9, 0.07)
})

test_that("every kind of fit, and every stored one, has every method", {
  skip_on_cran()
  stored <- Filter(
    function(x) inherits(x, "nearunit_fit"), readRDS(test_path("format-version-1.rds"))
  )
  fits <- c(stored, list(
    autoreg_fit(lake - 579, "none"), autoreg_fit(1.1^(1:24) + lake / 5, explosive = TRUE),
    autoreg_fit(uspop, lags = 2), fou_fit(lake, 0.7), fou_fit(Nile, deterministic = "constant")
  ))
  set.seed(1)
  for (fit in fits) {
    before <- .Random.seed
    ahead <- predict(fit, 5)
    band <- impulse_response(fit, 5)
    expect_identical(.Random.seed, before)
    expect_true(all(ahead$lower < ahead$mean & ahead$mean < ahead$upper))
    expect_true(all(band$lower <= band$response & band$response <= band$upper))
    expect_identical(dim(simulate(fit, 2)), c(length(fit$series), 2L))
    expect_length(fitted(fit), nobs(fit))
    errors <- tail(fit$series, nobs(fit)) - fitted(fit)
    expect_gt(cor(errors, residuals(fit)), 0.9)
    expect_equal(sigma(fit), sqrt(mean(residuals(fit)^2)))
  }
})

test_that("simulations have the fit's coefficients, and obey their seed", {
  fit <- autoreg_fit(long, "trend", 1)
  drawn <- simulate(fit, 2, seed = 7)
  expect_identical(drawn, simulate(fit, 2, seed = 7))
  again <- autoreg_fit(drawn$sim_2, "trend", 1)
  expect_absolute(c(coef(again)[[1L]], sigma(again)), c(coef(fit)[[1L]], sigma(fit)), 0.05)
})

test_that("the response is the moving average, and halves at the half-life", {
  fit <- autoreg_fit(LakeHuron, lags = 1)
  ar <- c(coef(fit)[[1L]] + fit$model$psi, -fit$model$psi)
  band <- impulse_response(fit, 20)
  expect_equal(band$response, c(1, ARMAtoMA(ar, lag.max = 20)))
  expect_identical(max(band$horizon[band$response > 0.5]), as.integer(coef(fit)[[2L]]))
  plain <- autoreg_fit(Nile)
  expect_equal(
    unlist(impulse_response(plain, 3, 0.8)[4L, 3:4], use.names = FALSE), c(confint(plain, 1, 0.8))^3
  )
  expect_error(impulse_response(lm(dist ~ speed, cars)), "`fit` must come from")
  expect_error(impulse_response(fit, 0), "`horizon`")
  expect_error(predict(fit, 1e6), "`n.ahead`")
})

test_that("forecasts are dated as the series was", {
  next_two <- function(date) predict(autoreg_fit(data.frame(date, lake)), 2)$time
  firsts <- seq(as.Date("2001-02-01"), by = "month", length.out = 26L)
  expect_identical(next_two(firsts[1:24]), firsts[25:26])
  expect_identical(next_two(firsts[1:24] - 1), firsts[25:26] - 1)
  days <- as.Date("2024-01-02") + 0:40
  days <- days[as.POSIXlt(days)$wday %in% 1:5]
  expect_identical(suppressMessages(next_two(days[1:24])), days[25:26])
  expect_equal(predict(unit_root(UKgas), 2)$time, c(1987, 1987.25))
})
