# The vector error-correction model, at a given rank.

#' Vector error-correction model
#'
#' Fits \eqn{\Delta Y_t = \alpha \beta' Y_{t-1} + \Gamma_1 \Delta Y_{t-1} + \dots + \Gamma_k \Delta
#' Y_{t-k} + e_t}{dY[t] = alpha beta' Y[t-1] + Gamma[1] dY[t-1] + ... + e[t]}, with its
#' deterministic terms, by maximum likelihood. `beta` holds the long-run relations, each solved for
#' one of the first series. `alpha` says how fast each series corrects an error in them.
#'
#' Standard errors are Johansen's, and assume a constant variance. They are too small in short
#' samples, so intervals and p-values take a t distribution and a correction for degrees of freedom.
#' Those of `beta` widen further if the errors of the relations are persistent.
#' `vignette("cointegration")` has their coverage. The bands of forecasts and responses carry the
#' uncertainty of the coefficients, from 199 fixed draws, and take the rank as known.
#'
#' `impulse_response()` gives the response of each series to a shock of one standard deviation in
#' each. The shocks are made orthogonal in the order of the series, so the first moves all the
#' others at once.
#'
#' @inheritParams johansen_test
#' @param rank `NULL` to take that of [johansen_test()], or a whole number from 0 to the number of
#'   series.
#' @return A [cointegration_fit], which also has `rank`, the matrices `alpha` and `beta`, their
#'   standard errors `alpha_se` and `beta_se`, the list `gamma`, and the shocks' covariance `omega`.
#'   In `coef()`, `beta1:x` is the coefficient of `x` in the first relation, and `y:alpha1` that of
#'   this relation in the equation of `y`.
#'
#'   `predict()` gives a data frame of `series`, `time`, `mean`, `lower` and `upper`, and
#'   `simulate()` a list of matrices like the data. `plot()` and `ggplot2::autoplot()` draw the
#'   errors of the `"relations"`, the `"forecast"` or the `"response"`.
#' @examples
#' fit <- vecm_fit(log(cbind(mdeaths, fdeaths)), rank = 1, seasons = TRUE)
#' fit
#' predict(fit, 3)
#' plot(fit, "forecast")
#' @order 1
#' @export
vecm_fit <- function(x, rank = NULL, deterministic = "constant", lags = "bic", seasons = FALSE,
                     xreg = NULL, time = NULL) {
  settings <- read_arguments(
    "vecm_fit", deterministic = read_case(deterministic), lags = check_system_lags(lags)
  )
  force(x)
  with_plain_numbers(vecm_fit_one(first_of_each_kind(read_system(x, time, xreg)), settings))
}

vecm_fit_one <- function(system, settings) {
  model <- system_model(system, settings)
  check_fit_scale(system$columns)
  rank <- settings$rank
  if (is.null(rank)) rank <- test_ranks(model)$rank
  check_number(rank, "rank", 0, ncol(model$columns), whole = TRUE)
  series <- system$series
  lags <- model$regression$lags
  regression <- system_regression(system$columns, model$terms, lags)
  found <- vecm_estimates(regression, rank)
  rows <- length(regression$rows)
  errors <- qr.resid(qr.default(cbind(1, regression$rows)), regression$levels %*% found$beta)
  root <- max(apply(errors, 2L, first_correlation), -0.5)
  widening <- correct_for_persistence(root, rows, nrow(found$beta), found$df)
  is_long <- seq_along(found$estimates) <= sum(row(found$beta) > rank)
  new_cointegration_fit(
    "vecm_fit",
    paste("Vector error-correction model of rank", rank, "with", describe_system(model, settings)),
    settings$data_name, found$estimates, found$vcov, ifelse(is_long, widening$df, found$df),
    found$residuals, regression$levels[, colnames(system$columns)] + regression$changes,
    notes = c(
      if (is.null(settings$rank) && rank %in% c(0L, ncol(model$columns))) {
        describe_rank(rank, ncol(model$columns))
      },
      system_notes(system, model, settings),
      if (any(is_long) && rows * (1 - root) < slow_adjustment) slow_adjustment_note
    ),
    inflation = sqrt(rows / found$df) * ifelse(is_long, widening$inflation, 1), rank = rank,
    alpha = found$alpha, beta = found$beta, alpha_se = found$alpha_se,
    beta_se = found$beta_se, gamma = found$gamma, omega = found$omega, series = system$columns,
    time = c(start = series$start, span = series$span), time_unit = series$unit,
    dates = series$dates,
    model = list(
      case = settings$deterministic, lags = lags,
      terms = list(period = model$period, xreg = series$xreg),
      coefficients = found$coefficients, df = found$df
    )
  )
}

# Each relation is solved for one of the first series.
normalised_relations <- function(solution, rank) {
  own <- seq_len(rank)
  beta <- solution$vectors[, own, drop = FALSE]
  if (rank > 0L) {
    if (rcond(beta[own, , drop = FALSE] * sqrt(colSums(solution$residuals^2))[own]) < 1e-10) {
      refuse("The relations cannot be solved for the first series. Put others first.")
    }
    beta <- beta %*% solve(beta[own, , drop = FALSE], tol = 0)
    beta[own, ] <- diag(rank)
  }
  `dimnames<-`(beta, list(colnames(solution$residuals), sprintf("beta%d", own)))
}

# (X'X)^-1 from the QR of X, whatever the scales of its columns.
inverse_gram <- function(found) {
  if (ncol(found$qr) > 0L) chol2inv(qr.R(found)) else matrix(0, 0L, 0L)
}

vecm_estimates <- function(regression, rank) {
  solution <- reduced_rank(regression)
  beta <- normalised_relations(solution, rank)
  fit <- fit_given_relations(regression, beta)
  own <- seq_len(rank)
  rows <- length(regression$rows)
  series <- colnames(regression$changes)
  omega <- crossprod(fit$residuals) / rows
  coefficients <- fit$coefficients
  rownames(coefficients) <- c(sprintf("alpha%d", own), colnames(regression$others))
  alpha <- t(coefficients[own, , drop = FALSE])
  free <- setdiff(seq_len(nrow(beta)), own)
  long_run <- inverse_gram(qr.default(backsolve(chol(omega), alpha, transpose = TRUE), tol = 0)) %x%
    inverse_gram(qr.default(solution$residuals[, free, drop = FALSE], tol = 0))
  short_run <- omega %x% inverse_gram(fit$qr)
  labels <- function(block) {
    paste(colnames(block)[col(block)], rownames(block)[row(block)], sep = ":")
  }
  estimates <- stats::setNames(
    c(beta[free, ], coefficients), c(labels(beta[free, , drop = FALSE]), labels(coefficients))
  )
  vcov <- diag(0, length(estimates))
  is_long <- seq_along(estimates) <= nrow(long_run)
  vcov[is_long, is_long] <- long_run
  vcov[!is_long, !is_long] <- short_run
  lagged <- nrow(coefficients) - length(series) * regression$lags
  list(
    estimates = estimates, vcov = vcov, df = rows - nrow(coefficients) - length(free),
    residuals = fit$residuals,
    coefficients = coefficients, alpha = alpha, beta = beta, omega = omega,
    alpha_se = t(replace(coefficients, TRUE, sqrt(diag(short_run)))[own, , drop = FALSE]),
    beta_se = replace(0 * beta, row(beta) > rank, sqrt(diag(long_run))),
    gamma = lapply(
      seq_len(regression$lags),
      function(lag) t(coefficients[lagged + (lag - 1L) * length(series) + seq_along(series), ])
    )
  )
}

#' @rdname vecm_fit
#' @param object A result of `vecm_fit()`, as `x` is for the methods.
#' @param ... Graphical parameters for `plot()`. Other methods warn of any.
#' @export
logLik.vecm_fit <- function(object, ...) {
  check_dots(...)
  count <- ncol(object$omega)
  rows <- nrow(object$residuals)
  structure(
    -rows * (count * (log(2 * pi) + 1) / 2 + sum(log(diag(chol(object$omega))))),
    df = length(object$coefficients) + choose(count + 1, 2), nobs = rows, class = "logLik"
  )
}

describe_vecm <- function(fit, digits) {
  if (fit$rank == 0L) writeLines("There is no long-run relation. `summary()` shows the dynamics.")
  for (k in seq_len(fit$rank * (fit$rank < nrow(fit$beta)))) {
    free <- -seq_len(fit$rank)
    writeLines(c(
      paste0("Long-run relation", if (fit$rank > 1L) paste("", k), ", with standard errors:"),
      format_relation(rownames(fit$beta)[k], -fit$beta[, k][free], fit$beta_se[free, k], digits), ""
    ))
  }
  if (fit$rank > 0L) {
    writeLines("The share of an error that each series adds in a step:")
    print(
      noquote(replace(fit$alpha, TRUE, with_error(fit$alpha, fit$alpha_se, digits))), right = TRUE
    )
  }
}
