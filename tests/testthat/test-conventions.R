# The conventions of ?nearunit_laws, on every family and on each route through it.

# Each has a model, then one parameter that recycles with a value out of its range.
family <- function(name, given, ...) list(name = name, model = given, invalid = list(...))
families <- list(
  fou = family("fou", list(alpha = -1), span = -1),
  "fou least squares" = family("fou", list(estimator = "ols"), span = -1),
  autoreg = family("autoreg", list(n = 20), gamma = Inf),
  edgeworth = family("autoreg", list(n = 200, method = "edgeworth"), gamma = Inf),
  stochastic = family("autoreg", list(n = 50, gamma = 0.5, method = "stochastic"), c = 21),
  transition = family("transition", list(c = -5), m = 0),
  "normal expansion" = family("transition", list(c = -50, method = "expansion"), m = 0),
  "Cauchy expansion" = family("transition", list(c = 8, method = "expansion"), m = 0),
  "transition limit" = family("transition", list(c = 5, method = "limit"), m = 0),
  tau = family("tau", list(deterministic = "constant"), c = 6),
  quadform = family("quadform", list(weights = c(1, -2), df = 3), sd = -1),
  locstat = family("locstat", list(volatility = c(1, 2)))
)

caller <- function(family) {
  function(prefix, first, ...) {
    previous <- options(warnPartialMatchDollar = TRUE)
    on.exit(options(previous))
    do.call(paste0(prefix, family$name), c(list(first), family$model, list(...)))
  }
}

for (label in names(families)) {
  law <- caller(families[[label]])
  invalid <- families[[label]]$invalid

  test_that(paste(label, "keeps the shape of its first argument, and its missing values"), {
    x <- matrix(c(NA, NaN, 0.3, 0.6), 2, dimnames = list(c("a", "b"), NULL))
    for (prefix in c("d", "p", "q")) {
      value <- expect_silent(law(prefix, structure(x, error = 1, status = "ok")))
      expect_identical(attributes(value), attributes(x))
      expect_same(value[1:2], c(NA, NaN))
      expect_identical(law(prefix, numeric()), numeric())
    }
    expect_identical(law("p", TRUE), law("p", 1L))
  })

  test_that(paste(label, "is exact at the ends, and q undoes p, in every mode"), {
    q <- c(-Inf, -1, Inf)
    for (lower in c(TRUE, FALSE)) {
      for (log in c(TRUE, FALSE)) {
        p <- law("p", q, lower.tail = lower, log.p = log)
        expect_identical(p[-2L], pnorm(q[-2L], lower.tail = lower, log.p = log))
        expect_equal(law("q", p, lower.tail = lower, log.p = log), q, tolerance = 1e-5)
      }
    }
  })

  test_that(paste(label, "names what is wrong"), {
    expect_error(law("p", "1"), "`q` must be numeric")
    expect_error(law("p", 1, lower.tail = NA), "lower.tail")
    expect_error(law("d", 1, log = 1), "`log`")
    expect_error(law("p", 1, control = structure(list(), class = "nearunit_control")), "control")
    expect_same(expect_one_warning(law("q", c(-1, 2)), "`p`"), c(NaN, NaN))
    expect_error(law("r", 1e12), "`nn`")
    expect_error(law("r", 1:1e9), "`nn`")
  })

  if (length(invalid) == 0L) next
  test_that(paste(label, "recycles a parameter, and warns once if it is out of range"), {
    name <- names(invalid)
    with_value <- function(prefix, first, value) {
      do.call(law, c(list(prefix, first), stats::setNames(list(value), name)))
    }
    for (prefix in c("d", "p", "q")) {
      value <- expect_one_warning(with_value(prefix, 0.3, c(invalid[[1L]], NA)), name)
      expect_same(value, c(NaN, NA))
      expect_identical(with_value(prefix, 0.3, numeric()), numeric())
      expect_error(with_value(prefix, 0.3, sin), paste0("`", name, "` must be numeric"))
    }
    expect_length(with_value("r", 2, matrix(1, 2, 3)), 2L)
    expect_error(with_value("r", 2, numeric()), paste0("`", name, "` has length zero"))
  })
}

test_that("a function for `c` is refused by name where a number is needed", {
  takers <- list(pautoreg, rautoreg, ptau, ptransition, autoreg_sim)
  for (f in takers) expect_error(f(1, c = sin), "`c` must be")
  for (f in list(autoreg_power, autoreg_moments)) expect_error(f(c = sin), "`c` must be")
  expect_error(autoreg_mgf(0, 0, c = sin), "`c` must be")
})

test_that("input beyond a limit is refused before it is copied", {
  huge <- 1:1e9
  for (f in list(autoreg_sim, fou_sim, locstat_sim)) expect_error(f(1e9), "`n")
  for (f in list(autoreg_test, autoreg_fit, fou_test, fou_fit, locstat_test, locstat_estimate)) {
    expect_error(f(huge), "too long")
  }
  expect_error(autoreg_test(Nile, lags = 1e6), "`lags`")
  expect_error(fou_test(Nile, replicates = 1e9), "`replicates`")
  expect_error(pquadform(1, huge), "`weights`")
  expect_error(plocstat(1, volatility = huge), "`volatility` has 1,000,000,000 values")
  expect_error(locstat_sim(10, ma = huge), "`ma`")
  expect_error(locstat_estimate(Nile, weight = huge), "`weight`")
  expect_length(rquadform(2, 1, sd = huge), 2L)
})

test_that("an expansion warns when its logarithm is lost to underflow", {
  expect_one_warning(ptransition(-100, -5, method = "expansion", log.p = TRUE), "precision")
  expect_one_warning(dtransition(-100, -5, method = "expansion", log = TRUE), "precision")
})

test_that("a transform at no complex points is complex", {
  expect_identical(fou_mgf(numeric(), 1i), complex())
})

test_that("draws of a quadratic form warn once", {
  expect_same(expect_one_warning(rquadform(2, 1, df = -1, sd = -1), "`df`"), c(NaN, NaN))
})

test_that("a profile's own warning is passed on once, and a list of its values is read", {
  noisy <- function(t) {
    warning("a remark")
    -1
  }
  expect_one_warning(plocstat(0, c = noisy), "a remark")
  expect_equal(plocstat(0, c = as.list), plocstat(0, c = identity))
  expect_error(plocstat(0, c = NA), "`c` is missing")
})

test_that("locstat_power() screens its roots, and takes only the model in its dots", {
  power <- expect_one_warning(locstat_power(c(NA, NaN, Inf, 0)), "`c`")
  expect_same(power[1:3], c(NA, NaN, NaN))
  expect_equal(power[4L], 0.05)
  expect_error(locstat_power(-5, log.p = TRUE), "`log.p` does not describe")
})

test_that("fou_sim() refuses a unit of time that overflows", {
  expect_error(fou_sim(3, -1e300, span = 1e300), "unit of time")
  expect_error(fou_sim(3, span = 1e-320), "unit of time")
})
