# The limit law of the Dickey-Fuller t-statistic.

#' The Dickey-Fuller t-statistic
#'
#' Density, distribution function, quantiles and random draws for the limit of the t-statistic for
#' a unit root, when the root is `1 + c / n` and the series starts on its deterministic part.
#'
#' `detrend = "gls"` gives the DF-GLS statistic of Elliott, Rothenberg and Stock (1996), with their
#' \eqn{\bar c = -13.5} for a trend. With a constant it has the law of `deterministic = "none"`.
#'
#' The statistic is not a ratio of quadratic forms, so each probability is an integral of
#' inversions. The absolute error is below 1e-9, and the relative error of either tail below 1e-6,
#' on the log scale too. A tail below 1e-4 takes some milliseconds, many times what the body does.
#' `control` can loosen these tolerances but not tighten them.
#'
#' @inheritParams nearunit_laws
#' @param c A numeric vector of local parameters, from -200 to 5.
#' @param deterministic A string: `"none"`, or a fitted `"constant"`, or a constant and `"trend"`.
#' @param detrend A string: `"ols"` or `"gls"`.
#' @return A numeric vector. See [nearunit_laws] for the conventions.
#' @references Elliott, G., Rothenberg, T. J. and Stock, J. H. (1996). Efficient tests for an
#'   autoregressive unit root. *Econometrica*, 64, 813-836.
#' @seealso [autoreg_test()], [autoreg_power()]
#' @examples
#' qtau(c(0.01, 0.05, 0.1), deterministic = "constant")
#' ptau(c(-20, -40, -100), deterministic = "trend", log.p = TRUE)
#' @name tau
NULL

tau_in_range <- function(arguments) list(c = arguments$c >= -200 & arguments$c <= 5)

# The detrending as src/mgf-detrended.h numbers it.
tau_kind <- function(deterministic, detrend) {
  terms <- count_terms(deterministic)
  if (choose_option(detrend, c("ols", "gls"), "detrend") == "ols") {
    return(terms)
  }
  if (terms == 2L) 3L else 0L # GLS leaves no trace of a constant in the limit
}

tau_law <- function(c, deterministic, detrend) {
  check_not_function(c)
  kind <- tau_kind(deterministic, detrend)
  compose_law(list(c = c), tau_in_range, function(model, control) {
    tau_member(tau_model(model$c, kind), control)
  })
}

# The shared contour is quick, and has an absolute error. Each value that it cannot serve, or finds
# to be in a tail, gets contours of its own. Asking for one rule by name means those throughout.
tau_member <- function(model, control) {
  shared <- if (control$rule == "auto") shared_tau(model) else function(q, ...) NA * q
  log_odds <- function(q) {
    lower <- shared(q, density = FALSE)
    is_body <- (lower > 1e-4 & lower < 1 - 1e-4) %in% TRUE
    result <- q
    result[is_body] <- stats::qlogis(lower[is_body])
    for (i in which(!is_body & is.finite(q))) {
      is_left <- if (is.na(lower[i])) q[i] < model$centre else lower[i] < 0.5
      tail <- tau_integral(model, q[i], if (is_left) "lower" else "upper", control)
      if (isTRUE(tail > log(0.99))) {
        is_left <- !is_left
        tail <- tau_integral(model, q[i], if (is_left) "lower" else "upper", control)
      }
      result[i] <- stats::qlogis(tail, lower.tail = is_left, log.p = TRUE)
    }
    result
  }
  list(
    density = function(x, log) {
      value <- shared(x, density = TRUE)
      is_body <- (value > 1e-3) %in% TRUE
      result <- replace(rep(-Inf, length(x)), is_body, log(value[is_body]))
      for (i in which(!is_body & is.finite(x))) {
        result[i] <- tau_integral(model, x[i], "density", control)
      }
      if (log) result else exp(result)
    },
    cdf = function(q, lower, log) stats::plogis(log_odds(q), lower.tail = lower, log.p = log),
    quantile = function(p, lower, log) {
      score <- function(odds) sign(odds) * (sqrt(2 * abs(odds) + 1.6) - sqrt(1.6))
      target <- score(stats::qlogis(p, lower.tail = lower, log.p = log))
      solve_increasing(function(q) score(log_odds(q)), target, model$centre + target)
    }
  )
}

#' @rdname tau
#' @export
dtau <- function(x, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), log = FALSE, control = inversion_control()) {
  law_density(tau_law(c, deterministic, detrend), x, log, control)
}

#' @rdname tau
#' @export
ptau <- function(q, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), lower.tail = TRUE, log.p = FALSE,
                 control = inversion_control()) {
  law_probability(tau_law(c, deterministic, detrend), q, lower.tail, log.p, control)
}

#' @rdname tau
#' @export
qtau <- function(p, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), lower.tail = TRUE, log.p = FALSE,
                 control = inversion_control()) {
  law_quantile(tau_law(c, deterministic, detrend), p, lower.tail, log.p, control)
}

#' @rdname tau
#' @export
rtau <- function(nn, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), control = inversion_control()) {
  law_random(tau_law(c, deterministic, detrend), nn, control)
}
