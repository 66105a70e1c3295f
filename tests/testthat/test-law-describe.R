# The conventions that all distribution functions share with pt() and qt(), shown on one family.

# Each accepts 0.3 as its first argument.
laws <- list(dfou = dfou, pfou = pfou, qfou = qfou)

test_that("numeric arguments recycle to the longest", {
  x <- c(0.1, 0.3, 0.5, 0.7, 0.9)
  for (law in laws) {
    one_by_one <- mapply(law, x, rep_len(c(0, -2), 5), rep_len(c(0.5, 0.7, 0.2), 5), 2)
    expect_identical(expect_silent(law(x, c(0, -2), c(0.5, 0.7, 0.2), 2)), one_by_one)
    expect_identical(law(0.3, span = 1:2), c(law(0.3), law(0.3, span = 2)))
  }
})

test_that("an empty argument gives an empty result", {
  for (law in laws) {
    expect_identical(law(numeric()), numeric())
    expect_identical(law(0.3, alpha = numeric()), numeric())
    expect_identical(law(c(0.3, 0.4), span = integer()), numeric())
  }
})

test_that("NA gives NA and NaN gives NaN, silently", {
  for (law in laws) {
    expect_same(expect_silent(law(c(NA, 0.3, NaN))), c(NA, law(0.3), NaN))
    expect_same(law(NA), NA_real_)
    expect_same(law(0.3, alpha = NA), NA_real_)
    expect_same(law(0.3, hurst = NA_integer_), NA_real_)
    expect_same(expect_silent(law(0.3, span = NaN)), NaN)
  }
})

test_that("names and dimensions of the first argument survive", {
  x <- matrix(1:4 / 5, 2, dimnames = list(c("a", "b"), NULL))
  for (law in laws) {
    expect_named(law(c(low = 0.1, high = 0.9)), c("low", "high"))
    expect_identical(attributes(law(x)), attributes(x))
    expect_null(attributes(law(c(low = 0.1), alpha = c(0, -1))))
  }
})

test_that("the ends of the range are exact in every mode", {
  ends <- c(-Inf, Inf)
  expect_identical(dfou(ends), c(0, 0))
  expect_identical(dfou(ends, log = TRUE), c(-Inf, -Inf))
  for (lower in c(TRUE, FALSE)) {
    for (log in c(TRUE, FALSE)) {
      p <- pnorm(ends, lower.tail = lower, log.p = log)
      expect_identical(pfou(ends, -1, 0.7, lower.tail = lower, log.p = log), p)
      expect_identical(qfou(p, -1, 0.7, lower.tail = lower, log.p = log), ends)
    }
  }
})

test_that("a parameter out of range gives NaN and one warning that names it", {
  invalid <- list(alpha = c(-Inf, Inf), hurst = c(0, 1, -0.5, 2), span = c(0, -1, Inf))
  for (law in laws) {
    for (name in names(invalid)) {
      arguments <- setNames(list(c(invalid[[name]], 0.5)), name)
      result <- expect_one_warning(do.call(law, c(0.3, arguments)), name)
      expect_identical(is.nan(result), arguments[[name]] != 0.5)
    }
  }
})

test_that("a probability out of range gives NaN and one warning", {
  expect_same(expect_one_warning(qfou(c(-0.1, 1.1)), "`p`"), c(NaN, NaN))
  expect_same(expect_one_warning(qfou(0.1, log.p = TRUE), "`p`"), NaN)
})

test_that("a wrong type or option is an error that names the argument", {
  for (law in laws) {
    expect_error(law("0.3"), "numeric")
    expect_error(law(factor(0.3)), "numeric")
    expect_error(law(0.3, alpha = 1i), "alpha")
    expect_error(law(0.3, hurst = list(0.5)), "hurst")
    expect_error(law(0.3, estimator = "median"), "estimator")
    expect_error(law(0.3, center = NA), "center")
    expect_error(law(0.3, control = "contour"), "control")
  }
  expect_error(pfou(0, lower.tail = "yes"), "lower.tail")
  expect_error(qfou(0.3, log.p = c(TRUE, FALSE)), "log.p")
  expect_error(dfou(0, log = NA), "log")
  expect_error(inversion_control(rule = "simpson"), "rule")
  expect_error(inversion_control(tol = -1), "tol")
})

test_that("errors and warnings carry the user's call", {
  expect_identical(conditionCall(expect_error(pfou("a"))), quote(pfou("a")))
  expect_identical(conditionCall(expect_warning(pfou(0, span = -1))), quote(pfou(0, span = -1)))
})

test_that("the four tail and log modes describe one law", {
  q <- c(-25, -6, -1, 0, 2)
  lower <- pfou(q, -1, 0.7)
  upper <- pfou(q, -1, 0.7, lower.tail = FALSE)
  expect_absolute(lower + upper, rep(1, 5), 1e-14)
  expect_relative(pfou(q, -1, 0.7, log.p = TRUE), log(lower), 1e-10)
  expect_relative(pfou(q, -1, 0.7, lower.tail = FALSE, log.p = TRUE), log(upper), 1e-10)
  expect_relative(dfou(q, -1, 0.7, log = TRUE), log(dfou(q, -1, 0.7)), 1e-10)

  expect_absolute(qfou(lower, -1, 0.7), q, 1e-8)
  expect_absolute(qfou(upper, -1, 0.7, lower.tail = FALSE), q, 1e-8)
  expect_absolute(qfou(log(lower), -1, 0.7, log.p = TRUE), q, 1e-8)
  expect_absolute(qfou(log(upper), -1, 0.7, lower.tail = FALSE, log.p = TRUE), q, 1e-8)
})

test_that("the log of a probability next to one keeps the other tail", {
  upper <- pfou(40, lower.tail = FALSE)
  expect_lt(upper, 1e-30)
  expect_relative(pfou(40, log.p = TRUE), -upper, 1e-10)
  expect_relative(qfou(-upper, log.p = TRUE), 40, 1e-10)
})

test_that("logarithms are right where the value underflows", {
  # So far out, the null MCE is the first term of its series: sqrt(8) pnorm(-sqrt(-q / 2)).
  q <- -c(4e3, 1e5, 1e7)
  z <- sqrt(-q / 2)
  log_p <- log(sqrt(8)) + pnorm(-z, log.p = TRUE)
  log_density <- dnorm(z, log = TRUE) - log(sqrt(2) * z)
  expect_identical(pfou(q, estimator = "mce"), c(0, 0, 0))
  expect_relative(pfou(q, estimator = "mce", log.p = TRUE), log_p, 1e-12)
  expect_relative(dfou(q, estimator = "mce", log = TRUE), log_density, 1e-12)
  expect_relative(qfou(log_p, estimator = "mce", log.p = TRUE), q, 1e-10)
})

test_that("a value does not depend on its neighbours", {
  set.seed(1)
  x <- runif(60)
  alpha <- sample(c(-5, 0, 2), 60, replace = TRUE)
  hurst <- rep(c(0.5, 0.7), each = 30)
  order <- sample(60)
  for (law in laws) {
    together <- law(x, alpha, hurst)
    expect_identical(mapply(law, x, alpha, hurst), together)
    expect_identical(law(x[order], alpha[order], hurst[order]), together[order])
  }
})

test_that("a value does not depend on the number of threads", {
  x <- ppoints(3000)
  for (law in laws) {
    on_threads <- function(count) using_options(list(nearunit.threads = count), law(x, c(0, -3)))
    expect_identical(on_threads(2), on_threads(1))
  }
})

test_that("forked workers run after a threaded call", {
  skip_on_os("windows")
  skip_if_not_installed("parallel")
  q <- seq(-20, 3, length.out = 5000)
  using_options(list(nearunit.threads = 2), {
    expected <- pfou(q)
    # A worker that waits for its parent's threads never returns, so try one with a deadline first.
    job <- parallel::mcparallel(pfou(q))
    answer <- parallel::mccollect(job, wait = FALSE, timeout = 60)
    if (is.null(answer)) {
      tools::pskill(job$pid, tools::SIGKILL)
      fail("The forked worker did not finish.")
    } else {
      expect_identical(answer[[1L]], expected)
      expect_identical(parallel::mclapply(list(q, q), pfou, mc.cores = 2), list(expected, expected))
    }
  })
})

test_that("random draws obey set.seed and move the stream on", {
  set.seed(2)
  first <- rfou(5, -1, 0.7)
  second <- rfou(5, -1, 0.7)
  set.seed(2)
  expect_identical(rfou(5, -1, 0.7), first)
  expect_false(any(first == second))
})

test_that("`nn` is a count, or a vector whose length is the count", {
  expect_length(rfou(3), 3)
  expect_length(rfou(c(9, 9)), 2)
  expect_length(rfou(2, alpha = -(1:5)), 2)
  expect_identical(rfou(0), numeric())
  expect_error(rfou(-1), "nn")
  expect_error(rfou(NA), "nn")
  expect_identical(is.nan(expect_one_warning(rfou(2, hurst = c(0.5, 2)), "hurst")), c(FALSE, TRUE))
})

test_that("random draws follow their law, with parameters recycled", {
  set.seed(3)
  alpha <- c(-30, 1)
  for (estimator in c("mle", "mce")) {
    draws <- rfou(2000, alpha, 0.7, 2, estimator)
    expect_gt(ks.test(pfou(draws, alpha, 0.7, 2, estimator), punif)$p.value, 0.001)
  }
})
