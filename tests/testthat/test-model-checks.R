test_that("the check for autocorrelation is the F-test of one more lag", {
  regression <- plain_regression(LakeHuron, "constant")
  y <- embed(as.double(LakeHuron), 14L)
  p <- anova(lm(y[, 1L] ~ y[, 2L]), lm(y[, 1L] ~ y[, 2:3]))[2L, "Pr(>F)"]
  expect_relative(find_autocorrelation(regression, 1)$autocorrelation, p, 1e-10)
})

test_that("the other checks are their formulas, for each column as for one", {
  set.seed(1)
  e <- replace(rnorm(120, sd = rep(c(1, 3), each = 60)) + c(6, 0, -6, 0), 30L, 60)
  faults <- find_faults(e, 4)
  expect_relative(faults$seasonal_means, anova(lm(e ~ gl(4, 1, 120)))[1L, "Pr(>F)"], 1e-10)
  expect_identical(faults$outlier, 30)
  expect_relative(
    faults$outlier_size, 60 / sqrt(max(mean(e[-30]^2), mean(e[c(5:29, 31:55)]^2))), 1e-12
  )
  changing <- rnorm(120, sd = rep(c(1, 4), each = 60))
  bridge <- abs(cumsum(abs(changing) - mean(abs(changing))))
  expect_equal(find_faults(changing)$variance, which.max(bridge))
  expect_identical(find_faults(cbind(e, changing), 4), Map(c, faults, find_faults(changing, 4)))
})

test_that("the likelihood of a moving average is that of arima()", {
  changes <- diff(as.double(Nile))
  ours <- vapply(c(-0.9, -0.4), moving_average_fit, c(0, 0), changes, matrix(0, 99L, 0L))
  fits <- lapply(c(-0.9, -0.4), function(theta) {
    arima(changes, c(0, 0, 1), include.mean = FALSE, fixed = theta, transform.pars = FALSE)
  })
  expect_equal(diff(ours[1L, ]), 2 * (fits[[2L]]$loglik - fits[[1L]]$loglik))
  expect_equal(ours[2L, 1L], fits[[1L]]$sigma2)
})
