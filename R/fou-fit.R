# The median-unbiased drift of a fractional Ornstein-Uhlenbeck process, and its interval.

#' Median-unbiased drift, interval and half-life under fractional noise
#'
#' Fits \eqn{dY = \alpha Y dt + \sigma dB_H}{dY = alpha Y dt + sigma dB_H} to a series measured
#' from its first value, by inverting the law of the statistic of [fou_test()]. The estimate is the
#' `alpha` under which the observed statistic is the median, and the interval holds the values that
#' an equal-tailed test accepts. The half-life is `log(2) / -alpha`, or `Inf` if `alpha >= 0`.
#' `alpha`, `sigma` and the half-life are in the series' own time unit.
#'
#' With a given `hurst` the law is [pfou()], that of continuous observation. It needs a half-life
#' of many steps: otherwise the estimate is too near zero, by a fraction of about
#' `abs(alpha) * step / 2`. There is a warning when that bias passes one standard error.
#'
#' With `hurst = NULL` the interval allows for the estimated index and for the time step. The
#' bootstrap of [fou_test()] is run at up to six values of `alpha`, each with the index that fits
#' best under it, and its correction to [pfou()] is interpolated between them. Call [set.seed()]
#' first for a result that can be repeated.
#'
#' The search covers `alpha * span` up to 299, and down to -1e8 with a given index or to `-5 * n`
#' with an estimated one. A value beyond is reported as that bound.
#'
#' @section Accuracy:
#' The script `bench/fou-study.R` in the installed package simulates an index of 0.3, 0.5 and 0.7.
#' With a given index, the 95 per cent interval covered as follows, in per cent of 400 series for
#' each index. It falls short once the half-life is a few steps, even before the warning is given.
#'
#' | `n` | `alpha * span` of 0 | of -10 | of -30 |
#' |----:|---------:|---------:|---------:|
#' |  25 | 94 to 95 | 88 to 90 | 27 to 46 |
#' | 100 | 95 to 96 |  not run | 88 to 90 |
#' | 500 | 95 to 96 |  not run | 94 to 95 |
#'
#' With an estimated index and 99 replicates, at `alpha * span = -20`, it covered 91 to 95 per cent
#' at `n = 25` and 95 to 96 at 100 (100 series for each index; standard error 2). It is then much
#' wider, and has no useful lower end if the half-life may be a step or less. The standard error of
#' `hurst`, which enters that of `sigma`, is too small for 100 values or fewer.
#'
#' @inheritParams fou_test
#' @inheritSection fou_test Estimating the Hurst index
#' @return A [nearunit_fit]. Its `others` holds `hurst` and `sigma` with their standard errors. That
#'   of a given index is 0, and both are `NA` if the estimated index is at a limit. The residuals
#'   are whitened, so under the model they are uncorrelated (beyond 1500 steps, except near the
#'   ends). For several series, a data frame with one row for each.
#' @examples
#' set.seed(1)
#' path <- fou_sim(200, alpha = -1, hurst = 0.7, span = 20)
#' fou_fit(path, hurst = 0.7)
#'
#' fit <- fou_fit(path)
#' fit
#' plot(fit)
#' @export
fou_fit <- function(x, hurst = NULL, estimator = "mle", replicates = 399, cluster = NULL,
                    time = NULL, by = NULL) {
  data_name <- deparse_argument(substitute(x))
  settings <- fou_settings(hurst, estimator, replicates)
  reading <- list(time = time, by = by, cluster = cluster)
  for_each_series(x, data_name, settings$least, reading, fou_fit_one, settings)
}

fou_fit_one <- function(series, data_name, settings) {
  path <- fou_path(series$values, settings$hurst)
  n <- path$n
  step <- series$span / n
  statistic <- fou_statistic_of(path$gram, n, settings$estimator)
  model <- list(
    family = "fou", statistic = statistic, hurst = path$hurst, estimator = settings$estimator,
    n = n, span = series$span
  )
  if (settings$random) {
    # The correction is linear between these drifts and constant beyond, so they span the likely
    # interval: multiples of the statistic (of -4 near a unit root), 0 for the p-value, and one
    # explosive value. At -2n a step keeps only exp(-2) of the level, and lower drifts look alike.
    # The spacing is a choice of cost; inst/bench/fou-study.R checks the coverage that it gives.
    model$drifts <- unique(c(pmax(min(statistic, -4) * c(4, 2, 1, 0.4), -2 * n), 0, 3))
    model$knots <- bootstrap_knots(path, model$drifts, settings$estimator, settings$replicates)
  } else if (abs(statistic)^3 > 8 * n^2 && statistic < 0) {
    caution(
      "The series reverts within a few steps, and the law assumes continuous observation: ",
      "`alpha` and its interval are too near zero."
    )
  }
  if (statistic > 299) {
    caution("`alpha * span` is beyond 299, the most that the law covers, and is reported as that.")
  }
  noise <- function(slope) path$differences - slope * path$lagged
  label <- fou_data_estimators[[settings$estimator]]
  fit <- new_fit(
    model = model, name = "alpha", null_value = 0,
    uncorrected = stats::setNames(statistic / series$span, label),
    residuals = function(alpha) path$unit * fgn_whiten(noise(expm1(alpha * step)), path$hurst),
    parameter = c(n = n, hurst = path$hurst, span = series$span),
    title = paste0(
      "Fractional Ornstein-Uhlenbeck process with ",
      if (settings$random) "an estimated" else "a given", " Hurst index"
    ),
    inference = if (settings$random) "bootstrap" else "limit",
    series = series, data_name = data_name,
    others = fou_noise_table(path, step),
    basis = if (settings$random) {
      paste("from a parametric bootstrap of", settings$replicates, "replicates")
    }
  )
  if (settings$random && fit$coefficients[[1L]] * step < -4.999) {
    caution(
      "The series reverts too fast to tell `alpha` from `hurst`, so `alpha` is at its lower ",
      "bound. Read only the upper end of its interval, or give `hurst`."
    )
  }
  fit
}
