designs <- expand.grid(
  deterministic = c("none", "constant", "trend"), start = c("fixed", "stationary"),
  stringsAsFactors = FALSE
)

for (row in seq_len(nrow(designs))) {
  deterministic <- designs$deterministic[row]
  start <- designs$start[row]
  design <- paste("terms", deterministic, "and a", start, "start")
  draw_model <- function() {
    n <- sample(c(3:8, 25, 60), 1L)
    roots <- c(-0.999, runif(1, -1, 1), 0, 1 - 1e-6, if (start == "fixed") c(-1, 1, -4, 4))
    rho <- sample(roots, 1L)
    if (abs(rho) > 1) rho <- sign(rho) * exp(runif(1, 0, 4) / n)
    list(n = n, rho = rho, gamma = sample(c(0, 0.5, 3), 1L), deterministic = deterministic,
         start = start)
  }

  test_that(paste("the exact law is that of the explicit form, with", design), {
    set.seed(row)
    for (case in 1:20) {
      model <- draw_model()
      forms <- do.call(autoreg_forms, model)
      p <- runif(1)
      q <- do.call(qautoreg, c(p, model, center = TRUE))
      expect_absolute(form_probability(q * forms$v - forms$u), p, 1e-9)
    }
  })

  test_that(paste("the joint transform is that of the explicit form, with", design), {
    set.seed(row)
    for (case in 1:20) {
      model <- draw_model()
      forms <- do.call(autoreg_forms, model)
      u <- complex(real = runif(1, -1, 1), imaginary = rnorm(1, sd = 8))
      v <- complex(real = runif(1, -3, -0.5), imaginary = rnorm(1, sd = 20))
      expected <- form_mgf(u * forms$u + v * forms$v)
      expect_relative(do.call(autoreg_mgf, c(u, v, model)), expected, 1e-8)
    }
  })

  test_that(paste("the law is that of the real estimator, with", design), {
    skip_on_cran()
    set.seed(row)
    n <- 12
    fit <- qr(outer(seq_len(n), 0:(deterministic == "trend"), `^`))
    statistic <- replicate(1500, {
      y <- autoreg_sim(n, rho = 0.7, gamma = 0.8, sigma = 5, start = start)
      lagged <- if (deterministic == "none") y[1:n] else qr.resid(fit, y[1:n])
      n * (sum(lagged * y[-1L]) / sum(lagged^2) - 1)
    })
    u <- pautoreg(statistic, 0, n, 0.8, deterministic, start, rho = 0.7)
    expect_gt(ks.test(u, punif)$p.value, 0.001)
  })

  test_that(paste("a long sample meets the limit, with", design), {
    c <- c(-300, -5, -1e-7, if (start == "fixed") c(0, 1e-7, 3, 20))
    law <- function(f, x, n) f(x, c, n, 2, deterministic, start, center = TRUE)
    q <- law(qautoreg, 0.01, Inf)
    expect_relative(law(pautoreg, q, 1e15), rep(0.01, length(c)), 1e-10)
    # The error is of order 1 / n, so extrapolation removes it.
    extrapolated <- 2 * law(pautoreg, q, 2e9) - law(pautoreg, q, 1e9)
    expect_relative(extrapolated, rep(0.01, length(c)), 1e-9)
  })
}

test_that("the continuous law is the fractional one at hurst = 0.5", {
  q <- c(-300, -20, -3, 0, 0.5, 9)
  for (c in c(-40, 0, 2)) {
    expect_relative(pautoreg(q, c, log.p = TRUE), pfou(q, c, log.p = TRUE), 1e-10)
    expect_relative(pautoreg(q, c, n = c(Inf, Inf)), pfou(q, c), 1e-10)
  }
})

test_that("an estimate at which the inner block is singular loses no digits", {
  forms <- autoreg_forms(5, 0.5, 1, "trend")
  p <- pautoreg(-3.75, n = 5, rho = 0.5, gamma = 1, deterministic = "trend", center = TRUE)
  expect_absolute(p, form_probability(-3.75 * forms$v - forms$u), 1e-10)
})

test_that("both rules agree for explosive roots and far starts", {
  model <- expand.grid(p = c(0.02, 0.6), c = c(5, 20), n = c(10, 1e4, Inf), gamma = c(0, 10))
  for (deterministic in c("none", "constant", "trend")) {
    law <- function(f, x, ...) {
      f(x, model$c, model$n, model$gamma, deterministic, center = TRUE, ...)
    }
    q <- expect_silent(law(qautoreg, model$p))
    expect_absolute(law(pautoreg, q, control = inversion_control("crossing")), model$p, 1e-9)
  }
})

test_that("a very explosive root gives White's Cauchy law", {
  q <- c(-1e4, -2, 0.3)
  scale <- 200 * (1.5^2 - 1) / 1.5^200
  expect_relative(pautoreg(q * scale, n = 200, rho = 1.5, center = TRUE), pcauchy(q), 1e-10)
})

test_that("centring, `c` and `rho` describe one law", {
  rho <- exp(-4 / 30)
  for (method in c("exact", "continuous", "edgeworth", "stochastic")) {
    centred <- pautoreg(-5, -4, 30, 0.5, method = method, center = TRUE)
    plain <- pautoreg(-5 + 30 * (rho - 1), n = 30, gamma = 0.5, method = method, rho = rho)
    expect_relative(plain, centred, 1e-9)
    expect_identical(pautoreg(-5, -4, Inf, 0.5, method = method), pautoreg(-5, -4, Inf, 0.5))
  }
})

test_that("a model without meaning is named", {
  expect_same(expect_one_warning(pautoreg(0, start = "stationary"), "stationary `start`"), NaN)
  expect_same(expect_one_warning(pautoreg(0, n = 2), "`n`"), NaN)
  expect_same(expect_one_warning(pautoreg(0, n = 10.5), "`n`"), NaN)
  expect_same(expect_one_warning(pautoreg(0, rho = 0.5), "finite `n`"), NaN)
  expect_same(expect_one_warning(pautoreg(0, c = 301), "`c`"), NaN)
  expect_one_warning(pautoreg(0, n = 9, rho = -0.5, method = "continuous"), "positive")
  expect_error(pautoreg(0, c = -1, n = 9, rho = 0.5), "not both")
  expect_error(pautoreg(0, n = 9, deterministic = "trend", method = "edgeworth"), "no meaning")
})

test_that("the joint transform is infinite outside its domain", {
  for (deterministic in c("none", "constant", "trend")) {
    v <- 10^seq(2, 6, by = 0.05)
    expect_identical(autoreg_mgf(0, v, n = 40, deterministic = deterministic), rep(Inf, length(v)))
  }
})

test_that("the simulator refuses what it cannot draw", {
  expect_identical(tsp(autoreg_sim(10, gamma = 2)), c(0, 10, 1))
  expect_error(autoreg_sim(10, start = "stationary"), "stationary")
  expect_error(autoreg_sim(2000, rho = 2), "overflows")
  expect_error(autoreg_sim(1e9), "`n`")
})

test_that("the joint transform is exact at an infinite `v`", {
  expect_identical(autoreg_mgf(0.5, c(-Inf, Inf), n = 10), c(0, Inf))
})
