# The kernels in C against the code that analyses data, on the same replicates.

set.seed(1)
series <- 3 + cumsum(arima.sim(list(ar = c(0.4, -0.3), ma = -0.4), 90))
designs <- c(
  lapply(deterministic_choices, plain_design, size = 90),
  list(new_design("constant", cbind(constant = 1, step = 1:90 > 40, wave = sin(1:90))))
)

test_that("every path's Dickey-Fuller statistics are those of the replicates as data", {
  skip_on_cran()
  cases <- expand.grid(
    design = seq_along(designs), lags = c("3", "3 of 6", "0", lag_criteria), root = c(1, 0.7),
    is_t = c(TRUE, FALSE), is_gls = c(FALSE, TRUE), stringsAsFactors = FALSE
  )
  cases <- cases[!cases$is_gls | (cases$design > 1L & cases$root == 1), ]
  for (i in seq_len(nrow(cases))) {
    case <- cases[i, ]
    design <- designs[[case$design]]
    lags <- if (case$lags %in% lag_criteria) case$lags else as.double(substr(case$lags, 1L, 1L))
    analyse <- function(y) new_autoregression(y, design, lags, if (case$lags == "3 of 6") 6)
    loadings <- if (case$is_gls) gls_loadings(design) else matrix(0, 0L, 0L)
    fitted <- analyse(series)
    process <- bootstrap_process(fitted, case$root, regression_at(fitted))
    expected <- apply(replicate_paths(process, 9), 2L, function(y) {
      copy <- analyse(y)
      order <- chosen_order(copy)
      fit <- if (case$is_gls) gls_regression(copy, loadings) else regression_at(copy, order)
      scale <- if (case$is_t) 1 / fit$slope_se else fit$rows / lag_correction(fit)
      scale * (1 + fit$slope - case$root)
    })
    plan <- dickey_fuller_plan(fitted, case$root, case$is_t, loadings)
    for (path in vector_path(all = TRUE)) {
      found <- using_options(list(nearunit.path = path), {
        bootstrap_draws(process, plan, 9)
      })
      expect_absolute(found, expected, 1e-8)
    }
  }
})

test_that("the replicates of locstat_test() have the statistic of the data", {
  process <- new_process(c(0.5, 0.2, 0.3), 1 + sin(1:140 / 20)^2, 121, start = 1)
  for (tag in deterministic_choices) {
    design <- plain_design(tag, 121)
    for (method in c("residual", "periodogram")) {
      fits <- apply(replicate_paths(process, 11), 2L, locstat_statistic, tag, method)
      plan <- locstat_plan(design, fits[[1L]]$parameter, method)
      found <- bootstrap_draws(process, plan, 11)
      expect_absolute(found, vapply(fits, `[[`, 0, "statistic"), 1e-8)
      orders <- vapply(fits, function(fit) fit$parameter[[2L]], 0)
      if (method == "residual") expect_gt(var(orders), 0) # so that the lanes differ
    }
  }
})

test_that("holding the root is least squares with an offset", {
  fitted <- new_autoregression(series, designs[[3L]], 2)
  y <- embed(fitted$y, 4L)
  changes <- y[, 1:3] - y[, 2:4]
  expected <- lm(changes[, 1L] + 0.3 * y[, 2L] ~ changes[, 2:3] + seq_len(87))
  held <- held_at_root(regression_at(fitted), 0.7)
  expect_absolute(held$psi, unname(coef(expected)[2:3]), 1e-12)
  expect_absolute(held$residuals[-(1:2)], unname(residuals(expected)), 1e-12)
  model <- lag_model(regression_at(fitted), 0.7)
  covariance <- vcov(expected)[2:3, 2:3] * (regression_at(fitted)$sigma / sigma(expected))^2
  expect_absolute(tcrossprod(model$psi_spread), unname(covariance), 1e-12)
})

test_that("stability agrees with the roots, and a unit root's differences are made stable", {
  skip_on_cran()
  set.seed(2)
  for (draw in 1:100) {
    psi <- rnorm(sample(6L, 1L), sd = 0.5)
    radius <- function(psi) 1 / min(Mod(polyroot(c(1, -psi))))
    expect_identical(is_stable(psi), radius(psi) < 1)
    expect_absolute(radius(stable_lags(psi)), min(1, radius(psi)), 1e-4)
  }
})

test_that("results repeat, on any number of threads, and leave the generator alone", {
  long <- with_seed(3L, cumsum(rnorm(3000)))
  set.seed(4)
  before <- .Random.seed
  for (analyse in list(autoreg_test, autoreg_fit)) {
    alone <- using_options(list(nearunit.threads = 1), analyse(long, lags = "maic"))
    expect_identical(using_options(list(nearunit.threads = 2), analyse(long, lags = "maic")), alone)
  }
  locstat_test(series)
  expect_identical(.Random.seed, before)
})

test_that("without lags the bootstrap finds the exact answers", {
  y <- with_seed(5L, autoreg_sim(150, rho = 0.9, start = "stationary"))
  for (terms in c("constant", "trend")) {
    resampled <- function(analyse) analyse(y, terms, inference = "bootstrap", replicates = 19999)
    expect_relative(resampled(autoreg_test)$critical, autoreg_test(y, terms)$critical, 0.04)
    curve <- function(fit) fit_inversion(fit$model)$cdf(seq(0.75, 1, by = 0.01))
    expect_absolute(curve(resampled(autoreg_fit)), curve(autoreg_fit(y, terms)), 0.03)
  }
})

test_that("the size holds with many lags, and with MAIC under falling variance", {
  skip_on_cran()
  set.seed(6)
  size <- function(sd, ...) {
    p_value <- function() autoreg_test(cumsum(rnorm(100, sd = sd)), ..., replicates = 99)$p.value
    mean(replicate(300, p_value()) <= 0.05)
  }
  expect_absolute(size(1, "trend", 12), 0.05, 0.035)
  expect_absolute(size(rep(c(4, 1), c(20, 80)), "constant", "maic", "t"), 0.05, 0.035)
  expect_absolute(size(rep(c(4, 1), c(20, 80)), "trend", 12, "t"), 0.05, 0.035)
})
