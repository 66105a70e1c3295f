walk_columns <- function(size) {
  steps <- rnorm(size)
  cbind(cumsum(steps), steps, deparse.level = 0L)
}

test_that("whitening is a solve with the Cholesky factor, across chunks of rows", {
  set.seed(1)
  for (size in c(1L, 2L, 3L, 4L, 300L)) {
    autocovariance <- 3 * fgn_autocovariance(seq_len(size) - 1L, 0.8)
    columns <- matrix(rnorm(3L * size), size)
    expected <- forwardsolve(t(chol(toeplitz(autocovariance))), columns)
    expect_equal(.Call(C_whiten, autocovariance, columns), expected, tolerance = 1e-11)
  }
})

test_that("a singular covariance gives NULL, and mismatched arguments an error", {
  expect_null(.Call(C_whiten, c(1, 1, 1), diag(3)))
  expect_null(toeplitz_gram_iterative(function(lags) -0.5^lags, cbind(1:9, 9:1)))
  expect_error(.Call(C_whiten, c(1, 0), diag(3)), "one autocovariance for each")
})

test_that("the circulant embedding multiplies as the Toeplitz matrix does", {
  set.seed(2)
  for (size in c(1L, 2L, 37L)) {
    vector <- rnorm(size)
    eigenvalues <- circulant_eigenvalues(function(lags) 0.6^lags, size)
    expected <- drop(toeplitz(0.6^(seq_len(size) - 1L)) %*% vector)
    expect_equal(Re(circulant_multiply(eigenvalues, vector)), expected, tolerance = 1e-13)
  }
})

test_that("conjugate gradients agree with Durbin-Levinson in every entry", {
  set.seed(3)
  columns <- walk_columns(2003L)
  for (hurst in c(0.001, 0.1, 0.49, 0.7, 0.999)) {
    autocovariance <- function(lags) fgn_autocovariance(lags, hurst)
    expected <- crossprod(.Call(C_whiten, autocovariance(0:2002), columns))
    expect_lt(max(abs(toeplitz_gram(autocovariance, columns) / expected - 1)), 1e-9)
  }
})

test_that("a long series matches the closed-form whitening of an AR(1)", {
  set.seed(4)
  columns <- walk_columns(50021L)
  whitened <- rbind(columns[1L, ], (columns[-1L, ] - 0.6 * columns[-50021L, ]) / 0.8)
  gram <- toeplitz_gram(function(lags) 0.6^lags, columns)
  expect_lt(max(abs(gram / crossprod(whitened) - 1)), 1e-9)
})
