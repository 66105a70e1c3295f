# The laws of the least-squares root of an AR(1): Perron and Vodounou (2001), and beyond.

#' Distribution of the Dickey-Fuller coefficient statistic
#'
#' Density, distribution function, quantiles and random draws for
#' \eqn{n(\hat\rho - 1)}{n(rho_hat - 1)}, where \eqn{\hat\rho}{rho_hat} comes from regressing
#' \eqn{y_t} on \eqn{y_{t-1}}{y[t-1]} for \eqn{t = 1, \dots, n}{t = 1, ..., n}, and
#' \eqn{y_t = \rho y_{t-1} + e_t}{y_t = rho y[t-1] + e_t} with independent
#' \eqn{N(0, \sigma^2)}{N(0, sigma^2)} errors.
#'
#' @section Methods:
#' * `"exact"` is the law at the given `n`. Its cost does not depend on `n`.
#' * `"continuous"` is the limit as `n` grows with `c` and `gamma` fixed.
#' * `"edgeworth"` is the expansion to order \eqn{1 / n} in Theorem 1 of Perron and Vodounou. It is
#'   signed: its values can leave \[0, 1\], and are then returned as they are, with a warning. Its
#'   quantile is the solution nearest to the median of the law that it corrects.
#' * `"stochastic"` is the law of the ratio in their equation 11. Unless `gamma` is 0 its
#'   denominator takes both signs, its tails fall like \eqn{1 / |x|}, and it is far from the exact
#'   law. Its error is then absolute, not relative, and `c` must be between -1000 and 20.
#'
#' The last two have no deterministic terms and a fixed start. With `n = Inf` all four are the
#' continuous law. An uncentred approximation is the centred one shifted by
#' \eqn{n(\rho - 1)}{n(rho - 1)}.
#'
#' @section Accuracy:
#' The tolerance is met for `gamma` up to 10 and roots up to 5 in size. With deterministic terms,
#' rounding can prevent it, with a warning: for larger roots; for `gamma^2 * c` above 2000; for a
#' stationary start with `n * (1 + rho)` below 0.002; for estimates of \eqn{\rho}{rho} beyond 1000
#' or so; and, from 3 rows, for estimates within 1e-5 of \eqn{\pm 1/2}{1/2 or -1/2}. The density
#' also has a cusp at an estimate of 0, from 4 rows with terms or 3 without. Within 1e-6 of it the
#' result may be `NaN`, with a warning.
#'
#' With a large explosive root the estimate is closer to \eqn{\rho}{rho} than doubles are to each
#' other. Use `center = TRUE` there.
#'
#' @inheritParams nearunit_laws
#' @param c A numeric vector: the root is `exp(c / n)`. At most 300, and in continuous time at
#'   least -1e8.
#' @param n A numeric vector of numbers of regression rows, whole and from 3 to 1e15, or `Inf`. The
#'   series has `n + 1` values.
#' @param gamma A numeric vector of starts \eqn{y_0 / (\sigma \sqrt n)}{y_0 / (sigma sqrt(n))}, at
#'   most 1e6 in size. A stationary start does not use it.
#' @param deterministic A string: `"none"`, or a fitted `"constant"`, or a constant and `"trend"`.
#' @param start A string: `"fixed"`, or `"stationary"` for \eqn{y_0} drawn from the stationary law,
#'   which needs \eqn{|\rho| < 1}{|rho| < 1}.
#' @param method A string: `"exact"`, `"continuous"`, `"edgeworth"` or `"stochastic"`.
#' @param rho `NULL`, or a numeric vector of roots to use in place of `c` when `n` is finite. For
#'   the exact law they may be zero or negative. `abs(rho)` must be at most 1e6, and
#'   `n * log(abs(rho))` at most 300.
#' @param center A logical flag: is the law that of \eqn{n(\hat\rho - \rho)}{n(rho_hat - rho)}?
#' @param xreg `NULL`, or a numeric matrix of `n + 1` rows, for `n` up to 1e5 and `c` up to 10. The
#'   regression also takes each column and its first lag, less what is collinear, up to 24 terms in
#'   all. The cost is then linear in `n`, and rounding leaves a relative error of about
#'   `1e-14 * n^2`, or more for an explosive root, a stationary start near 1 or a far upper tail.
#'   A miss of 1e-6 warns.
#' @return A numeric vector. See [nearunit_laws] for the conventions.
#' @references Perron, P. and Vodounou, C. (2001). Asymptotic approximations in the near-integrated
#'   model with a non-zero initial condition. *Econometrics Journal*, 4, 143-169.
#'
#'   White, J. S. (1958). The limiting distribution of the serial correlation coefficient in the
#'   explosive case. *Annals of Mathematical Statistics*, 29, 1188-1197.
#'   \doi{10.1214/aoms/1177706450}
#' @seealso [autoreg_power()], [autoreg_moments()], [autoreg_mgf()], [ptransition()]
#' @examples
#' # Dickey-Fuller critical values, for 25 rows and in the limit
#' qautoreg(0.05, n = c(25, Inf), deterministic = "trend")
#'
#' # Least squares falls short of a root of 0.9 four times in five
#' pautoreg(0, rho = 0.9, n = 50, deterministic = "constant", start = "stationary", center = TRUE)
#' @name autoreg
NULL

autoreg_methods <- c("exact", "continuous", "edgeworth", "stochastic")

autoreg_law <- function(c = 0, n = Inf, gamma = 0, deterministic = "none", start = "fixed",
                        method = "exact", rho = NULL, center = FALSE, xreg = NULL) {
  parameters <- autoreg_parameters(c, n, gamma, rho)
  # A call of an R function takes as long as a value does, so the commonest case makes few.
  method <- autoreg_methods[.Call(C_match_option, method, autoreg_methods, "method")]
  deterministic <- deterministic_choices[
    .Call(C_match_option, deterministic, deterministic_choices, "deterministic")
  ]
  if (length(xreg) > 0L) {
    if (method != "exact") refuse("`xreg` needs `method = \"exact\"`.")
    return(
      xreg_law("autoreg", parameters, list(center = center, start = start), deterministic, xreg)
    )
  }
  is_plain <- .Call(C_match_option, start, start_choices, "start") == 1L && deterministic == "none"
  if (identical(n, Inf) || method == "continuous") {
    if (is_plain) {
      options <- list(center = center)
      return(list(key = "continuous", parameters = parameters, options = options, tables = list()))
    }
    method <- "continuous"
  }
  if (method %in% c("edgeworth", "stochastic")) {
    return(autoreg_expansion(parameters, method, center, is_plain))
  }
  options <- list(center = center, deterministic = deterministic, start = start, method = method)
  describe_law("autoreg", parameters, options)
}

#' @rdname autoreg
#' @export
dautoreg <- function(x, c = 0, n = Inf, gamma = 0, deterministic = c("none", "constant", "trend"),
                     start = c("fixed", "stationary"),
                     method = c("exact", "continuous", "edgeworth", "stochastic"), rho = NULL,
                     center = FALSE, log = FALSE, control = inversion_control(), xreg = NULL) {
  law <- autoreg_law(c, n, gamma, deterministic, start, method, rho, center, xreg)
  law_density(law, x, log, control)
}

#' @rdname autoreg
#' @export
pautoreg <- function(q, c = 0, n = Inf, gamma = 0, deterministic = c("none", "constant", "trend"),
                     start = c("fixed", "stationary"),
                     method = c("exact", "continuous", "edgeworth", "stochastic"), rho = NULL,
                     center = FALSE, lower.tail = TRUE, log.p = FALSE,
                     control = inversion_control(), xreg = NULL) {
  law <- autoreg_law(c, n, gamma, deterministic, start, method, rho, center, xreg)
  .Call(C_law, law, 1L, q, lower.tail, log.p, control)
}

#' @rdname autoreg
#' @export
qautoreg <- function(p, c = 0, n = Inf, gamma = 0, deterministic = c("none", "constant", "trend"),
                     start = c("fixed", "stationary"),
                     method = c("exact", "continuous", "edgeworth", "stochastic"), rho = NULL,
                     center = FALSE, lower.tail = TRUE, log.p = FALSE,
                     control = inversion_control(), xreg = NULL) {
  law <- autoreg_law(c, n, gamma, deterministic, start, method, rho, center, xreg)
  law_quantile(law, p, lower.tail, log.p, control)
}

#' @rdname autoreg
#' @export
rautoreg <- function(nn, c = 0, n = Inf, gamma = 0, deterministic = c("none", "constant", "trend"),
                     start = c("fixed", "stationary"),
                     method = c("exact", "continuous", "edgeworth", "stochastic"), rho = NULL,
                     center = FALSE, control = inversion_control(), xreg = NULL) {
  law <- autoreg_law(c, n, gamma, deterministic, start, method, rho, center, xreg)
  law_random(law, nn, control)
}

#' Joint moment generating function in the autoregression
#'
#' \eqn{E \exp(uU + vV)}{E exp(uU + vV)}, where
#' \eqn{U = \sum y_{t-1} e_t / (n \sigma^2)}{U = sum y[t-1] e_t / (n sigma^2)} and
#' \eqn{V = \sum y_{t-1}^2 / (n^2 \sigma^2)}{V = sum y[t-1]^2 / (n^2 sigma^2)}, so that
#' \eqn{U / V = n(\hat\rho - \rho)}{U / V = n(rho_hat - rho)}. With deterministic terms,
#' \eqn{y_{t-1}}{y[t-1]} is replaced by its residual.
#'
#' @inheritParams autoreg
#' @param u,v Numeric or complex vectors.
#' @inherit fou_mgf return
#' @inherit autoreg references
#' @examples
#' autoreg_mgf(0.2, -1, c = -5, n = c(25, 400, Inf), gamma = 1)
#' @export
autoreg_mgf <- function(u, v, c = 0, n = Inf, gamma = 0,
                        deterministic = c("none", "constant", "trend"),
                        start = c("fixed", "stationary"), rho = NULL) {
  law_joint(autoreg_law(c, n, gamma, deterministic, start, "exact", rho, TRUE), list(u = u, v = v))
}
