test_that("the p-value, the critical values and the density are of one law", {
  for (estimator in c("mle", "mce")) {
    set.seed(1)
    test <- fou_test(LakeHuron, NULL, estimator, "two.sided", replicates = 99)
    expect_match(test$method, "bootstrap of 99 replicates")
    law <- function(prefix, x) law_functions[[prefix]](test$law, x)
    expect_equal(law("p", test$critical["lower", ]), c(0.005, 0.025, 0.05), ignore_attr = TRUE)
    expect_equal(law("p", test$critical["upper", ]), c(0.995, 0.975, 0.95), ignore_attr = TRUE)
    expect_equal(test$p.value, 2 * law("p", test$statistic[[1L]]))
    expect_equal(law("d", -3), diff(law("p", -3 + c(-1e-4, 1e-4))) / 2e-4, tolerance = 1e-5)
    grDevices::pdf(NULL)
    expect_silent(plot(test))
    grDevices::dev.off()
  }
})

test_that("the test and the fit obey set.seed, and agree", {
  seeded <- function(analyse) {
    set.seed(3)
    analyse(fou_sim(60, hurst = 0.7), replicates = 99)
  }
  expect_identical(seeded(fou_test), seeded(fou_test))
  expect_equal(seeded(fou_fit)$p.value, seeded(fou_test)$p.value)
})

test_that("allowing for the estimated index widens the null law of a short series", {
  set.seed(1)
  test <- fou_test(fou_sim(50, hurst = 0.4))
  expect_lt(test$critical[["5%"]], 1.2 * qfou(0.05, hurst = test$parameter[["hurst"]]))
})

test_that("a long series has a small correction", {
  skip_on_cran()
  set.seed(1)
  test <- fou_test(fou_sim(20000, hurst = 0.7), replicates = 99)
  expect_lt(max(abs(test$law$arguments$knots - knot_scores)), 0.1)
  expect_lt(abs(test$parameter[["hurst"]] - 0.7), 0.02)
})

test_that("a series too short for an index is refused", {
  expect_error(fou_test(Nile[1:19]), "20")
})

test_that("the smoothed quantiles of normal scores are the normal's", {
  knots <- smooth_quantiles(rev(qnorm(ppoints(399))))
  expect_absolute(knots, knot_scores, 0.03)
  expect_absolute(knots, -rev(knots), 1e-10)
})

test_that("the sampled drift is the statistic of a path without noise", {
  path <- exp(-30 * 0:20 / 20)
  gram <- crossprod(cbind(path[-21L], diff(path)))
  expect_relative(sampled_drift(-30, 20), fou_statistic_of(gram, 20, "mle"), 1e-12)
})

test_that("a unit root is simulated at the index that fits best under it", {
  set.seed(1)
  path <- fou_path(as.double(fou_sim(100, -30, 0.7)), NULL)
  hurst <- estimate_hurst(path$design, path$sums, slope = 0)$hurst
  expect_lt(hurst, path$hurst - 0.05)
  set.seed(2)
  noise <- fgn_colour(matrix(rnorm(200 * 99), 200), 100L, hurst)
  expected <- smooth_quantiles(bootstrap_scores(noise, 0, path$design, "mle"))
  set.seed(2)
  expect_absolute(drop(bootstrap_knots(path, 0, "mle", 99L)), expected, 1e-9)
})

test_that("at each simulated drift the fit takes that drift's own correction", {
  set.seed(1)
  model <- fou_fit(fou_sim(60, -10, 0.6), replicates = 99)$model
  scores <- fou_score(model$statistic, sampled_drift(model$drifts, 60), model$hurst, "mle")
  corrected <- vapply(seq_along(scores), function(i) score_map(model$knots[i, ])(scores[i]), 0)
  expect_absolute(fou_inversion(model)$cdf(model$drifts), pnorm(corrected), 1e-9)
})
