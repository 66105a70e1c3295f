# The median-unbiased root of an autoregression and its interval: Andrews (1993).

#' Median-unbiased root, exact interval and half-life
#'
#' Least squares understates persistence, and its usual interval fails near a unit root. This fit
#' inverts the law of the least-squares estimate instead. The estimate is the root under which the
#' observed value is the median, and the interval holds the roots that an equal-tailed test accepts.
#'
#' Without lags the law is exact for Gaussian noise and a stationary start, as in Andrews (1993).
#' At and above 1 there is no such start: the series then starts on its deterministic part, or with
#' `deterministic = "none"` at its observed first value. Unless `explosive = TRUE`, an estimate or
#' an end of the interval that would pass 1 is set to 1.
#'
#' With lags, `rho` is the sum of the autoregressive coefficients, and the law is the local-to-unity
#' limit of the statistic of [autoreg_test()]. The interval is then asymptotic, and wider than it
#' need be for a root far below 1.
#'
#' The half-life is the time in which the response to a shock first falls to half its size, in the
#' series' own time unit. It is `Inf` for a root of 1 or more. With lags, its interval holds the lag
#' coefficients at their estimates.
#'
#' @inheritParams autoreg_test
#' @param explosive A logical flag: may the root exceed 1?
#' @return A [nearunit_fit]. For several series, a data frame with one row for each.
#' @inheritSection autoreg_test Choice of lags
#' @references Andrews, D. W. K. (1993). Exactly median-unbiased estimation of first order
#'   autoregressive/unit root models. *Econometrica*, 61, 139-165.
#' @examples
#' fit <- autoreg_fit(LakeHuron)
#' fit
#' confint(fit, level = 0.9)
#' plot(fit)
#' @export
autoreg_fit <- function(x, deterministic = c("constant", "trend", "none"), lags = 0,
                        explosive = FALSE, cluster = NULL) {
  data_name <- deparse_argument(substitute(x))
  settings <- list(
    terms = count_data_terms(deterministic), lags = check_lags(lags),
    explosive = check_flag(explosive, "explosive")
  )
  least <- least_length(settings$terms, settings$lags)
  for_each_series(x, data_name, least, cluster, autoreg_fit_one, settings)
}

autoreg_fit_one <- function(series, data_name, settings) {
  terms <- settings$terms
  regression <- fit_autoregression(series$values, terms, settings$lags)
  rate <- local_rate(regression)
  model <- list(
    family = "autoreg", statistic = rate * regression$slope, rate = rate, rows = regression$rows,
    psi = regression$psi, gamma = if (terms == 0L) observed_gamma(regression) else 0,
    deterministic = name_terms(terms), explosive = settings$explosive,
    step = series$span / (length(series$values) - 1)
  )
  new_fit(
    model = model, name = "rho", null_value = 1,
    uncorrected = c("least squares" = 1 + regression$slope),
    residuals = function(rho) regression$unit * autoreg_residuals(regression, terms, rho),
    parameter = c(n = regression$rows, lags = regression$lags),
    title = paste("Autoregression with", describe_regression(terms, regression)),
    exact = regression$lags == 0, series = series, data_name = data_name
  )
}

# The local parameter c for each unit of rho - 1. Far from the unit root the limit law gives c a
# variance of 2|c|; the cap keeps the variance that this implies for rho above the regression's own.
local_rate <- function(regression) {
  rate <- regression$rows / lag_correction(regression)
  cap <- (2 * (regression$slope / regression$slope_se)^2 + 8) / abs(regression$slope)
  if (regression$lags == 0 || regression$slope >= 0) rate else min(rate, cap)
}

# At the given root, with the lag coefficients as fitted.
autoreg_residuals <- function(regression, terms, rho) {
  errors <- stats::filter(regression$y, c(1, -level_coefficients(rho, regression$psi)), sides = 1L)
  errors <- as.double(errors)[-seq_len(regression$lags + 1L)]
  errors <- remove_terms(errors, terms)
  as.double(errors) * attr(errors, "unit")
}

# The coefficients of y_(t-1), y_(t-2), ...
level_coefficients <- function(rho, psi) c(psi, 0) - c(-rho, psi)

autoreg_inversion <- function(model) {
  n <- model$rows
  has_lags <- length(model$psi) > 0L
  rate <- model$rate
  law <- function(rho, start) {
    if (has_lags) {
      pautoreg(model$statistic, rate * (rho - 1), Inf, model$gamma, model$deterministic, start)
    } else {
      pautoreg(model$statistic, 0, n, model$gamma, model$deterministic, start, rho = rho)
    }
  }
  estimate <- 1 + model$statistic / rate
  lowest <- if (has_lags) max(-1, 1 - 1e8 / rate) else -1 + 2e-3 / n
  highest <- if (!model$explosive) 1 else if (has_lags) 1 + 299 / rate else min(exp(299 / n), 50)
  spread <- sqrt(max(1 - estimate^2, 0) / n) + 2 / rate
  grid <- c(lowest, estimate + spread * sinh(-8:8 / 2), 1 - 10^-c(1, 4, 10) / n, 1, highest)
  list(
    cdf = function(rho) {
      stationary <- rho < 1
      p <- numeric(length(rho))
      if (any(stationary)) p[stationary] <- law(rho[stationary], "stationary")
      if (!all(stationary)) p[!stationary] <- law(rho[!stationary], "fixed")
      p
    },
    grid = sort.int(unique(pmin(pmax(grid, lowest), highest))),
    ends = c(if (lowest < -0.999) -1 else lowest, highest),
    half_life = function(rho) model$step * vapply(rho, response_half_life, 0, model$psi)
  )
}

# In steps. The response is taken as geometric between two steps, and beyond the horizon.
response_half_life <- function(rho, psi, horizon = 2000L) {
  if (rho >= 1) {
    return(Inf)
  }
  if (length(psi) == 0L) {
    return(if (rho <= -1) Inf else -log(2) / log(abs(rho)))
  }
  response <- abs(c(1, stats::ARMAtoMA(level_coefficients(rho, psi), lag.max = horizon)))
  step <- min(which(response <= 0.5), horizon + 1L)
  fall <- log(response[step - 1L] / response[step])
  if (isTRUE(fall > 0)) step - 2 + log(2 * response[step - 1L]) / fall else Inf
}
