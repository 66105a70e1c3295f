# The law of t with regressors by sine modes, against the pass down the rows.

by_rows <- function(law, q, control) .Call(C_law, law, 1L, q, TRUE, FALSE, control)

test_that("the sine transform is its definition, at prime lengths too", {
  set.seed(1)
  for (n in c(1L, 2L, 12L, 101L)) {
    x <- matrix(rnorm(2L * n), n)
    expect_equal(sine_transform(x), sin(pi * outer(1:n, 1:n) / (n + 1)) %*% x, tolerance = 1e-12)
  }
})

test_that("the modes give the tails of the rows, at any root and start", {
  skip_on_cran()
  set.seed(2)
  control <- inversion_control(tol = 1e-5)
  laws <- list(
    residual_law("tau", qr.Q(qr(cbind(1, cumsum(rnorm(70)))))),
    tau_law(-3, n = 60, gamma = 0.7, xreg = rnorm(61)),
    tau_law(rho = 0.9, n = 50, start = "stationary", xreg = 0:50 > 20),
    tau_law(rho = -0.2, n = 25, xreg = rep(1, 26))
  )
  for (law in laws) {
    expect_relative(law_probability(law, -3, control = control), by_rows(law, -3, control), 1e-7)
  }
})

test_that("tables of another border are refused", {
  law <- with_sine_modes(tau_law(n = 30, xreg = 0:30))
  law$tables$mode_sums <- law$tables$mode_sums[-1L]
  expect_warning(by_rows(law, -3, default_control), "`mode_sums` must be those of `border`")
})

test_that("a test keeps only the border, and its plot has three digits across zero", {
  skip_on_cran()
  set.seed(3)
  law <- autoreg_test(cumsum(rnorm(51)), statistic = "t", breaks = 20)$law
  expect_named(law$tables, "border")
  x <- c(-4, -2, -0.2, -0.1, 0.1, 1)
  expect_relative(
    null_density(law, x), law_density(law, x, control = inversion_control(tol = 1e-6)), 1e-3
  )
})

test_that("a break in eight values has the tail of simulated statistics", {
  skip_on_cran()
  set.seed(4)
  law <- autoreg_test(cumsum(rnorm(8)), statistic = "t", breaks = 4)$law
  terms <- qr(cbind(1, 2:8 > 4, 1:7 > 4))
  walks <- apply(matrix(rnorm(8 * 4e4), 8), 2L, cumsum)
  lag <- qr.resid(terms, walks[-8L, ])
  change <- qr.resid(terms, diff(walks))
  r <- colSums(lag * change) / sqrt(colSums(lag^2) * colSums(change^2))
  simulated <- mean(r * sqrt(3 / (1 - r^2)) <= -5)
  expect_lt(abs(exp(log_tails(law, -5, TRUE)) - simulated), 4 * sqrt(simulated / 4e4))
})
