test_that("a replicate runs the autoregression on the residuals, with fair and fixed signs", {
  process <- new_process(c(0.5, 0.2), 1:150 / 10, start = 2)
  paths <- replicate_paths(process, 400)
  expect_identical(paths[1L, ], rep(2, 400))
  signs <- (paths[-1L, ] - 0.5 * paths[-151L, ] - 0.2 * paths[c(1L, 1:149), ]) / process$residuals
  expect_absolute(abs(signs), rep(1, 60000), 1e-10)
  expect_lt(abs(mean(signs)), 4 / sqrt(60000))
  for (correlations in list(cor(signs), cor(t(signs)))) {
    pairs <- correlations[upper.tri(correlations)]
    expect_relative(sd(pairs), 1 / sqrt(60000 / nrow(correlations)), 0.03)
  }
  # A lead-in leaves the signs of the series' own steps as they were.
  noise_only <- function(lead) new_process(0, rep(1, 150 + lead), 151)
  led <- replicate_paths(noise_only(77), 400)
  expect_identical(led[-1L, ], round(signs))
})

test_that("several series share their signs, and follow a vector autoregression", {
  set.seed(1)
  coefficients <- matrix(rnorm(8, sd = 0.3), 4L)
  residuals <- matrix(rnorm(40), 20L)
  forcing <- matrix(rnorm(40), 20L)
  start <- matrix(rnorm(4), 2L)
  process <- new_process(coefficients, residuals, 22, start, forcing)
  signs <- replicate_paths(new_process(0, rep(1, 20)), 9)[-1L, ]
  for (path in vector_path(all = TRUE)) {
    drawn <- using_options(list(nearunit.path = path), replicate_paths(process, 9))
    for (k in 1:9) {
      y <- matrix(drawn[, k], 22L)
      expect_identical(y[1:2, ], start)
      shocks <- y[3:22, ] - embed(y, 3L)[, 3:6] %*% coefficients - forcing
      expect_absolute(shocks, signs[, k] * residuals, 1e-12)
    }
  }
  apart <- replicate_paths(new_process(cbind(0.5, 1), residuals), 3)
  expect_identical(apart[22:42, ], replicate_paths(new_process(1, residuals[, 2L]), 3))
})

test_that("a sign holds for a block, which starts at a random place", {
  signs <- replicate_paths(new_process(0, rep(1, 200), block = 5), 1000)[-1L, ]
  flips <- apply(signs, 2L, function(sign) unique(which(diff(sign) != 0) %% 5), simplify = FALSE)
  expect_true(all(lengths(flips) == 1L))
  expect_absolute(tabulate(unlist(flips) + 1) / 1000, rep(0.2, 5), 0.05)
  expect_absolute(mean(signs[1:195, ] * signs[6:200, ]), 0, 0.02)
})

test_that("Gaussian shocks are normal, and independent across dates and series", {
  process <- new_process(cbind(0, 0), matrix(1, 51L, 2L), 51, multiplier = "gaussian")
  draws <- replicate_paths(process, 2000)
  expect_gt(suppressWarnings(ks.test(draws, "pnorm"))$p.value, 0.01)
  expect_lt(max(abs(cor(t(draws))[upper.tri(diag(102))])), 5 / sqrt(2000))
})

test_that("data go through the code of the replicates, and a plan must fit its record", {
  y <- as.double(LakeHuron) - 579
  plan <- perron_plan("trend", 98, 4)
  expect_relative(observed_statistics(y, plan), pp_test(y, "trend", 4)$statistic[[1L]], 1e-10)
  expect_error(observed_statistics(y[-1L], plan), "do not fit")
  expect_error(observed_statistics(y, c(plan, extra = 1)), "do not fit")
  expect_error(observed_statistics(y, plan[-2L]), "`is_t` is missing")
  expect_error(observed_statistics(y, list(key = "other")), "no statistic")
})

test_that("the p-value counts the replicates, and agrees with the critical values", {
  statistics <- as.double(1:199)
  expect_identical(pbootstrap(c(0, 1, 1.5, 200), statistics), c(1, 2, 2, 200) / 200)
  expect_identical(pbootstrap(c(0, 199, 200), statistics, FALSE), c(200, 2, 1) / 200)
  levels <- c(0.001, 0.01, 0.05, 0.1)
  expect_identical(qbootstrap(levels, statistics), c(-Inf, 2, 10, 20))
  expect_identical(qbootstrap(levels, statistics, FALSE), c(Inf, 198, 190, 180))
  expect_identical(pbootstrap(c(2, 10, 20) - 1e-4, statistics), levels[-1L])
  expect_identical(pbootstrap(10 + c(-1e-9, 1e-9), statistics), c(11, 11) / 200)
  expect_identical(pbootstrap(190 + c(-1e-9, 1e-9), statistics, FALSE), c(11, 11) / 200)
})

test_that("draws are sorted, however they are spread", {
  set.seed(1)
  cases <- list(
    numeric(), 1, rep(2, 40), rnorm(999), c(1e300, -1e308, 1e308, rnorm(500)), rcauchy(5000),
    round(rnorm(300)), c(0, 5e-324)
  )
  for (draws in cases) expect_identical(sort_draws(draws), sort(draws))
  expect_error(sort_draws(c(1, NaN)), "finite")
})
