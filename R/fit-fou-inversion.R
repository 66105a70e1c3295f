# The model of a fou_fit() as a function of its drift, in the form that R/fit-inversion.R describes.

fou_inversion <- function(model) {
  inversion <- if (has_mean(model)) profile_inversion(model) else first_value_inversion(model)
  c(inversion, half_life = function(alpha) ifelse(alpha < 0, log(2) / -alpha, Inf))
}

has_mean <- function(model) !is.null(model$ridge)

first_value_inversion <- function(model) {
  is_calibrated <- !is.null(model$knots)
  cdf <- function(drift) {
    if (!is_calibrated) {
      return(pfou(model$statistic, drift, model$hurst, estimator = model$estimator))
    }
    target <- pmin(sampled_drift(drift, model$n), 299)
    scores <- fou_score(model$statistic, target, model$hurst, model$estimator)
    knots <- matrix(nrow = length(drift), apply(model$knots, 2L, function(knot) {
      stats::approx(model$drifts, knot, drift, rule = 2L)$y
    }))
    stats::pnorm(vapply(seq_along(drift), function(i) score_map(knots[i, ])(scores[i]), 0))
  }
  ends <- c(if (is_calibrated) -5 * model$n else -0.999999e8, 299)
  spread <- sqrt(2 * max(-model$statistic, 0)) + 2
  grid <- c(ends, 0, model$drifts, model$statistic + spread * sinh(-8:8 / 2))
  list(
    cdf = function(alpha) cdf(alpha * model$span),
    grid = sort.int(unique(pmin(pmax(grid, ends[1L]), ends[2L]))) / model$span,
    ends = ends / model$span,
    least_p = 1 / (1 + c(model$replicates, Inf)[1L])
  )
}
