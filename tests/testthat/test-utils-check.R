test_that("an option takes any letter case, a prefix, and other software's spellings", {
  choose <- function(words, choices) {
    vapply(words, choose_option, "", choices, "option", USE.NAMES = FALSE)
  }
  expect_identical(
    choose(c("NC", "n", "drift", "Const", "Level", "mu", "ct", "tau"), deterministic_choices),
    rep(deterministic_choices, c(2L, 4L, 2L))
  )
  kinds <- c("level", "slope", "both")
  expect_identical(choose(c("intercept", "Trend", "ct"), kinds), kinds)
  expect_identical(choose(c("AIC", "SIC", "MAIC"), lag_criteria), c("aic", "bic", "maic"))
  expect_identical(choose(c("Z-tau", "Z-alpha"), c("t", "coefficient")), c("t", "coefficient"))
  sides <- c("stationary", "explosive", "two.sided")
  expect_identical(choose(c("less", "greater", "two-sided"), sides), sides)
})

test_that("a whole word prevails over a prefix, and a prefix over a spelling", {
  expect_identical(choose_option("T", c("trace", "t"), "option"), "t")
  expect_identical(choose_option("mu", c("constant", "multiple"), "option"), "multiple")
  for (word in list("e", "", NA_character_, "drift", "nc", c("exact", "exact"), 1)) {
    expect_error(choose_option(word, c("exact", "expansion", "naive"), "option"), "must be one of")
  }
})

test_that("spellings reach the laws and the tests", {
  expect_identical(ptau(-2, deterministic = "CT"), ptau(-2, deterministic = "trend"))
  expect_identical(pkpss(0.3, deterministic = "Level"), pkpss(0.3, deterministic = "constant"))
  expect_identical(
    autoreg_test(Nile, "drift", "AIC", "tau")$p.value,
    autoreg_test(Nile, "constant", "aic", "t")$p.value
  )
})
