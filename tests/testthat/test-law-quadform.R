test_that("one term is a chi-square, in both tails", {
  for (df in c(0.02, 0.2, 1, 7, 1e6)) {
    q <- c(qchisq(c(0.05, 0.3, 0.8), df), qchisq(1e-200, df, lower.tail = FALSE))
    expect_relative(expect_silent(pquadform(3 * q, 3, df)), pchisq(q, df), 1e-10)
    expect_relative(pquadform(-q, -1, df), pchisq(q, df, lower.tail = FALSE), 1e-10)
    expect_relative(dquadform(q, 1, df), dchisq(q, df), 1e-10)
    expect_relative(qquadform(pchisq(q[1:3], df), 1, df), q[1:3], 1e-8)
  }
})

test_that("small tails are not lost", {
  expect_relative(pquadform(1e-9, 0.2), pchisq(5e-9, 1), 1e-10)
  expect_relative(pquadform(30, c(0.5, 0.5), lower.tail = FALSE), exp(-30), 1e-10)
  expect_relative(pquadform(1e6, c(0.5, 0.5), lower.tail = FALSE, log.p = TRUE), -1e6, 1e-12)
  expect_relative(
    pquadform(1e-200, rep(1, 50), log.p = TRUE), pchisq(1e-200, 50, log.p = TRUE), 1e-12
  )
})

test_that("a noncentral term is a Poisson mixture", {
  q <- c(1e-3, 20, 400)
  mixture <- function(f, ...) {
    colSums(dpois(0:600, 15) * outer(3 + 2 * 0:600, q, function(k, x) f(x, k, ...)))
  }
  upper <- mixture(pchisq, lower.tail = FALSE)
  expect_relative(pquadform(q, c(1, 1), c(1, 2), c(10, 20), lower.tail = FALSE), upper, 1e-10)
  expect_relative(pquadform(q, 1, 3, 30), mixture(pchisq), 1e-10)
  expect_relative(dquadform(q, 1, 3, 30), mixture(dchisq), 1e-10)
})

test_that("weights of both signs give the F and Laplace laws, and the normal term its own", {
  expect_relative(pquadform(0, c(1, -3), c(2, 5)), pf(7.5, 2, 5), 1e-10)
  expect_relative(pquadform(0, c(1, -1e-20)), pf(1e-20, 1, 1), 1e-10)
  expect_relative(dquadform(c(-90, 0, 2), c(0.5, -0.5), 2), exp(-c(90, 0, 2)) / 2, 1e-10)
  expect_relative(pquadform(c(-60, 1), numeric(), sd = 2), pnorm(c(-30, 0.5)), 1e-10)
  q <- c(-3, 1, 40)
  upper <- pnorm(-q) + exp(0.5 - q) * pnorm(q - 1)
  expect_relative(pquadform(q, 0.5, 2, sd = 1, lower.tail = FALSE), upper, 1e-10)
})

test_that("random sums agree with Davies's algorithm and with the other rule", {
  skip_on_cran()
  skip_if_not_installed("mgcv")
  set.seed(1)
  for (size in c(10, 40, 1000)) {
    sum <- list(
      rnorm(size), sample(3, size, replace = TRUE), rexp(size) * rbinom(size, 1, 0.3), 0.5
    )
    p <- c(0.001, 0.4, 0.99)
    q <- do.call(qquadform, c(list(p), sum))
    davies <- do.call(mgcv::psum.chisq, c(list(q), sum, lower.tail = TRUE, tol = 1e-10))
    expect_absolute(davies, p, 1e-9)
    crossing <- do.call(pquadform, c(list(q), sum, list(control = inversion_control("crossing"))))
    expect_absolute(crossing, p, 1e-9)
  }
})

test_that("the scale changes nothing, and the ends are exact", {
  expect_relative(pquadform(2e-200, 1:3 * 1e-200), pquadform(2, 1:3), 1e-12)
  expect_identical(pquadform(c(-1, 0, Inf), 1:2), c(0, 0, 1))
  expect_identical(pquadform(c(-1, 0, 1), 0), c(0, 1, 1))
  expect_identical(qquadform(0:1, -2), c(-Inf, 0))
  expect_identical(c(dquadform(0, 1), dquadform(0, 1, 2), dquadform(0, 1, 3)), dchisq(0, 1:3))
})

test_that("bad terms are named, and draws follow the law", {
  expect_same(expect_one_warning(pquadform(1:2, 1, df = 0), "`df`"), c(NaN, NaN))
  expect_same(expect_one_warning(pquadform(1, 1, sd = -1), "`sd`"), NaN)
  expect_same(pquadform(1, c(1, NA)), NA_real_)
  expect_error(pquadform(1, 1:3, df = 1:2), "one for each weight")
  expect_error(pquadform(1, numeric(1e6 + 1)), "at most 1e6")
  set.seed(2)
  draws <- rquadform(1000, c(2, -1), c(1, 3), c(4, 0), 3)
  expect_gt(ks.test(pquadform(draws, c(2, -1), c(1, 3), c(4, 0), 3), punif)$p.value, 0.001)
})

test_that("a quantile is found beside the corner that a tiny weight rounds off", {
  weights <- c(-1.395e-11, 4.26e-15)
  log_p <- seq(-4.5, -3, by = 0.02)
  q <- expect_silent(qquadform(log_p, weights, lower.tail = FALSE, log.p = TRUE))
  expect_relative(pquadform(q, weights, lower.tail = FALSE, log.p = TRUE), log_p, 1e-9)
})
