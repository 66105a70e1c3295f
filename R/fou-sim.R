# Simulation of the fractional Ornstein-Uhlenbeck process.

#' Simulate a fractional Ornstein-Uhlenbeck process
#'
#' Draws the solution of \eqn{dY = \alpha Y dt + \sigma dB_H}{dY = alpha Y dt + sigma dB_H},
#' \eqn{Y(0) = 0}, at `n + 1` equally spaced times from 0 to `span`. \eqn{B_H} is fractional
#' Brownian motion, with variance \eqn{t^{2H}}{t^(2H)} at time \eqn{t}.
#'
#' The increments of \eqn{B_H} are drawn exactly, by circulant embedding, on a grid of step
#' `h = span / (n * substeps)`. The path follows
#' \deqn{Y(t + h) = e^{\alpha h} Y(t) + w \sigma (B_H(t + h) - B_H(t)), \qquad
#'   w^2 = \frac{e^{2 \alpha h} - 1}{2 \alpha h}.}{Y(t + h) = exp(alpha h) Y(t) +
#'   w sigma (B_H(t + h) - B_H(t)),   w^2 = (exp(2 alpha h) - 1) / (2 alpha h).}
#'
#' @section Discretisation error:
#' The returned values have exactly the law of the process when `hurst = 0.5` or `alpha = 0`.
#'
#' Otherwise the one approximation is that the constant `w` stands for the weight
#' \eqn{e^{\alpha (t + h - s)}}{exp(alpha (t + h - s))} within a step. To first order, the error of
#' a step has a standard deviation of `abs(alpha * h) * sqrt((1 - hurst) / (4 + 4 * hurst))` times
#' that of the step's noise. The default keeps `abs(alpha * h)` at or below 0.02, where that is
#' under 1 per cent. The stationary variance is then within 0.01 per cent of its true value for
#' `hurst` of 0.4 or more, and too low by 0.35 per cent at 0.1 and by 0.9 per cent at 0.01. Time and
#' memory are close to linear in `n * substeps`.
#'
#' @param n A whole number from 1 to 1e8: the number of time steps returned.
#' @param alpha A number: the drift, per unit of time. Negative values revert to zero, 0 is a unit
#'   root, and positive values explode.
#' @param hurst A number strictly between 0 and 1: the Hurst index of the noise.
#' @param span A positive number: the time of the last value.
#' @param sigma A positive number: the scale of the noise.
#' @param substeps A whole number, at least 1: the steps simulated for each one returned. `NULL`
#'   takes 1 where the scheme is exact, and otherwise the fewest with `abs(alpha * h) <= 0.02`.
#'   `n * substeps` must be at most 1e8.
#' @return A `ts` of `n + 1` values that starts with 0 at time 0, and has time step `span / n`.
#' @seealso [fou_test()] to test such a path, and [pfou()] for the law of the estimate.
#' @examples
#' set.seed(1)
#' path <- fou_sim(500, alpha = -2, hurst = 0.7, span = 10)
#' plot(path)
#' fou_test(path, hurst = 0.7)
#' @export
fou_sim <- function(n, alpha = 0, hurst = 0.5, span = 1, sigma = 1, substeps = NULL) {
  check_number(n, "n", lower = 1, whole = TRUE)
  check_number(alpha, "alpha")
  check_number(hurst, "hurst", lower = 0, upper = 1, open = TRUE)
  check_number(span, "span", lower = 0, open = TRUE)
  check_number(sigma, "sigma", lower = 0, open = TRUE)
  if (!is.finite(2 * alpha * span) || !is.finite(n / span)) {
    refuse("`alpha * span` or `n / span` overflows double precision. Change the unit of time.")
  }
  if (is.null(substeps)) {
    substeps <- if (hurst == 0.5) 1 else max(1, ceiling(abs(alpha / n * span) / 0.02))
  } else {
    check_number(substeps, "substeps", lower = 1, whole = TRUE)
  }
  size <- as.double(n) * substeps
  # The embedding of this many steps already takes several gigabytes.
  if (size > max_steps) {
    refuse(
      "The path needs `n * substeps` = ", format(size), " steps, and the most is 1e+08.\n",
      "Lower `n`, or give a smaller `substeps`."
    )
  }

  step <- span / size
  decay <- alpha * step
  noise <- sigma * step^hurst * step_weight(decay) * fgn_draw(size, hurst)
  path <- stats::filter(noise, exp(decay), method = "recursive")[substeps * seq_len(n)]
  if (!all(is.finite(path))) {
    refuse("The path overflows double precision. Lower `alpha * span` or `sigma`.")
  }
  stats::ts(c(0, path), start = 0, deltat = span / n)
}

# The root mean square of exp(decay * u) for u from 0 to 1.
step_weight <- function(decay) if (decay == 0) 1 else sqrt(expm1(2 * decay) / (2 * decay))
