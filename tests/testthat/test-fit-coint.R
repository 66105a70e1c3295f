x <- with_seed(1L, related_series())

test_that("the Danish coefficients are those of cointReg 0.2.0", {
  expect_values <- function(values, ...) {
    expect_absolute(unname(coef(coint_fit(LRM ~ LRY + IBO, danish(), ...))), values, 1e-7)
  }
  expect_values(c(4.97355840, 1.21362394, -2.80584964), lags = 1)
  expect_values(c(4.66790144, 1.26168842, -2.68652903), method = "fmols", lags = 3)
  expect_values(c(2.01530387, -1.53594899), "none", "fmols", 3)
})

test_that("the intervals cover, or a note says that they do not", {
  skip_on_cran()
  for (method in c("dols", "fmols")) {
    hit <- function(x) holds(confint(coint_fit(y ~ a + b, x, method = method), "a"), 1)
    expect_rate(hit, related_series, 150, c(89, 99.5))
  }
  is_covered_or_noted <- function(x) {
    fits <- list(coint_fit(y ~ a + b, x), coint_fit(y ~ a + b, x, method = "fmols"))
    holds(confint(fits[[1L]], "a"), 1) && any(grepl("too seldom", fits[[2L]]$notes))
  }
  expect_rate(is_covered_or_noted, function() related_series(root = 0.8), 150, c(85, 99.5))
})

test_that("units change only the units, and a test gives the fit's intervals", {
  for (method in c("dols", "fmols")) {
    fit <- coint_fit(y ~ a + b, x, "trend", method)
    scaled <- coint_fit(y ~ a + b, transform(x, y = 1e12 * y, b = 1e6 + b / 100), "trend", method)
    expect_relative(c(confint(scaled, 3:4)), c(confint(fit, 3:4)) * c(1e12, 1e14), 1e-6)
    expect_equal(fitted(fit) + residuals(fit), x$y)
    expect_plots(fit)
  }
  expect_identical(
    confint(coint_test(y ~ a + b, x, lags = 1), level = 0.9),
    confint(coint_fit(y ~ a + b, x), level = 0.9)
  )
  expect_error(confint(pp_test(Nile)), "no intervals")
})

test_that("unrelated series get a note, and bad input an error", {
  expect_match(coint_fit(a ~ b, x)$notes, "may not be cointegrated", all = FALSE)
  expect_error(coint_fit(y ~ a + I(2 * a), x), "collinear")
  expect_error(coint_fit(y ~ a, x, lags = 30), "too short")
  expect_error(coint_fit(I(a + b) ~ a + b, x), "perfect")
  expect_error(confint(coint_fit(y ~ a, x), "z"), "`parm`")
})
