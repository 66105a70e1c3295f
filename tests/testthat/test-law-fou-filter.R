huron <- as.double(LakeHuron)

test_that("the likelihood is that of the dense covariance, at any step, on every path", {
  models <- expand.grid(kappa = c(0, 1e-8, 1e-3, 0.9, 5, 100), hurst = c(0.02, 0.3, 0.5, 0.7, 0.98))
  dense <- mapply(
    dense_loglik, models$kappa, models$hurst, MoreArgs = list(differences = diff(huron))
  )
  for (path in vector_path(all = TRUE)) {
    using_options(list(nearunit.path = path), {
      at <- function(spacing) fou_likelihood(diff(huron), models$kappa, models$hurst, 1L, spacing)
      expect_absolute(at(fine_spacing)$loglik, dense, 1e-8)
      expect_absolute(at(coarse_spacing)$loglik, dense, 2e-4)
    })
  }
})

test_that("a task does not depend on its neighbours or on the threads", {
  kappa <- exp(seq(-12, 4, length.out = 1001L))
  together <- fou_likelihood(diff(huron), kappa, 0.3)$loglik
  alone <- vapply(kappa[c(1, 500, 1001)], function(k) fou_likelihood(diff(huron), k, 0.3)$loglik, 0)
  expect_identical(together[c(1, 500, 1001)], alone)
})

test_that("a long series has the likelihood of Levinson's recursion, and of an AR(1)", {
  skip_on_cran()
  set.seed(1)
  differences <- diff(c(fou_sim(5000, -40, 0.3, start = "stationary")))
  white <- .Call(C_whiten, difference_covariance(5000, 0.008, 0.3), as.matrix(differences))
  expect_relative(fou_likelihood(differences, 0.008, 0.3)$scale, sqrt(mean(white^2)), 1e-8)

  n <- 1e6
  root <- exp(-0.01)
  x <- c(stats::filter(rnorm(n + 1), root, "recursive"))
  whiten <- function(x) c(sqrt(1 - root^2) * x[1L], x[-1L] - root * x[-(n + 1)])
  ones <- whiten(rep(1, n + 1))
  mean <- sum(ones * whiten(x)) / sum(ones^2)
  closed <- -n * (log(2 * pi * sum(whiten(x - mean)^2) / n) + 1) / 2 +
    (log(1 - root^2) - log(sum(ones^2))) / 2
  found <- fou_likelihood(diff(x), 0.01, 0.5)
  expect_absolute(c(found$loglik, x[1L] + found$mean), c(closed, mean), 1e-4)
})

test_that("the mean and the forecasts are those of generalised least squares", {
  for (model in list(c(0.05, 0.2), c(2, 0.8))) {
    joint <- level_covariance(102L, model[1L], model[2L])
    inverse <- solve(joint[1:98, 1:98])
    mean <- sum(inverse %*% huron) / sum(inverse)
    weights <- joint[99:102, 1:98] %*% inverse
    variance <- diag(joint[99:102, 99:102] - weights %*% joint[1:98, 99:102]) +
      (1 - rowSums(weights))^2 / sum(inverse)
    results <- run_filter(diff(huron), model[1L], model[2L], horizon = 4)
    expect_relative(c(huron[1L] + results[3L], results[4L]), c(mean, 1 / sum(inverse)), 1e-9)
    expect_relative(huron[98L] + cumsum(results[5:8]), mean + c(weights %*% (huron - mean)), 1e-9)
    expect_relative(cumsum(cumsum(results[9:12])^2 - cumsum(results[13:16])^2), variance, 1e-9)
  }
})

test_that("a stationary path has exactly the covariance of the process", {
  for (model in list(c(0.01, 0.1), c(3, 0.7))) {
    drawn <- fou_colour(diag(9), model[1L], model[2L])
    paths <- cbind(
      apply(rbind(drawn$start_mean, drawn$differences), 2L, cumsum), drawn$start_sd[1L]
    )
    expect_relative(tcrossprod(paths), level_covariance(10L, model[1L], model[2L]), 1e-9)
  }
})

test_that("fou_sim() takes a mean and a stationary start", {
  skip_on_cran()
  set.seed(1)
  draws <- replicate(1500, c(fou_sim(2, -1, 0.3, 4, sigma = 3, mean = 7, start = "stationary")))
  expect_absolute(rowMeans(draws), rep(7, 3L), 0.16)
  expect_absolute(cov(t(draws)), 9 * 2^0.6 * level_covariance(3L, 2, 0.3), 0.4)
  expect_identical(
    with_seed(1, fou_sim(9, -1, 0.3, mean = 2)), 2 + with_seed(1, fou_sim(9, -1, 0.3))
  )
  expect_error(fou_sim(9, 0, start = "stationary"), "negative `alpha`")
  expect_error(fou_sim(1e7, -1, start = "stationary"), "at most 2,000,000")
  expect_error(fou_sim(9, mean = NA), "`mean`")
})
