# The law of the KPSS statistic.

#' The KPSS statistic
#'
#' Density, distribution function, quantiles and random draws for the statistic of [kpss_test()],
#' when the series is `n` values of a stationary Gaussian AR(1), or of a random walk at `rho = 1`.
#'
#' The relative error is 1e-10 in the limit and up to about 100 values. Rounding then raises it, as
#' `1e-14 * (n / (1 - rho))^2` and for a random walk as `1e-16 * n^4`. A value that misses 1e-6
#' warns. The cost is linear in `n`. In a finite sample the support is bounded, and `qkpss(0:1, n)`
#' gives its ends. Next to them a tail loses digits, and warns.
#'
#' @inheritParams nearunit_laws
#' @param n A numeric vector of numbers of *values*, whole and from 5 to 1e4, or `Inf`. For
#'   `rho` above 0.9 the most is 2000.
#' @param lags A numeric vector of Bartlett bandwidths: whole numbers up to 47 and `n - 3`, or in
#'   the limit to 1e4.
#' @param deterministic A string: a fitted `"constant"`, or a constant and `"trend"`.
#' @param rho A numeric vector of roots from -0.9999 to 1. The limit holds `rho` and `lags` fixed,
#'   and needs a root below 1.
#' @return A numeric vector. See [nearunit_laws] for the conventions.
#' @inherit kpss_test references
#' @examples
#' qkpss(0.95, n = c(50, Inf), lags = 3)
#'
#' # How often the 5 per cent test rejects a stationary series with a root of 0.9
#' pkpss(qkpss(0.95, 100, 4), 100, 4, rho = 0.9, lower.tail = FALSE)
#' @name kpss
NULL

kpss_law <- function(n = Inf, lags = 0, deterministic = "constant", rho = 0) {
  describe_law("kpss", list(n = n, lags = lags, rho = rho), list(deterministic = deterministic))
}

#' @rdname kpss
#' @export
dkpss <- function(x, n = Inf, lags = 0, deterministic = c("constant", "trend"), rho = 0,
                  log = FALSE, control = inversion_control()) {
  law_density(kpss_law(n, lags, deterministic, rho), x, log, control)
}

#' @rdname kpss
#' @export
pkpss <- function(q, n = Inf, lags = 0, deterministic = c("constant", "trend"), rho = 0,
                  lower.tail = TRUE, log.p = FALSE, control = inversion_control()) {
  law_probability(kpss_law(n, lags, deterministic, rho), q, lower.tail, log.p, control)
}

#' @rdname kpss
#' @export
qkpss <- function(p, n = Inf, lags = 0, deterministic = c("constant", "trend"), rho = 0,
                  lower.tail = TRUE, log.p = FALSE, control = inversion_control()) {
  law_quantile(kpss_law(n, lags, deterministic, rho), p, lower.tail, log.p, control)
}

#' @rdname kpss
#' @export
rkpss <- function(nn, n = Inf, lags = 0, deterministic = c("constant", "trend"), rho = 0,
                  control = inversion_control()) {
  law_random(kpss_law(n, lags, deterministic, rho), nn, control)
}
