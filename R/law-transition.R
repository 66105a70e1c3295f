# From the unit root to the normal and the Cauchy law: Hisamatsu.

#' The passage from the unit root to the normal and Cauchy laws
#'
#' The limit law of \eqn{n(\hat\rho - \rho)}{n(rho_hat - rho)} at
#' \eqn{\rho = 1 + cm / n}{rho = 1 + cm / n}, rescaled so that it has a limit as `m` grows. It is
#' divided by \eqn{\sqrt{-2cm}}{sqrt(-2cm)} for \eqn{c < 0}, and tends to the standard normal law;
#' by \eqn{2cm \exp(-cm)}{2cm exp(-cm)} for \eqn{c > 0}, and tends to the Cauchy law; and by 1 for
#' \eqn{c = 0}, where every method gives the Dickey-Fuller law.
#'
#' `"expansion"` adds one term to the limit. For \eqn{c < 0} the distribution function is
#' \deqn{\Phi(x) + \phi(x)(1 + x^2) / \sqrt{-2cm},}{Phi(x) + phi(x)(1 + x^2) / sqrt(-2cm),}
#' and for \eqn{c > 0} the density is
#' \deqn{1 / (\pi(1 + x^2)) + 2x(1 - x^2)(cm - 1)\exp(-cm) / (\pi(1 + x^2)^2).}{1 /
#'   (pi(1 + x^2)) + 2x(1 - x^2)(cm - 1) exp(-cm) / (pi(1 + x^2)^2).}
#' The second term of that density has no integral from \eqn{-\infty}{-Inf}, so the distribution
#' function is the exact one at 0 plus the integral from 0. It is good for \eqn{|x|} well below
#' \eqn{\exp(cm) / (cm)}{exp(cm) / (cm)}. Both expansions are signed: values out of range are
#' returned as they are, with a warning, and a quantile is the solution nearest to 0.
#'
#' @inheritParams nearunit_laws
#' @param c A numeric vector: negative for a stationary root, positive for an explosive one.
#' @param m A numeric vector of positive multipliers. The laws depend only on `c * m`, which must be
#'   between -1e8 and 300.
#' @param method A string: `"exact"`, `"expansion"` or `"limit"`.
#' @return A numeric vector. See [nearunit_laws] for the conventions.
#' @references Hisamatsu, H. Asymptotic theory of unit roots and its applications (in Japanese).
#'   Equations 26 and 48.
#' @seealso [pautoreg()]
#' @examples
#' ptransition(-1.645, c = -5, m = c(1, 30, 1000))
#' ptransition(1, c = 5, m = c(1, 2, 30))
#' @name transition
NULL

transition_law <- function(c, m, method) {
  check_not_function(c)
  describe_law("transition", list(c = c, m = m), list(method = method))
}

#' @rdname transition
#' @export
dtransition <- function(x, c, m = 1, method = c("exact", "expansion", "limit"), log = FALSE,
                        control = inversion_control()) {
  law_density(transition_law(c, m, method), x, log, control)
}

#' @rdname transition
#' @export
ptransition <- function(q, c, m = 1, method = c("exact", "expansion", "limit"), lower.tail = TRUE,
                        log.p = FALSE, control = inversion_control()) {
  law_probability(transition_law(c, m, method), q, lower.tail, log.p, control)
}

#' @rdname transition
#' @export
qtransition <- function(p, c, m = 1, method = c("exact", "expansion", "limit"), lower.tail = TRUE,
                        log.p = FALSE, control = inversion_control()) {
  law_quantile(transition_law(c, m, method), p, lower.tail, log.p, control)
}

#' @rdname transition
#' @export
rtransition <- function(nn, c, m = 1, method = c("exact", "expansion", "limit"),
                        control = inversion_control()) {
  law_random(transition_law(c, m, method), nn, control)
}
