# Bounded supports and far tails, which short samples bring within reach.

test_that("KPSS quantiles at 6 values are those of 200,000 draws", {
  expect_absolute(expect_silent(qkpss(c(0.9, 0.95), 6, 1, "trend")), c(0.1866, 0.2187), 2e-3)
})

test_that("the support of KPSS ends at the extreme eigenvalues of its ratio", {
  for (n in c(5:12, 31)) {
    for (terms in c("constant", "trend")) {
      basis <- polynomial_terms(terms, n)
      residuals <- qr.Q(qr(basis), complete = TRUE)[, -seq_len(ncol(basis))]
      sums <- crossprod(apply(residuals, 2L, cumsum)) / n^2
      ends <- vapply(0:(n - 3), function(lags) {
        weights <- stats::toeplitz(pmax(1 - 0:(n - 1) / (lags + 1), 0)) / n
        variance <- crossprod(residuals, weights %*% residuals)
        range(Re(eigen(solve(variance, sums), only.values = TRUE)$values))
      }, numeric(2L))
      expect_relative(qkpss(0:1, n, rep(0:(n - 3), each = 2L), terms), c(ends), 1e-10)
    }
  }
  expect_identical(expect_silent(pkpss(c(0.05, 1), 6, 1, "trend", log.p = TRUE)), c(-Inf, 0))
})

test_that("DF-GLS has a law far out in a short sample", {
  expect_absolute(expect_silent(ptau(c(2, -100), 0, "trend", "gls", n = 30)), 1:0, 1e-6)
  expect_one_warning(ptau(-2, 0, "trend", "gls", n = 3), "at least 4")
})

# The extreme t-statistic, from the least eigenvalue over the fitted root.
dense_gls_end <- function(n, terms, sign) {
  basis <- polynomial_terms(terms, n + 1)
  loadings <- gls_loadings(list(tag = terms, basis = basis))
  paths <- qr.Q(qr(loadings), complete = TRUE)[, -seq_len(ncol(basis))]
  lag <- paths[-(n + 1), ]
  change <- diff(paths)
  whiten <- solve(chol(crossprod(change)))
  share <- function(log_slope) min(svd((change - sign * exp(log_slope) * lag) %*% whiten, 0, 0)$d)^2
  grid <- seq(-6, 2, by = 0.02)
  best <- grid[which.min(vapply(grid, share, 0))]
  least <- stats::optimize(share, best + c(-0.02, 0.02), tol = 1e-10)$objective
  sign * sqrt((n - 1) * (1 / least - 1))
}

test_that("the support of DF-GLS ends where a dense search says", {
  skip_on_cran()
  for (terms in c("constant", "trend")) {
    for (sign in c(-1, 1)) {
      q <- dense_gls_end(30, terms, sign) * (1 + c(-1e-5, -1e-6, 1e-6))
      tail <- suppressWarnings(ptau(q, 0, terms, "gls", sign < 0, TRUE, n = 30))
      # The mass within a distance of the end is its power (dimensions - 1) / 2.
      expect_relative((tail[1L] - tail[2L]) / log(10), (30 - count_terms(terms)) / 2, 1e-2)
      expect_identical(tail[3L], -Inf)
    }
  }
})

test_that("a far tail of the t-statistic is a power", {
  tail <- suppressWarnings(ptau(10^c(3, 7, 200), 0, "constant", "ols", FALSE, TRUE, n = 60))
  expect_relative(diff(tail) / log(10), -58 * c(4, 193), 1e-4)
  for (seed in 1:5) {
    set.seed(seed)
    test <- expect_silent(autoreg_test(1.3^(1:61) + rnorm(61), statistic = "t"))
    expect_identical(test$p.value, 1)
  }
})
