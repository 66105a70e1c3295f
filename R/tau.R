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
#' inversions. The relative error of either tail is below 1e-8, on the log scale too, and is
#' estimated for each value. `control` can loosen that tolerance but not tighten it. A tail below
#' 1e-3 takes a millisecond or two, many times what the body does.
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

tau_law <- function(c = 0, deterministic = "none", detrend = "ols", n = Inf, gamma = 0,
                    start = "fixed", rho = NULL) {
  parameters <- autoreg_parameters(c, n, gamma, rho)
  options <- list(deterministic = deterministic, detrend = detrend, start = start)
  describe_law("tau", parameters, options)
}

#' @rdname tau
#' @export
dtau <- function(x, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), log = FALSE, control = inversion_control(),
                 n = Inf, gamma = 0, start = c("fixed", "stationary"), rho = NULL) {
  law <- tau_law(c, deterministic, detrend, n, gamma, start, rho)
  law_density(law, x, log, control)
}

#' @rdname tau
#' @export
ptau <- function(q, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), lower.tail = TRUE, log.p = FALSE,
                 control = inversion_control(),
                 n = Inf, gamma = 0, start = c("fixed", "stationary"), rho = NULL) {
  law <- tau_law(c, deterministic, detrend, n, gamma, start, rho)
  law_probability(law, q, lower.tail, log.p, control)
}

#' @rdname tau
#' @export
qtau <- function(p, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), lower.tail = TRUE, log.p = FALSE,
                 control = inversion_control(),
                 n = Inf, gamma = 0, start = c("fixed", "stationary"), rho = NULL) {
  law <- tau_law(c, deterministic, detrend, n, gamma, start, rho)
  law_quantile(law, p, lower.tail, log.p, control)
}

#' @rdname tau
#' @export
rtau <- function(nn, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), control = inversion_control(),
                 n = Inf, gamma = 0, start = c("fixed", "stationary"), rho = NULL) {
  law <- tau_law(c, deterministic, detrend, n, gamma, start, rho)
  law_random(law, nn, control)
}
