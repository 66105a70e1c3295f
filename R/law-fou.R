# The laws of drift estimators in the fractional Ornstein-Uhlenbeck process: Tanaka (2011).

#' Drift estimators in the fractional Ornstein-Uhlenbeck process
#'
#' Density, distribution function, quantiles and random draws for estimators of \eqn{\alpha}{alpha}
#' in \eqn{dY = \alpha Y dt + dB_H}{dY = alpha Y dt + dB_H}, observed continuously from
#' \eqn{Y(0) = 0} to time `span`. \eqn{B_H} is fractional Brownian motion.
#'
#' Let \eqn{U} and \eqn{V} be the statistics for which the log likelihood is
#' \eqn{\alpha U - \alpha^2 V / 2}{alpha U - alpha^2 V / 2}. The maximum likelihood estimate
#' (`"mle"`) is \eqn{U / V}. The minimum contrast estimate (`"mce"`) is \eqn{-span / (2V)}, which is
#' always negative. Both laws are the same for `hurst` and `1 - hurst`, and that of `span` times the
#' estimate depends on `alpha` and `span` only through their product.
#'
#' With a large explosive drift the estimate is closer to `alpha` than doubles are to each other.
#' Use `center = TRUE` there.
#'
#' @section Least squares:
#' Write \eqn{M} for the span and \eqn{S = \int Y^2 dt}{S = integral of Y^2 dt}. The `"pathwise"`
#' estimate is \eqn{Y(M)^2 / (2S)}. `"ols"` takes from its numerator the term that makes the
#' stochastic integral one of mean zero; that term holds the true \eqn{\alpha}{alpha}, so it has a
#' law but cannot be computed from data. `"moment"` is
#' \eqn{-(S / (M H \Gamma(2H)))^{-1 / (2H)}}{-(S / (M H Gamma(2H)))^(-1 / (2H))}.
#'
#' These three need `hurst` of at least 0.5, and `alpha * span` between -200 and 8. Their laws come
#' from the eigenvalues of the covariance on ever larger Legendre bases, extrapolated to an absolute
#' error of 1e-6; below `alpha * span = -100` that may be missed, with a warning. Logarithms and
#' quantiles warn where a tail has fewer than three digits, near 1e-12. Each distinct model costs
#' from a tenth of a second to a second, which a vector of values shares.
#'
#' @inheritParams nearunit_laws
#' @param alpha A numeric vector of drifts: negative is stationary, 0 a unit root.
#'   `alpha * span` must be between -1e8 and 300.
#' @param hurst A numeric vector of Hurst indices, above 0 and below 1.
#' @param span A numeric vector of positive lengths of time.
#' @param estimator A string: `"mle"`, `"mce"`, `"ols"`, `"pathwise"` or `"moment"`.
#' @param center A logical flag: is the law that of the estimate less `alpha`?
#' @return A numeric vector. See [nearunit_laws] for the conventions.
#' @references Tanaka, K. (2011). Distributions of the maximum likelihood and minimum contrast
#'   estimators associated with the fractional Ornstein-Uhlenbeck process. Hitotsubashi University
#'   discussion paper.
#' @seealso [fou_test()], [fou_power()], [fou_moments()], [fou_mgf()]
#' @examples
#' qfou(c(0.01, 0.05, 0.1), hurst = 0.7)
#' pfou(-5000, hurst = 0.7, log.p = TRUE)
#' curve(dfou(x, alpha = -3, hurst = 0.7), -20, 3)
#' @name fou
NULL

fou_estimators <- c("mle", "mce", "ols", "pathwise", "moment")

fou_law <- function(alpha = 0, hurst = 0.5, span = 1, estimator = "mle", center = FALSE) {
  place <- .Call(C_match_option, estimator, fou_estimators, "estimator")
  parameters <- list(alpha = alpha, hurst = hurst, span = span)
  options <- list(estimator = fou_estimators[place], center = center)
  if (place > 2L) {
    return(fou_spectral_law(parameters, options))
  }
  # As describe_law() gives it: a call of an R function takes as long as a value does.
  list(key = "fou", parameters = parameters, options = options, tables = list())
}

#' @rdname fou
#' @export
dfou <- function(x, alpha = 0, hurst = 0.5, span = 1,
                 estimator = c("mle", "mce", "ols", "pathwise", "moment"), center = FALSE,
                 log = FALSE, control = inversion_control()) {
  law_density(fou_law(alpha, hurst, span, estimator, center), x, log, control)
}

#' @rdname fou
#' @export
pfou <- function(q, alpha = 0, hurst = 0.5, span = 1,
                 estimator = c("mle", "mce", "ols", "pathwise", "moment"), center = FALSE,
                 lower.tail = TRUE, log.p = FALSE, control = inversion_control()) {
  .Call(C_law, fou_law(alpha, hurst, span, estimator, center), 1L, q, lower.tail, log.p, control)
}

#' @rdname fou
#' @export
qfou <- function(p, alpha = 0, hurst = 0.5, span = 1,
                 estimator = c("mle", "mce", "ols", "pathwise", "moment"), center = FALSE,
                 lower.tail = TRUE, log.p = FALSE, control = inversion_control()) {
  law_quantile(fou_law(alpha, hurst, span, estimator, center), p, lower.tail, log.p, control)
}

#' @rdname fou
#' @export
rfou <- function(nn, alpha = 0, hurst = 0.5, span = 1,
                 estimator = c("mle", "mce", "ols", "pathwise", "moment"), center = FALSE,
                 control = inversion_control()) {
  law_random(fou_law(alpha, hurst, span, estimator, center), nn, control)
}

#' Joint moment generating function in the fractional Ornstein-Uhlenbeck process
#'
#' \eqn{E \exp(\theta_1 U + \theta_2 V)}{E exp(theta_1 U + theta_2 V)} for the statistics \eqn{U}
#' and \eqn{V} of [fou]: equation 35 of Tanaka (2011).
#'
#' @inheritParams fou
#' @param theta1,theta2 Numeric or complex vectors.
#' @return A vector, complex if either argument is. It is `Inf` at real arguments where the
#'   expectation is infinite, and `NaN` with a warning at complex ones with such real parts.
#' @inherit fou references
#' @examples
#' fou_mgf(0, -2)
#' 1 / sqrt(cosh(2))
#' fou_mgf(1i, -0.5i, alpha = -1, hurst = 0.7)
#' @export
fou_mgf <- function(theta1, theta2, alpha = 0, hurst = 0.5, span = 1) {
  law_joint(fou_law(alpha, hurst, span, "mle", FALSE), list(theta1 = theta1, theta2 = theta2))
}
