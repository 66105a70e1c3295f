# Power and sample size for unit-root tests in the AR(1).

#' Power of unit-root tests in an autoregression
#'
#' `autoreg_power()` is the probability that a test of \eqn{\rho = 1} rejects.
#' `autoreg_sample_size()` is the least number of regression rows at which the coefficient test
#' reaches a given power, from a start at zero.
#'
#' The coefficient test uses \eqn{n(\hat\rho - 1)}, with the exact critical value for the same `n`,
#' `gamma` and deterministic terms. A unit root has no stationary start, so the critical value is
#' always that of a fixed one. With a fitted constant it does not depend on the start; without one
#' it is that for `gamma`, even if the series under the alternative has a stationary start.
#'
#' The other tests are taken in the limit, from a zero start, for `c` from -200 to 5. `"t"` and
#' `"dfgls"` use [ptau()]. `"envelope"` is the power of the best invariant test against each `c`
#' (Elliott, Rothenberg and Stock, 1996), which no test can exceed. It is one-sided, and `c` must
#' lie on the side of the `alternative`.
#'
#' @inheritParams autoreg
#' @param level A numeric vector of significance levels.
#' @param alternative A string: `"stationary"`, `"explosive"` or `"two.sided"` (equal tails).
#' @param test A string: `"coefficient"`, `"t"`, `"dfgls"` or `"envelope"`.
#' @param rho A numeric vector of roots. In `autoreg_power()` it may be `NULL`, and otherwise takes
#'   the place of `c`. `autoreg_sample_size()` tests against the explosive alternative where it is
#'   above 1.
#' @param power A numeric vector of powers to reach, below 1.
#' @return A numeric vector, as long as the recycled arguments. A sample size is `Inf` if 1e15 rows
#'   would not do.
#' @examples
#' autoreg_power(rho = c(0.8, 0.9, 0.95), n = 100, deterministic = "constant")
#' autoreg_sample_size(c(0.9, 0.99))
#' @export
autoreg_power <- function(c = 0, n = Inf, gamma = 0, deterministic = "none", start = "fixed",
                          level = 0.05, alternative = "stationary",
                          test = c("coefficient", "t", "dfgls", "envelope"), rho = NULL) {
  check_not_function(c)
  test <- choose_option(test, c("coefficient", "t", "dfgls", "envelope"), "test")
  if (test != "coefficient") {
    if (!is.null(rho) || !isTRUE(all(n == Inf, gamma == 0)) || is_stationary_start(start)) {
      refuse(
        "The power of `test = \"", test, "\"` is known in the limit, from a zero start.\n",
        "Give `c`, and leave `n`, `gamma`, `start` and `rho` at their defaults."
      )
    }
    arguments <- recycle(list(c = c, level = level, n = n, gamma = gamma))
    return(limit_power(arguments[1:2], deterministic, alternative, test))
  }
  law <- autoreg_law(c, n, gamma, deterministic, start, rho = rho)
  # With a constant the law is continuous at the unit root, whatever the start.
  is_continuous <- count_terms(deterministic) > 0L
  has_unit_root <- function(model) if (is.null(rho)) model$c == 0 else model$rho == 1
  screened <- screen_law(law, list(level = level), level_in_range, function(model, culprits) {
    is_continuous & culprits == "start" & has_unit_root(model)
  })
  model <- screened$arguments
  is_null <- has_unit_root(model)

  power <- rejection_probability(
    null = model[c("n", "gamma")],
    null_quantile = function(p, null, lower) {
      qautoreg(p, 0, null$n, null$gamma, deterministic, lower.tail = lower)
    },
    cdf = function(q, lower) {
      options <- list(deterministic = deterministic, start = start, lower.tail = lower)
      do.call(pautoreg, c(list(replace(q, is_null, NA)), model[1:3], options))
    },
    level = model$level,
    alternative = alternative
  )
  fill_usable(screened, ifelse(is_null, model$level, power))
}

#' @rdname autoreg_power
#' @export
autoreg_sample_size <- function(rho, power = 0.8, deterministic = "constant", level = 0.05) {
  count_terms(deterministic)
  arguments <- recycle(list(rho = rho, power = power, level = level))
  screened <- screen_parameters(arguments, list(
    rho = arguments$rho >= -1 & arguments$rho <= 1e6,
    power = arguments$power >= 0 & arguments$power < 1,
    level = arguments$level > 0 & arguments$level < 1
  ))
  sizes <- .mapply(function(rho, power, level) {
    alternative <- if (rho > 1) "explosive" else "stationary"
    least_sufficient(function(n) {
      if (rho > 1 && n * log(rho) > 300) {
        return(TRUE) # beyond the range of the law, where the test is sure to reject
      }
      power <= autoreg_power(
        n = n, rho = rho, deterministic = deterministic, level = level, alternative = alternative
      )
    })
  }, screened$arguments, NULL)
  fill_usable(screened, as.double(sizes))
}
