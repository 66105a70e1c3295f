# The calls that the notes of a result advise.
advised <- function(result) {
  found <- regexpr("(?<=Use `).*(?=`)", result$notes, perl = TRUE)
  lapply(regmatches(result$notes, found), str2lang)
}

expect_mended <- function(result, finding) {
  found <- grep(finding, result$notes)
  testthat::expect_length(found, 1L)
  result$notes <- result$notes[found]
  mended <- eval(advised(result)[[1L]], parent.frame())
  testthat::expect_false(any(grepl(finding, mended$notes)))
}

test_that("each fault gets a note, whose call mends it", {
  set.seed(1)
  ar2 <- arima.sim(list(ar = c(0.6, 0.3)), 500)
  falling <- cumsum(rnorm(100, sd = rep(c(4, 1), c(20, 80))))
  averaged <- cumsum(arima.sim(list(ma = -0.8), 400))
  dated <- data.frame(date = seq(as.Date("1974-01-01"), by = "month", length.out = 72), c(ldeaths))
  for (analyse in list(autoreg_test, autoreg_fit)) {
    expect_mended(analyse(log(UKgas), "trend"), "seasonal, with period 4")
    expect_mended(analyse(dated), "seasonal, with period 12")
    expect_mended(analyse(LakeHuron), "autocorrelated")
    expect_mended(analyse(ar2), "autocorrelated")
    expect_mended(analyse(falling), "variance changes: after position (19|2[012])")
    expect_mended(analyse(averaged, lags = "bic"), "moving average")
    expect_mended(analyse(falling, lags = 8, inference = "limit"), "so many lags")
  }
  quarterly <- ts(cumsum(rnorm(200)) + c(2, 0, -3, 1), frequency = 4)
  expect_mended(locstat_test(quarterly), "seasonal")
  expect_mended(autoreg_fit(autoreg_sim(80, rho = 1.08)), "rejected as too low")
})

test_that("an outlier is placed in the series' own time", {
  y <- ts(with_seed(2L, cumsum(replace(rnorm(100), 41, 12))), start = 1960, frequency = 4)
  for (result in list(autoreg_test(y), autoreg_fit(y, lags = 2), locstat_test(y))) {
    expect_match(result$notes, "position 41 (1970 Q1) is an outlier", fixed = TRUE)
  }
})

test_that("the advice keeps the user's other arguments", {
  test <- autoreg_test(log(UKgas), "trend", statistic = "t", alternative = "two")
  expected <- quote(autoreg_test(
    log(UKgas), deterministic = "trend", lags = "maic", statistic = "t", alternative = "two.sided"
  ))
  expect_identical(advised(test)[[1L]], expected)
  expect_output(print(test), "Note: The residuals are seasonal")
})

test_that("the check for autocorrelation is the F-test of one more lag", {
  fitted <- new_autoregression(as.double(LakeHuron), plain_design("constant", 98), 0)
  finding <- find_autocorrelation(regression_at(fitted), rep(1, 97))
  y <- embed(as.double(LakeHuron), 14L)
  p <- anova(lm(y[, 1L] ~ y[, 2L]), lm(y[, 1L] ~ y[, 2:3]))[2L, "Pr(>F)"]
  expect_match(finding, format(p, digits = 1L), fixed = TRUE)
})

test_that("the likelihood of a moving average is that of arima()", {
  changes <- diff(as.double(Nile))
  ours <- vapply(c(-0.9, -0.4), moving_average_fit, c(0, 0), changes, matrix(0, 99L, 0L))
  fits <- lapply(c(-0.9, -0.4), function(theta) {
    arima(changes, c(0, 0, 1), include.mean = FALSE, fixed = theta, transform.pars = FALSE)
  })
  expect_equal(diff(ours[1L, ]), 2 * (fits[[2L]]$loglik - fits[[1L]]$loglik))
  expect_equal(ours[2L, 1L], fits[[1L]]$sigma2)
})

test_that("clean series rarely get a note", {
  skip_on_cran()
  set.seed(3)
  noted <- function(draw, terms = "constant") {
    mean(replicate(400, length(autoreg_test(draw(), terms)$notes) > 0L))
  }
  expect_lt(noted(function() ts(cumsum(rnorm(100)), frequency = 12), "trend"), 0.1)
  expect_lt(noted(function() cumsum(rnorm(25))), 0.1)
  expect_lt(noted(function() rnorm(100)), 0.1)
})

test_that("notes are a column when there are many series", {
  tests <- autoreg_test(cbind(lake = LakeHuron, walk = with_seed(1L, cumsum(rnorm(98)))))
  expect_identical(grepl("autocorrelated", tests$notes), c(TRUE, FALSE))
  expect_identical(tests$notes[2L], NA_character_)
  expect_identical(tests$inference, c("exact", "exact"))
})
