# The package beside other packages, on clusters, and under users' own settings.

test_that("a fork hangs neither this package after mgcv's threads, nor mgcv after ours", {
  skip_if_not_installed("mgcv")
  ours_in_child <- in_child(is_loaded = FALSE, timeout = 60, function() {
    x <- seq(0, 1, length.out = 4000)
    mgcv::bam(sin(9 * x) + cos(999 * x) ~ s(x), discrete = TRUE, nthreads = 2)
    parallel::mclapply(1:2, function(k) sum(nearunit::pfou(-x * 1:40000)), mc.cores = 2)
  })
  expect_identical(ours_in_child[[2L]], sum(pfou(-seq(0, 1, length.out = 4000) * 1:40000)))
  theirs_in_child <- in_child(timeout = 60, function() {
    x <- seq(0, 1, length.out = 4000)
    pfou(-rep(x, 20))
    smooth <- function(k) {
      mgcv::bam(sin(9 * x) + cos(999 * x) ~ s(x), discrete = TRUE, nthreads = 2)$rank
    }
    parallel::mclapply(1:2, smooth, mc.cores = 2)
  })
  expect_equal(unlist(theirs_in_child), c(10, 10))
})

test_that("the variables of OpenMP bound the threads", {
  names <- c("OMP_NUM_THREADS", "OMP_THREAD_LIMIT")
  before <- Sys.getenv(names, NA, names = TRUE)
  on.exit({
    Sys.unsetenv(names)
    if (!all(is.na(before))) do.call(Sys.setenv, as.list(before[!is.na(before)]))
  })
  threads <- function(number, limit, option = NULL) {
    Sys.setenv(OMP_NUM_THREADS = number, OMP_THREAD_LIMIT = limit)
    using_options(list(nearunit.threads = option), .Call(C_thread_count))
  }
  two <- threads("", "", 2)
  expect_identical(c(threads("1", ""), threads("1,4", "9"), threads("2", "1", 2)), rep(1L, 3L))
  expect_identical(c(threads("", ""), threads("many", "0"), threads("1", "", 2)), rep(two, 3L))
})

test_that("workers get plain values and the session's settings, and outlive an interrupt", {
  skip_if_not_installed("bit64")
  outcome <- in_child(function() {
    Sys.setenv(R_LIBS = paste(.libPaths(), collapse = ":"))
    cluster <- parallel::makeCluster(2)
    on.exit(parallel::stopCluster(cluster))
    parallel::clusterEvalQ(cluster, options(OutDec = ",", scipen = -9))
    options(nearunit.path = "portable")
    cents <- bit64::as.integer64(round(100 * EuStockMarkets[1:200, 1]))
    frame <- data.frame(cents, EuStockMarkets[1:200, ])
    both <- function() lapply(list(NULL, cluster), function(on) autoreg_fit(frame, cluster = on))
    first <- both()
    interrupted(
      autoreg_fit(EuStockMarkets, lags = "maic", replicates = 4000, cluster = cluster), 0.2
    )
    second <- both()
    list(
      first = first, second = second,
      left = parallel::clusterCall(cluster, getOption, "nearunit.path")
    )
  })
  expect_identical(outcome$first[[2L]], outcome$first[[1L]])
  expect_identical(outcome$second, outcome$first)
  expect_identical(outcome$left, list(NULL, NULL))
})

test_that("a series of a ts matrix travels once", {
  table <- series_table(ts(matrix(sin(1:2e4), 100L)))
  expect_lt(length(serialize(table, NULL)), 1.3 * 8 * 2e4)
})

test_that("a time limit stops a job, and is no series' problem", {
  skip_on_cran()
  limited <- function(code) {
    on.exit(setTimeLimit())
    setTimeLimit(elapsed = 0.2)
    tryCatch(code, error = is_out_of_time)
  }
  expect_true(limited(unit_root(matrix(lake, 24L, 3000L))))
  slow <- function(t) {
    for (wait in 1:200) Sys.sleep(0.01)
    1 + t
  }
  expect_true(limited(plocstat(-1, volatility = slow)))
})

test_that("a Turkish locale changes no option", {
  run <- function() {
    list(autoreg_test(lake, lags = "aic"), unit_root(lake, lags = "maic"), pp_test(lake))
  }
  expected <- run()
  before <- c(Sys.getlocale("LC_CTYPE"), Sys.getlocale("LC_COLLATE"))
  on.exit(Map(Sys.setlocale, c("LC_CTYPE", "LC_COLLATE"), before))
  skip_if(suppressWarnings(Sys.setlocale("LC_CTYPE", "tr_TR.UTF-8")) == "", "no Turkish locale")
  Sys.setlocale("LC_COLLATE", "tr_TR.UTF-8")
  expect_identical(run(), expected)
  expect_match(expected[[1L]]$method, "by AIC")
})

test_that("an integer64 argument is read as its number, or refused by name", {
  skip_if_not_installed("bit64")
  calls <- expression(
    pfou(q = -3, alpha = -2, span = 3), qautoreg(0.1, c = -2, n = 30, gamma = 1),
    pautoreg(-2, n = 30, rho = 1, deterministic = "trend"), dtransition(x = 1, c = -2, m = 3),
    pautoreg(-2, c = -1, n = 30, gamma = 1, method = "edgeworth"), ptau(q = -2, c = -1),
    pautoreg(-2, n = 9, xreg = c(1, 5, 2, 7, 3, 3, 8, 1, 0, 4)), pkpss(0.2, n = 30, lags = 2),
    pquadform(q = 2, weights = c(1, 3), df = 2, ncp = 1, sd = 1), rfou(nn = 2, alpha = -1),
    plocstat(
      q = -2, c = -3, volatility = c(1, 2), start_mean = 1, start_sd = 1, ochi = c(1, 1), order = 2
    ),
    autoreg_power(c = -5, n = 30), fou_power(alpha = -3, span = 2), autoreg_moments(c = -1, n = 20),
    fou_mgf(theta1 = -1, theta2 = -1, alpha = -1), autoreg_sim(n = 5, c = -1),
    fou_sim(n = 5, mean = 2),
    autoreg_test(lake, lags = 1, replicates = 19, max_lags = 2, seasons = 2, breaks = 12),
    autoreg_test(lake, xreg = rep(c(1, 4, 2), 8)), kpss_test(lake, lags = 2),
    autoreg_test(data.frame(year = 1:24, lake), time = 1), unit_root(lake, replicates = 19)
  )
  for (call in calls) {
    run <- function(call) {
      value <- with_seed(1, eval(call))
      if (is.list(value) && !is.null(value$p.value)) value$p.value else value
    }
    for (name in setdiff(names(call), c("", "deterministic", "method"))) {
      wide <- replace(call, name, list(bit64::as.integer64(eval(call[[name]]))))
      outcome <- tryCatch(run(wide), error = conditionMessage)
      if (is.character(outcome)) {
        expect_match(outcome, paste0("`", name, "`.*integer64"), info = deparse1(call))
      } else {
        expect_identical(outcome, run(call), info = paste(deparse1(call), name))
      }
    }
  }
  expect_identical(
    pfou(bit64::as.integer64(c(-3, NA)), bit64::as.integer64(-1)), pfou(c(-3, NA), -1)
  )
})

test_that("a formula reads integer64 series as their numbers", {
  skip_if_not_installed("bit64")
  cents <- as.data.frame(round(100 * EuStockMarkets[1:100, 1:2]))
  wide <- list2DF(lapply(cents, bit64::as.integer64))
  slopes <- function(...) coint_test(..., statistic = "coefficient")$coefficients
  expect_identical(slopes(DAX ~ SMI, wide), slopes(DAX ~ SMI, cents))
  expect_identical(with(wide, slopes(DAX ~ SMI)), slopes(DAX ~ SMI, cents))
})

test_that("a compact sequence is read without being expanded", {
  is_compact <- function(x) {
    grepl("(compact)", capture.output(.Internal(inspect(x)))[1L], fixed = TRUE)
  }
  q <- -300:-1
  n <- as.double(11:310)
  expect_identical(pautoreg(q, n = n), pautoreg(-301 + 1:300 / 1, n = 10 + 1:300 / 1))
  expect_true(is_compact(q) && is_compact(n))
})

test_that("names come from where pt() takes them", {
  shapes <- list(1, c(a = 3), c(b = 4, c = 5), matrix(3:4, 1L))
  for (x in shapes) {
    for (parameter in shapes) {
      expected <- attributes(pt(x, parameter))
      expect_identical(attributes(pautoreg(-x, n = 9 * parameter)), expected)
      expect_identical(attributes(dfou(-x, span = parameter)), expected)
      expect_identical(attributes(pquadform(x, 1:2, sd = parameter)), expected)
    }
  }
})

test_that("the difference of two chi-squares has a pole at zero, and of more has none", {
  expect_identical(dquadform(0, c(1, -1)), Inf)
  expect_identical(dquadform(0, c(3, -1), df = 0.5, ncp = 2, log = TRUE), Inf)
  expect_relative(dquadform(1e-6, c(1, -1)), besselK(5e-7, 0) / (2 * pi), 1e-9)
  expect_relative(dquadform(0, c(1, -1), df = 2), 1 / 4, 1e-9)
})
