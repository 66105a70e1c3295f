detailed <- inversion_control(details = TRUE)
bits <- function(result) list(c(result), attr(result, "error"), attr(result, "status"))
work <- function(result) sum(attr(result, "evaluations"))

calls_on <- function(model) {
  at <- function(law, x) function() do.call(law, c(list(x, control = detailed), model))
  c(lapply(c(-4, -2, -1, 0.5), at, law = ptau), at(dtau, -2.2), at(qtau, 0.05))
}

test_that("values and errors are identical cold, warm and in any order", {
  skip_on_cran()
  models <- list(
    list(deterministic = "constant"), list(deterministic = "trend", c = -60),
    list(deterministic = "trend", n = 60), list(deterministic = "constant", detrend = "gls", n = 40)
  )
  calls <- unlist(lapply(models, calls_on))
  cold <- lapply(calls, function(call) {
    clear_model_cache()
    bits(call())
  })
  set.seed(1)
  for (order in list(rev(seq_along(calls)), sample(length(calls)))) {
    clear_model_cache()
    for (k in c(order, order)) expect_identical(bits(calls[[k]]()), cold[[k]])
  }
})

test_that("a model is worked out once, and the cache holds 16", {
  tail_at <- function(n) ptau(-5, n = n, control = inversion_control(tol = 1e-3, details = TRUE))
  clear_model_cache()
  expect_gt(work(tail_at(50)), 0)
  expect_identical(work(tail_at(50)), 0L)
  for (n in 51:70) tail_at(n)
  expect_gt(work(tail_at(50)), 0)
  expect_identical(clear_model_cache(), 16L)
  expect_identical(clear_model_cache(), 0L)
})

test_that("a cached model has its own copy of the regressors, and tells them apart", {
  with_break <- function(at) {
    ptau(-3, 0, "constant", n = 30, xreg = 1 * (0:30 > at), control = inversion_control(tol = 1e-4))
  }
  clear_model_cache()
  cold <- with_break(5)
  expect_false(with_break(15) == cold)
  gc()
  expect_identical(with_break(5), cold)
})

test_that("threads, forks and a vector of models give the bits of the cache", {
  q <- seq(-4, -1.6, length.out = 30)
  tails <- function(n = 80) ptau(q, 0, "constant", n = n)
  warm <- tails()
  expect_identical(tails(c(80, 80)), warm)
  before <- options(nearunit.threads = 2)
  on.exit(options(before))
  clear_model_cache()
  expect_identical(tails(), warm)
  skip_on_os("windows")
  expect_identical(parallel::mclapply(c(80, 80), tails, mc.cores = 2), list(warm, warm))
})

test_that("an interrupted model is returned to the cache, and is sound", {
  skip_on_cran()
  tail_at <- function(q) ptau(q, 0, "constant", n = 70)
  clear_model_cache()
  cold <- tail_at(-2)
  clear_model_cache()
  limited <- function() {
    setTimeLimit(elapsed = 0.02)
    on.exit(setTimeLimit())
    tail_at(seq(-9, 3, length.out = 1e6))
  }
  expect_error(limited(), "time limit")
  expect_identical(tail_at(-2), cold)
  expect_identical(clear_model_cache(), 1L)
})

test_that("the limit on work cuts a value short in the same way cold and warm", {
  skip_on_cran()
  tail_at <- function(q) ptau(q, 0, "trend", "gls", n = 5, control = detailed)
  clear_model_cache()
  expect_warning(cold <- tail_at(-0.5), "Full precision")
  expect_lt(work(cold), 3e7)
  suppressWarnings(tail_at(-3))
  expect_identical(bits(suppressWarnings(tail_at(-0.5))), bits(cold))
})
