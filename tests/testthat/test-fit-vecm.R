x <- with_seed(1L, related_series())
fit <- vecm_fit(x)

test_that("the Danish estimates are those of urca and gretl", {
  fit <- vecm_fit(danish(), 1, "restricted_constant", 1, seasons = TRUE)
  expect_absolute(c(fit$beta), c(1, -1.032949, 5.206919, -4.215879, -6.059932), 1e-6)
  expect_absolute(
    unname(sqrt(diag(vcov(fit)))[1:4]), c(0.1280515, 0.5073459, 1.0051244, 0.7946420), 1e-7
  )
  expect_absolute(c(fit$alpha), c(-0.212955, 0.115022, 0.023177, 0.029411), 1e-6)
  expect_absolute(c(logLik(fit)), 669.1154, 1e-4)
  expect_output(print(fit), "LRM = 1.033 (0.13) LRY - 5.207 (0.51) IBO", fixed = TRUE)
  expect_output(print(predict(fit, 2)), "1988 Q1")
})

test_that("the likelihoods of the ranks give the test's statistics", {
  for (case in 1:5) {
    likelihoods <- vapply(0:3, function(rank) c(logLik(vecm_fit(x, rank, case, case %% 3))), 0)
    expect_absolute(
      2 * diff(likelihoods),
      johansen_test(x, case, case %% 3, "max", replicates = 19)$tests$statistic, 1e-8
    )
  }
})

test_that("a step's forecast is what the same coefficients fit to the next row", {
  dummy <- 1:100 > 40
  for (case in 1:5) {
    whole <- vecm_fit(x, 2, case, 2, seasons = 4, xreg = dummy)
    part <- whole
    part$series <- whole$series[1:99, ]
    part$model$terms$xreg <- whole$model$terms$xreg[1:99, , drop = FALSE]
    expect_absolute(predict(part, 1, newxreg = 1)$mean, unname(fitted(whole)[97L, ]), 1e-9)
  }
  expect_error(predict(whole), "`newxreg`")
})

test_that("responses start from the shocks, and end in the relation", {
  skip_on_cran()
  responses <- impulse_response(fit, 60)
  first <- responses[responses$shock == "y", ]
  expect_absolute(first$response[first$horizon == 0], unname(chol(fit$omega)[1L, ]), 1e-12)
  expect_absolute(sum(first$response[first$horizon == 60] * fit$beta), 0, 1e-8)
  expect_true(all(responses$lower <= responses$response & responses$response <= responses$upper))
})

test_that("trillions beside per cents change only the units", {
  scaled <- vecm_fit(transform(x, y = 1e12 * y, b = b / 100))
  expect_relative(c(scaled$beta), c(fit$beta) * c(1, 1e12, 1e14), 1e-9)
  expect_relative(
    predict(scaled, 2)$upper, predict(fit, 2)$upper * rep(c(1e12, 1, 0.01), each = 2), 1e-6
  )
  expect_error(vecm_fit(transform(x, y = 1e100 * y)), "Rescale `y`")
})

test_that("the intervals of the relation cover", {
  skip_on_cran()
  expect_rate(function(x) holds(confint(vecm_fit(x, 1), 1), -1), related_series, 150, c(88, 99))
})

test_that("every method works at every rank, also after saving", {
  skip_on_cran()
  expect_identical(fit$rank, 1L)
  expect_error(vecm_fit(x, 4), "`rank`")
  for (rank in 0:3) {
    fit <- unserialize(serialize(vecm_fit(x, rank, "none", 0), NULL))
    expect_output(print(summary(fit)), paste("rank", rank))
    expect_equal(fitted(fit) + residuals(fit), as.matrix(x)[-1L, ], ignore_attr = TRUE)
    expect_identical(dim(simulate(fit, 2, seed = 1)[[2L]]), dim(x))
    for (which in c("relations", "forecast", "response")) expect_plots(fit, which)
  }
  skip_if_not_installed("ggplot2")
  skip_if_not_installed("generics")
  expect_identical(generics::tidy(fit)$estimate, unname(coef(fit)))
  expect_identical(generics::glance(fit)$nobs, 99L)
  expect_identical(nrow(ggplot2::layer_data(ggplot2::autoplot(fit, "forecast"))), 30L)
})

test_that("the bands of forecasts do not depend on the level or the trend of the series", {
  skip_on_cran()
  set.seed(2)
  x <- apply(matrix(stats::rnorm(288), 96), 2L, cumsum)
  x[, 1L] <- x[, 2L] + stats::rnorm(96)
  widths <- function(x, rank, case, lags = 1) {
    with(predict(vecm_fit(x, rank, case, lags), 3), upper - lower)
  }
  for (rank in 0:3) {
    for (case in 2:5) {
      expect_equal(widths(x + 1e4, rank, case), widths(x, rank, case), tolerance = 1e-5)
    }
  }
  # With lags, a trend changes the draws, though not their law.
  expect_equal(widths(x + 5 * 1:96, 1, "trend", 0), widths(x, 1, "trend", 0), tolerance = 1e-5)
  expect_length(widths(x, 1, "none"), 9L)
})
