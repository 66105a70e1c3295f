# The shape of the restricted likelihood: its peaks, and the pieces of its confidence set.

# One row for each peak, with its log likelihood less that of the highest.
peak_table <- function(model) {
  peaks <- ridge_points(model$ridge, peak_nodes(model$ridge))
  cbind(
    alpha = 0 - peaks$kappa / model$step, hurst = peaks$hurst, loglik = peaks$loglik - model$loglik
  )
}

# One row for each piece of the confidence set: its range of alpha, and of the index.
set_pieces <- function(model, level) {
  bound <- stats::qchisq(level, 1)
  kappa <- model$ridge$kappa
  score <- ridge_score(model)
  edges <- diff(c(FALSE, score(kappa)^2 < bound | kappa == model$kappa, FALSE))
  end <- function(node, outward) {
    if (!(node + outward) %in% seq_along(kappa)) {
      return(if (outward < 0L) 0 else Inf)
    }
    cell <- range(kappa[node + c(0L, outward)])
    excess <- function(at) if (at == model$kappa) -bound else score(at)^2 - bound
    stats::uniroot(excess, cell, tol = 1e-11 * diff(cell))$root
  }
  region <- refine_region(model$region)
  t(mapply(function(first, last) {
    rows <- region$kappa >= kappa[first] & region$kappa <= kappa[last]
    slack <- bound - region$ratio[rows, , drop = FALSE]
    hurst <- c(NA, NA)
    if (any(rows)) hurst <- index_range(region$hurst[rows, , drop = FALSE], slack)
    c(
      alpha.low = -end(last, 1L) / model$step, alpha.high = 0 - end(first, -1L) / model$step,
      hurst.low = hurst[[1L]], hurst.high = hurst[[2L]]
    )
  }, which(edges > 0), which(edges < 0) - 1L))
}

# The likelihood ratio test of H = 1/2, if the search allowed that index and others. At an end of
# the range the ratio is 0 half of the time (Chernoff's mixture).
brownian_p_value <- function(found, hurst) {
  limits <- index_limits(hurst)
  if (is_given(hurst) || limits[1L] > 0.5 || limits[2L] < 0.5) {
    return(NULL)
  }
  problem <- c(found[c("differences", "noise")], hurst = 0.5, spacing = fine_spacing)
  ratio <- 2 * (found$loglik - ridge_summit(problem, ridge_at(problem, kappa_grid(found$n)))$loglik)
  if (found$hurst == 0.5 || ratio <= 0) {
    return(1)
  }
  stats::pchisq(ratio, 1, lower.tail = FALSE) / (1 + any(limits == 0.5))
}
