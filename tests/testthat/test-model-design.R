test_that("a design's basis is orthonormal, and spans its named columns in order", {
  design <- plain_design("trend", 30)
  expect_identical(colnames(design$columns), c("constant", "trend"))
  expect_absolute(crossprod(design$basis), diag(2), 1e-15)
  expect_absolute(design$basis[, 1L], rep(1 / sqrt(30), 30), 1e-15)
  expect_identical(dim(plain_design("none", 30)$basis), c(30L, 0L))
  expect_identical(vapply(deterministic_choices, function(tag) {
    ncol(differenced_terms(plain_design(tag, 9)))
  }, 0L), c(none = 0L, constant = 0L, trend = 1L))
})

test_that("detrending is that of lm(), on any columns, in levels and in quasi-differences", {
  y <- as.double(Nile)
  design <- new_design("trend", cbind(plain_design("trend", 100)$columns, dam = 1:100 > 28))
  detrended <- function(...) with(remove_terms(y, design, ...), values * unit)
  expect_absolute(detrended(), unname(lm.fit(design$columns, y)$residuals), 1e-10)
  quasi <- function(x) x - (1 - 13.5 / 100) * rbind(0, x[-100, , drop = FALSE])
  fitted <- design$columns %*% lm.fit(quasi(design$columns), quasi(cbind(y)))$coefficients
  expect_absolute(detrended(gls_loadings(design)), y - drop(fitted), 1e-9)
})

test_that("seasonal means get the basis, the shift and the drift that their dummies give", {
  changes <- sin((1:49)^2)
  for (tag in deterministic_choices) {
    design <- c(seasonal_design(tag, 50, 7), list(recipe = list(period = 7)))
    columns <- cbind(polynomial_terms(tag, 50), season_dummies(50, 7, tag))
    expect_absolute(tcrossprod(design$basis), tcrossprod(orthonormal(columns)), 1e-13)
    expect_absolute(design$basis[-50L, ] %*% design$shift, design$basis[-1L, ], 1e-13)
    expect_absolute(less_drift(changes, design), qr.resid(qr(diff(columns)), changes), 1e-13)
  }
})
