# Two seconds and a margin for a busy machine, or more on a build that is slow by design.
patience <- as.numeric(Sys.getenv("NEARUNIT_TEST_PATIENCE", "4"))

test_that("a long call hears an interrupt, and the session still computes", {
  outcome <- in_child(function() {
    p <- rep_len(seq(0.01, 0.99, 0.01), 5e6)
    walk <- cumsum(rnorm(1e6))
    steps <- 1 + sin(1:10000)^2
    calls <- expression(
      qfou(p, hurst = 0.7), qtau(p[1:1e5], -1e-5 * 1:1e5, deterministic = "trend"),
      qlocstat(p[1:4], volatility = steps, order = 4),
      qlocstat(c(rep(NA, 1e5), p[1:1e4]), volatility = steps),
      autoreg_fit(walk[1:1e4], lags = "maic", replicates = 1e5), autoreg_test(walk, lags = 300)
    )
    before <- qfou(p[1:2000], hurst = 0.7)
    waits <- lapply(1:2, function(threads) {
      options(nearunit.threads = threads)
      vapply(calls, function(call) interrupted(eval(call), 0.3), 0)
    })
    list(waits = unlist(waits), before = before, after = qfou(p[1:2000], hurst = 0.7))
  })
  expect_lt(max(outcome$waits), patience)
  expect_identical(outcome$after, outcome$before)
})

test_that("interrupts, and errors in a user's function, leak nothing", {
  skip_if_not(file.exists("/proc/self/status"))
  growth <- in_child(function() {
    # Megabytes in R's heap, and in the whole process.
    in_use <- function() {
      heap <- sum(gc()[, "used"] * c(56, 8)) / 2^20
      resident <- grep("^VmRSS", readLines("/proc/self/status"), value = TRUE)
      c(heap = heap, process = as.numeric(gsub("\\D", "", resident)) / 2^10)
    }
    growth_over <- function(times, action) {
      for (warming in seq_len(times / 2)) action()
      before <- in_use()
      for (time in seq_len(times)) action()
      in_use() - before
    }
    # Each call holds 48 MB, and each failed profile 8 MB.
    p <- rep(0.3, 2e6)
    details <- inversion_control(details = TRUE)
    fail <- function() {
      ballast <- rep(1, 1e6)
      profile <- function(t) if (any(t > 0.9)) stop("no value") else ballast[1L] + t
      stopifnot(inherits(try(plocstat(-1, volatility = profile), silent = TRUE), "try-error"))
    }
    rbind(
      growth_over(20, function() interrupted(qfou(p, hurst = 0.7, control = details), 0.1)),
      growth_over(60, fail)
    )
  })
  expect_lt(max(growth[, "heap"]), 0.5)
  expect_lt(max(growth[, "process"]), 100)
})
