# Power and sample size for unit-root tests in the AR(1).

#' Power of unit-root tests in an autoregression
#'
#' `autoreg_power()` is the probability that a test of \eqn{\rho = 1}{rho = 1} rejects.
#' `autoreg_sample_size()` is the least number of regression rows at which a test reaches a given
#' power.
#'
#' **Their defaults differ.** `autoreg_power()` fits no deterministic terms, as [pautoreg()] does,
#' and `autoreg_sample_size()` fits a constant, as [autoreg_test()] does. Give both the same
#' `deterministic`, and each undoes the other.
#'
#' The coefficient test uses \eqn{n(\hat\rho - 1)}{n(rho_hat - 1)}, and `"t"` and `"dfgls"` use
#' [ptau()], within its range. Each has the exact critical value for the same `n`, `gamma` and
#' deterministic terms. A unit root has no stationary start, so the critical value is always that of
#' a fixed one. With a fitted constant it does not depend on the start; without one it is that for
#' `gamma`, even if the series under the alternative has a stationary start. In a finite sample the
#' power of a t-test has an absolute error of 1e-7, and takes about a tenth of a second.
#'
#' `"envelope"` is the power of the best invariant test against each root, for one who knows the
#' start's law and the scale of the noise (Elliott, Rothenberg and Stock, 1996). No test can exceed
#' it. It is one-sided, so the root must lie on the side of the `alternative`. With a stationary
#' start it needs a constant.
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
#' autoreg_power(rho = 0.9, n = 100, deterministic = "constant", test = "dfgls", gamma = 0:1)
#'
#' rows <- autoreg_sample_size(c(0.9, 0.99))
#' rows
#' autoreg_power(rho = c(0.9, 0.99), n = rows, deterministic = "constant")
#' @export
autoreg_power <- function(c = 0, n = Inf, gamma = 0, deterministic = "none", start = "fixed",
                          level = 0.05, alternative = "stationary",
                          test = c("coefficient", "t", "dfgls", "envelope"), rho = NULL) {
  check_not_function(c)
  test <- choose_option(test, power_tests, "test")
  parameters <- autoreg_parameters(c, n, gamma, rho)
  model_power(parameters, level, test, deterministic, start, alternative)
}

#' @rdname autoreg_power
#' @export
autoreg_sample_size <- function(rho, power = 0.8, deterministic = "constant", level = 0.05,
                                test = c("coefficient", "t", "dfgls", "envelope"), gamma = 0,
                                start = "fixed") {
  test <- choose_option(test, power_tests, "test")
  least <- 3 + (test == "t" && count_terms(deterministic) == 2L)
  is_stationary <- is_stationary_start(start)
  law <- autoreg_law(0, 3, gamma, deterministic, start, rho = rho)
  elements <- valid_law_elements(law, list(power = power, level = level), function(model) {
    list(
      rho = model$rho >= -1, power = model$power >= 0 & model$power < 1,
      level = model$level > 0 & model$level < 1
    )
  }, exempt = function(model, culprits) is_stationary & culprits == "start" & model$rho == 1)
  sizes <- .mapply(function(rho, n, gamma, power, level) {
    alternative <- if (rho > 1) "explosive" else "stationary"
    suffices <- function(test) {
      function(n) {
        parameters <- list(rho = rho, n = n, gamma = gamma)
        # Beyond the range of its law, a test is as good as sure to reject.
        (rho > 1 && n * log(rho) > if (test == "coefficient") 300 else 10) ||
          power <= model_power(parameters, level, test, deterministic, start, alternative)
      }
    }
    if (rho == 1) {
      return(if (power <= level) least else Inf)
    }
    guess <- least_sufficient(suffices("coefficient"), 3, 3)
    if (test == "coefficient") guess else least_sufficient(suffices(test), least, guess)
  }, elements$arguments, NULL)
  fill_usable(elements, as.double(sizes))
}

power_tests <- c("coefficient", "t", "dfgls", "envelope")

# The law of a test's statistic, for the root, `n` and `gamma` in `parameters`.
statistic_law <- function(parameters, test, deterministic, start) {
  arguments <- c(parameters, deterministic = list(deterministic), start = list(start))
  if (test == "coefficient") {
    return(do.call(autoreg_law, arguments))
  }
  do.call(tau_law, c(arguments, detrend = if (test == "t") "ols" else "gls"))
}

model_power <- function(parameters, level, test, deterministic, start, alternative) {
  tails <- rejection_tails(match_alternative(alternative))
  has_constant <- count_terms(deterministic) > 0L
  excess <- function(model) if (is.null(model$rho)) model$c else model$rho - 1
  if (test == "envelope") check_envelope(tails, has_constant, start)
  elements <- valid_law_elements(
    statistic_law(parameters, test, deterministic, start), list(level = level),
    in_range = function(model) {
      is_on_side <- test != "envelope" | excess(model) * (1 - 2 * tails[[1L]]) >= 0
      c(stats::setNames(list(is_on_side), names(model)[1L]), level_in_range(model))
    },
    # With a constant the law is continuous at the unit root, whatever the start.
    exempt = function(model, culprits) has_constant & culprits == "start" & excess(model) == 0
  )
  power <- elements$arguments$level
  is_apart <- abs(excess(elements$arguments)) > if (test == "envelope") 1e-14 else 0
  model <- lapply(elements$arguments[1:3], `[`, is_apart)
  power[is_apart] <- if (test == "envelope") {
    envelope_power(model, power[is_apart], deterministic, start)
  } else {
    rejection_probability(
      null = list(n = model$n, gamma = if (has_constant) 0 * model$gamma else model$gamma),
      null_quantile = function(p, null, lower) {
        law_quantile(statistic_law(c(c = 0, null), test, deterministic, "fixed"), p, lower)
      },
      cdf = function(q, lower) {
        power_tail(statistic_law(model, test, deterministic, start), q, lower)
      },
      level = power[is_apart],
      alternative = alternative
    )
  }
  fill_usable(elements, power)
}

# A tiny power on the wrong side of a t-test has an absolute error, which is all that a power needs.
power_tail <- function(law, q, lower) {
  if (law$key != "tau") {
    return(law_probability(law, q, lower))
  }
  tail <- suppressWarnings(
    law_probability(law, q, lower, control = inversion_control(details = TRUE))
  )
  is_rough <- attr(tail, "status") != "ok" & !attr(tail, "error") %in% 0
  errors <- attr(tail, "error")[is_rough]
  if (!isTRUE(all(errors < 1e-7))) {
    caution(
      "Full precision was not reached: a power has an error near ", signif(max(errors), 1L), "."
    )
  }
  as.vector(tail)
}
