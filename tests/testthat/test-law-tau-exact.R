# The t-statistic in a finite sample, and what rests on the same transform.

test_that("tails are those of dense eigenvalues", {
  # From a separate program, which integrates over the eigenvalues of the n by n forms.
  cases <- read.csv(text = "rho,n,gamma,start,deterministic,detrend,q,tail
    1,24,1.2,fixed,none,ols,-5.705,6.210458907593e-06
    0.481,20,0,stationary,trend,ols,-4.613,0.05446162289438
    0.253,31,0,fixed,constant,gls,-8.667,0.0001496010947622
    1.026,24,1.2,fixed,trend,ols,-6.293,0.0001566883652689
    1,31,1.2,fixed,none,ols,5.595,1.096165379187e-06
    1,24,0,fixed,none,ols,-0.1171,0.6324872236667
    1,64,0.4,fixed,trend,gls,-2.339,0.2564821939538
    0.973,64,0,stationary,none,gls,2.179,2.052361252564e-05")
  for (i in seq_len(nrow(cases))) {
    found <- do.call(ptau, c(cases[i, 1:7], lower.tail = cases$q[i] < 0))
    expect_relative(found, cases$tail[i], 1e-8)
  }
  expect_absolute(ptau(-2.621088, 0, "constant", n = 31), 0.0996, 5e-5) # as EViews prints it
})

test_that("the sign of t is that of the coefficient, and the density is continuous there", {
  skip_on_cran()
  for (terms in c("none", "constant")) {
    model <- list(deterministic = terms, n = 60, gamma = 0.5, c = 1)
    law <- function(f, x) do.call(f, c(list(x), model))
    expect_relative(law(ptau, c(0, 1e-12)), rep(law(pautoreg, 0), 2), 1e-8)
    expect_relative(law(dtau, c(-1e-9, 1e-9)), rep(diff(law(ptau, c(-0.01, 0.01))) / 0.02, 2), 1e-4)
  }
})

test_that("a long sample has the limit law, which comes by another route", {
  skip_on_cran()
  q <- c(-9, -3, -1.7, 0.9)
  for (kind in list(c("none", "ols"), c("trend", "ols"), c("constant", "gls"), c("trend", "gls"))) {
    law <- function(...) ptau(q, -3, kind[1L], kind[2L], ...)
    expect_relative(law(n = 1e15), law(), 2e-8)
    expect_relative(law(gamma = 1e-9), law(), 2e-8)
    expect_relative(law(n = 1e9)[-1L], law()[-1L], 1e-6)
  }
})

test_that("the law is that of the real statistic at an explosive root, and from a far start", {
  skip_on_cran()
  set.seed(1)
  models <- list(
    list("constant", "ols", n = 50, rho = 1.05), list("trend", "gls", n = 60, rho = 1.04),
    list("none", "ols", n = 40, rho = 0.9, gamma = 2),
    list("trend", "ols", n = 30, c = -6, gamma = 1)
  )
  for (model in models) {
    statistics <- simulate_regressions(2000, model[-(1:2)], model[[1L]], model[[2L]])
    p <- c(0.05, 0.5, 0.9)
    arguments <- c(
      list(
        quantile(statistics, p, names = FALSE), deterministic = model[[1L]], detrend = model[[2L]]
      ), model[-(1:2)]
    )
    expect_lt(max(abs(do.call(ptau, arguments) - p) / sqrt(p * (1 - p) / 2000)), 3.5)
  }
})

test_that("without lags every test is exact, and holds its size at 25 values", {
  skip_on_cran()
  set.seed(2)
  for (terms in c("constant", "trend")) {
    for (detrend in c("ols", "gls")) {
      for (statistic in c("t", "coefficient")) {
        test <- autoreg_test(cumsum(rnorm(25)), terms, statistic = statistic, detrend = detrend)
        expect_identical(test$inference, "exact")
        take <- if (statistic == "t") t_statistic else coefficient_statistic
        statistics <- simulate_regressions(1500, list(n = 24), terms, detrend, take)
        expect_absolute(mean(statistics < test$critical[["10%"]]), 0.1, 0.027)
      }
    }
  }
  test <- autoreg_test(Nile, "trend", statistic = "t")
  expect_relative(test$p.value, ptau(test$statistic[[1L]], 0, "trend", n = 99), 1e-6)
  expect_identical(autoreg_test(Nile, detrend = "gls", max_lags = 2)$inference, "bootstrap")
})

test_that("the GLS coefficient's law is that of its eigenvalues, and tends to its limit", {
  for (terms in c("constant", "trend")) {
    design <- plain_design(terms, 16)
    levels <- (diag(16) - tcrossprod(
      design$basis, gls_loadings(design)
    )) %*% lower.tri(diag(16))[, -16]
    lag <- levels[-16, ]
    product <- crossprod(lag, diff(levels))
    for (x in c(-20, -9, -2)) {
      weights <- eigen(x / 15 * crossprod(lag) - (product + t(product)) / 2, TRUE)$values
      expect_relative(
        law_probability(gls_law(terms, 15), x), pquadform(0, weights, lower.tail = FALSE), 1e-9
      )
    }
  }
  expect_relative(
    law_probability(gls_law("constant"), c(-300, -8, 3)), pautoreg(c(-300, -8, 3)), 1e-9
  )
})

test_that("a value does not depend on its neighbours, and a tail that is lost warns", {
  skip_on_cran()
  q <- c(-3, 0.5, -12, -0.001)
  law <- function(q) ptau(q, 0, "constant", n = 80)
  expect_identical(law(q), vapply(q, law, 0))
  expect_one_warning(ptau(-1, n = 100, rho = 0.3, lower.tail = FALSE), "precision")
  expect_identical(ptau(6, 0, "constant", "gls", FALSE, n = 24), 0) # beyond the support
})

test_that("DF-GLS on a few rows agrees with draws near zero and where the correlation nears 1", {
  skip_on_cran()
  set.seed(3)
  for (model in list(list(0, "constant", "gls", n = 3), list(0, "trend", "gls", n = 5))) {
    q <- c(-100, -30, -1, -0.1, 0)
    found <- suppressWarnings(do.call(ptau, c(list(q), model)))
    counts <- 2e5 * stats::ecdf(do.call(rtau, c(2e5, model)))(q)
    expect_lt(max(abs(counts - 2e5 * found) / sqrt(1 + 2e5 * found * (1 - found))), 4)
  }
})

test_that("n and rho are checked as pautoreg() checks them", {
  expect_same(expect_one_warning(ptau(-2, n = c(2, 10.5)), "`n`"), c(NaN, NaN))
  expect_same(expect_one_warning(ptau(-2, 0, "trend", n = 3), "`n`"), NaN)
  expect_error(ptau(-2, c = -1, n = 50, rho = 0.9), "`c` or `rho`, not both")
  expect_one_warning(ptau(-2, rho = 0.9), "`rho` needs a finite `n`")
  expect_one_warning(ptau(-2, n = 50, start = "stationary"), "stationary `start`")
  expect_one_warning(ptau(-2, n = 50, rho = 1.5), "`rho`")
})

test_that("draws are of the real statistic, and have the law", {
  skip_on_cran()
  set.seed(3)
  paths <- matrix(rnorm(60), 2)
  for (terms in c("none", "constant", "trend")) {
    for (detrend in c("ols", "gls")) {
      expect_relative(
        t_of_paths(paths, terms, detrend == "gls" && terms != "none"),
        apply(paths, 1L, function(y) t_statistic(plain_regression(y, terms, detrend))), 1e-10
      )
    }
  }
  models <- list(
    list(c = -4, deterministic = "trend", n = c(30, 60), gamma = 0.7),
    list(rho = 0.9, deterministic = "constant", detrend = "gls", n = 50, start = "stationary"),
    list(n = 600)
  )
  for (model in models) {
    draws <- do.call(rtau, c(20000, model))
    below <- rowMeans(matrix(draws < do.call(qtau, c(0.2, model)), 2))
    expect_absolute(below, c(0.2, 0.2), 0.014)
  }
  expect_identical(is.na(expect_one_warning(rtau(3, n = c(2, NA, 9)), "`n`")), c(TRUE, TRUE, FALSE))
  expect_identical(rtau(0, n = 9), numeric())
})

test_that("quantiles are found far in the tails of short and of stationary samples", {
  law <- gls_law("trend", 19)
  q <- expect_silent(law_quantile(law, exp(-5), lower = FALSE))
  expect_relative(law_probability(law, q, lower = FALSE), exp(-5), 1e-8)
  q <- expect_silent(qtau(-8.75, -30, n = 172, start = "stationary", log.p = TRUE))
  expect_relative(ptau(q, -30, n = 172, start = "stationary", log.p = TRUE), -8.75, 1e-6)
})
