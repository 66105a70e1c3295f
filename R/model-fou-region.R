# The confidence region of the restricted likelihood. The profile interval of any parameter is its
# range over the points whose likelihood ratio is within the chi-squared quantile.
#
# A region is stored as slices across the ridge: a `kappa` for each row, and matrices of `hurst`,
# `ratio`, `log_scale`, `mean` and `log_mean_se` on equal steps of the index.

ridge_region <- function(differences, ridge) {
  top <- max(ridge$loglik)
  near <- ridge_points(ridge, 2 * (top - ridge$loglik) < farthest_score^2)
  # The likelihood of a long series is close to a parabola.
  count <- if (all(near$spread == 0)) 1L else if (length(differences) > 1000L) 7L else 13L
  reach <- 5 * near$spread
  for (round in seq_len(4L)) {
    lowest <- if (count == 1L) near$hurst else pmax.int(near$hurst - reach, hurst_limits[1L])
    highest <- if (count == 1L) near$hurst else pmin.int(near$hurst + reach, hurst_limits[2L])
    hurst <- lowest + outer(highest - lowest, seq.int(0, 1, length.out = count))
    found <- fou_likelihood(differences, near$kappa, hurst, spacing = coarse_spacing)
    ratio <- matrix(2 * (top - found$loglik), ncol = count)
    is_cut <- (ratio[, 1L] < 16 & lowest > hurst_limits[1L]) |
      (ratio[, count] < 16 & highest < hurst_limits[2L])
    if (count == 1L || !any(is_cut)) break
    reach[is_cut] <- 2 * reach[is_cut]
  }
  mean_se <- found$scale * sqrt(clamp(found$mean_variance, c(1e-300, 1e300)))
  parts <- list(log_scale = log(found$scale), mean = found$mean, log_mean_se = log(mean_se))
  c(list(kappa = near$kappa, hurst = hurst, ratio = ratio), lapply(parts, matrix, ncol = count))
}

# The matrices that take a slice of 7 or of 13 points to 61, by a cubic spline.
slice_refiners <- lapply(c("7" = 7L, "13" = 13L), function(count) {
  t(apply(diag(count), 1L, function(unit) stats::spline(unit, n = 61L)$y))
})

refine_region <- function(region) {
  refiner <- slice_refiners[[as.character(ncol(region$hurst))]]
  if (!is.null(refiner)) region[-1L] <- lapply(region[-1L], `%*%`, refiner)
  region
}

# The intervals of the index, the scale and the mean, in the units of the series, from a refined
# `region`. At each (kappa, H), the scale or the mean may move until the likelihood ratio reaches
# its critical value, `bound`.
region_intervals <- function(region, model, bound) {
  slack <- bound - region$ratio
  inside <- which(slack >= min(0, max(slack)))
  reach <- sqrt(pmax.int(slack[inside], 0))
  # At a distance d in its logarithm, the scale costs n (exp(-2d) - 1 + 2d).
  stride <- reach / sqrt(2 * model$n)
  log_sigma <- (region$log_scale - region$hurst * log(model$step))[inside] + stride^2 / 3
  sigma <- model$unit * exp(range(log_sigma - stride, log_sigma + stride))
  margin <- exp(region$log_mean_se[inside]) * reach
  mean <- range(region$mean[inside] - margin, region$mean[inside] + margin)
  kappas <- range(region$kappa[row(slack)[inside]])
  if (kappas[2L] == fastest_kappa) sigma[2L] <- Inf
  rbind(
    hurst = index_range(region$hurst, slack, inside), sigma = sigma,
    mean = if (kappas[1L] == 0) c(-Inf, Inf) else model$first + model$unit * mean
  )
}

# With the places at which each slice leaves the region. A limit of the search stands for 0 or 1.
index_range <- function(hurst, slack, inside) {
  if (ncol(hurst) == 1L) {
    return(hurst[c(1L, 1L)])
  }
  left <- which(slack[, -1L, drop = FALSE] * slack[, -ncol(slack), drop = FALSE] < 0)
  right <- left + nrow(slack)
  share <- slack[left] / (slack[left] - slack[right])
  ends <- range(hurst[inside], hurst[left] + share * (hurst[right] - hurst[left]))
  ifelse(abs(ends - hurst_limits) < 1e-9, 0:1, ends)
}

# The rows of `others`. A standard error is half the width of the interval at 68 per cent.
region_table <- function(model, level) {
  region <- refine_region(model$region)
  narrow <- region_intervals(region, model, 1)
  table <- cbind(
    model$estimates, (narrow[, 2L] - narrow[, 1L]) / 2,
    region_intervals(region, model, stats::qchisq(level, 1))
  )
  colnames(table) <- c("estimate", "std.error", "conf.low", "conf.high")
  table
}

# The model as a function of alpha, in the form that R/fit-inversion.R describes. The signed root of
# the likelihood ratio is taken as normal, and is a spline in log(kappa) between the nodes.
profile_inversion <- function(model) {
  ridge <- model$ridge
  kappa <- ridge$kappa
  scores <- sign(kappa - model$kappa) * sqrt(2 * (model$loglik - ridge$loglik))
  spline <- stats::splinefun(log(kappa[-1L]), scores[-1L])
  score <- function(at) {
    curved <- spline(log(clamp(at, c(kappa[2L], fastest_kappa))))
    ifelse(at < kappa[2L], interpolate(kappa[1:2], scores[1:2], at), curved)
  }
  list(
    cdf = function(alpha) stats::pnorm(score(-alpha * model$step)),
    grid = 0 - rev(kappa) / model$step, ends = c(-Inf, 0), estimate = 0 - model$kappa / model$step,
    p.value = stats::pchisq(model$statistic, 1, lower.tail = FALSE),
    others = function(level) region_table(model, level)
  )
}
