# The law of the Dickey-Fuller t-statistic.

#' Dickey-Fuller and DF-GLS t distribution: p-values and critical values
#'
#' Density, distribution function, quantiles and random draws for the t-statistic for a unit root in
#' the Gaussian autoregression of [pautoreg()], at any root, sample size and start. The regression
#' has `n` rows and no lagged differences, so the series has `n + 1` values. `n = Inf` is the limit.
#'
#' `detrend = "gls"` gives the DF-GLS statistic of Elliott, Rothenberg and Stock (1996). Their
#' \eqn{\bar c}{c_bar} is -7 for a constant and -13.5 for a trend, over `n + 1`. In the limit from
#' a zero start, the constant leaves the law of `deterministic = "none"`.
#'
#' @section Accuracy:
#' The statistic is not a ratio of quadratic forms, so each probability is an integral of
#' inversions. Its error is estimated, and a miss warns. `control` can loosen these tolerances but
#' not tighten them.
#'
#' * In the limit from a zero start, both tails and the density have a relative error below 1e-8,
#'   on the log scale too.
#' * Otherwise, the tail beyond `q` *away from zero* has that error from 20 rows on, and the density
#'   one of 1e-6. The other tail is 1 less that one. It keeps a relative error of 1e-8 down to about
#'   1e-3, and warns below that, where its error is an absolute one near 1e-11. Only under a root
#'   well below or above 1 is such a tail small.
#' * With fewer than 17 residual degrees of freedom `df`, the tolerance is
#'   `10^(-2 - 6 * df / 17)`: about 1e-5 at 10 rows, and 1e-3 at 5.
#' * Far out, a tail of a finite sample is continued as the power of `q` that it tends to, and warns
#'   if that leaves fewer digits. DF-GLS has a bounded support, beyond which a tail is exactly 0;
#'   only with a constant and an odd `n` has it no lower end. The ends are found for up to 2000
#'   rows, but `qtau()` gives `-Inf` and `Inf` at 0 and 1.
#' * With deterministic terms, an explosive root loses digits from about `c = 6`.
#'
#' Most of the work is shared by all values under one model, and does not grow with `n`. Under a
#' unit root that is some milliseconds for the usual critical values, and a few tenths of a second
#' for the whole law. Far from it, or below 20 rows, it can be a second or two. The work on a value
#' is bounded by a count, and one that is cut short of its tolerance warns. Up to 500 rows,
#' `rtau()` draws the statistic itself, and so has none of these errors.
#'
#' The session keeps that work for the last 16 models, in under 40 MB, so a further value at one of
#' them takes microseconds. This needs a single `c` or `rho`, `n` and `gamma`, and the same
#' tolerance. Values and error estimates are the same to the last bit whatever was asked before.
#'
#' @inheritParams nearunit_laws
#' @inheritParams autoreg
#' @param c A numeric vector of local parameters: the root is `exp(c / n)`. It runs from -200 to 5
#'   in the limit, and up to 10 in a finite sample.
#' @param n A numeric vector of regression rows: whole numbers from 3 (4 with a trend) to 1e15,
#'   or `Inf`.
#' @param deterministic A string: `"none"`, or a fitted `"constant"`, or a constant and `"trend"`.
#' @param detrend A string: `"ols"` or `"gls"`.
#' @param rho `NULL`, or a numeric vector of roots to use in place of `c` when `n` is finite. They
#'   may be zero or negative. `n * log(abs(rho))` must be at most 10.
#' @return A numeric vector. See [nearunit_laws] for the conventions.
#' @references Elliott, G., Rothenberg, T. J. and Stock, J. H. (1996). Efficient tests for an
#'   autoregressive unit root. *Econometrica*, 64, 813-836.
#'   \doi{10.2307/2171846}
#' @seealso [autoreg_test()], [autoreg_power()]
#' @examples
#' qtau(c(0.01, 0.05, 0.1), deterministic = "constant")
#' qtau(c(0.01, 0.05, 0.1), deterministic = "constant", n = 24)
#' ptau(c(-20, -40, -100), deterministic = "trend", log.p = TRUE)
#' @name tau
NULL

tau_law <- function(c = 0, deterministic = "none", detrend = "ols", n = Inf, gamma = 0,
                    start = "fixed", rho = NULL, xreg = NULL) {
  parameters <- autoreg_parameters(c, n, gamma, rho)
  if (length(xreg) > 0L) {
    if (match_option(detrend, c("ols", "gls"), "detrend") == 2L) {
      refuse("`xreg` needs `detrend = \"ols\"`.")
    }
    return(xreg_law("tau", parameters, list(start = start), deterministic, xreg))
  }
  options <- list(deterministic = deterministic, detrend = detrend, start = start)
  describe_law("tau", parameters, options)
}

#' @rdname tau
#' @export
dtau <- function(x, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), log = FALSE, control = inversion_control(),
                 n = Inf, gamma = 0, start = c("fixed", "stationary"), rho = NULL,
                 xreg = NULL) {
  law <- tau_law(c, deterministic, detrend, n, gamma, start, rho, xreg)
  law_density(law, x, log, control)
}

#' @rdname tau
#' @export
ptau <- function(q, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), lower.tail = TRUE, log.p = FALSE,
                 control = inversion_control(),
                 n = Inf, gamma = 0, start = c("fixed", "stationary"), rho = NULL,
                 xreg = NULL) {
  law <- tau_law(c, deterministic, detrend, n, gamma, start, rho, xreg)
  law_probability(law, q, lower.tail, log.p, control)
}

#' @rdname tau
#' @export
qtau <- function(p, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), lower.tail = TRUE, log.p = FALSE,
                 control = inversion_control(),
                 n = Inf, gamma = 0, start = c("fixed", "stationary"), rho = NULL,
                 xreg = NULL) {
  law <- tau_law(c, deterministic, detrend, n, gamma, start, rho, xreg)
  law_quantile(law, p, lower.tail, log.p, control)
}

#' @rdname tau
#' @export
rtau <- function(nn, c = 0, deterministic = c("none", "constant", "trend"),
                 detrend = c("ols", "gls"), control = inversion_control(),
                 n = Inf, gamma = 0, start = c("fixed", "stationary"), rho = NULL,
                 xreg = NULL) {
  law <- tau_law(c, deterministic, detrend, n, gamma, start, rho, xreg)
  is_short <- length(xreg) == 0L && is.numeric(n) && all(n <= max_drawn_rows, na.rm = TRUE)
  direct <- if (is_short) function(model) draw_tau(model, deterministic, detrend, start)
  law_random(law, nn, control, direct)
}

# Frees the cached models of src/call/cache.c, and returns their number.
clear_model_cache <- function() .Call(C_clear_cache)

.onUnload <- function(libpath) clear_model_cache()
