test_that("with a given index the estimate and the interval invert pfou()", {
  for (estimator in c("mle", "mce")) {
    fit <- fou_fit(LakeHuron, 0.7, estimator)
    test <- fou_test(LakeHuron, 0.7, estimator)
    alpha <- unname(c(coef(fit)[["alpha"]], confint(fit, level = 0.9)[1L, ]))
    p <- pfou(test$estimate[[1L]], alpha, 0.7, 97, estimator)
    expect_equal(p, c(0.5, 0.95, 0.05), tolerance = 1e-7)
    expect_equal(fit$p.value, test$p.value)
    expect_equal(coef(fit)[["half_life"]], log(2) / -alpha[1L])
  }
  expect_identical(coef(fou_fit(1.1^(1:40), 0.5))[["half_life"]], Inf)
})

test_that("the parameters are recovered in the series' time unit, with white residuals", {
  set.seed(1)
  for (n in c(1000, 3000)) {
    fit <- fou_fit(fou_sim(n, -2, 0.7, span = 20, sigma = 3), 0.7)
    expect_lt(abs(fit$others["sigma", 1L] - 3), 3 * fit$others["sigma", 2L])
    expect_lt(abs(cor(residuals(fit)[-1L], residuals(fit)[-n])), 0.1)
  }
  fit <- fou_fit(fou_sim(300, -1, 0.3, span = 10, sigma = 3), replicates = 99)
  expect_true(all(abs(fit$others[, 1L] - c(0.3, 3)) < 3 * fit$others[, 2L]))
  expect_true(confint(fit)[1L, 1L] < -1 && -1 < confint(fit)[1L, 2L])
  expect_output(print(summary(fit)), "parametric bootstrap of 99")
  grDevices::pdf(NULL)
  expect_silent(plot(fit))
  grDevices::dev.off()
})

test_that("a shift changes nothing, and a scale only sigma and the residuals", {
  set.seed(1)
  x <- round(1024 * fou_sim(60, -5, 0.6)) / 1024
  seeded <- function(x) {
    set.seed(2)
    fou_fit(x, replicates = 99)
  }
  fields <- c("coefficients", "interval", "p.value", "others", "residuals")
  expected <- seeded(x)[fields]
  expect_equal(seeded(x + 1e9)[fields], expected, tolerance = 1e-6)
  small <- seeded(1e-170 * x)[fields]
  small$others["sigma", ] <- 1e170 * small$others["sigma", ]
  small$residuals <- 1e170 * small$residuals
  expect_equal(small, expected, tolerance = 1e-6)
})

test_that("reversion too fast for the continuous law gives a warning", {
  set.seed(1)
  expect_warning(fou_fit(c(0, rnorm(200)), 0.5), "within a few steps")
})
