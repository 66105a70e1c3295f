# The grid bootstrap of Hansen (1999). At each trial root, the t-statistic of the series has a place
# among those of the replicates. That place, as a normal score, is the confidence curve.
#
# The series' statistic is cheap, and is found at every point of the curve. The law of the
# replicates changes slowly, so it is simulated at a few nodes and its scores are interpolated.

# A list of `roots` and their `scores`, with the `p.value` at 1 and the `replicates` behind it. NULL
# if the replicates are singular.
confidence_curve <- function(autoregression, regression, explosive, replicates) {
  regressions <- list()
  regressions[[regression$lags + 1]] <- regression
  roots <- trial_roots(autoregression, regression, explosive)
  orders <- order_at(autoregression, roots)
  observed <- numeric(length(roots))
  for (order in unique(orders)) {
    if (order != regression$lags) regressions[[order + 1]] <- regression_at(autoregression, order)
    observed[orders == order] <- t_statistic(regressions[[order + 1]], roots[orders == order])
  }
  nodes <- bootstrap_nodes(roots, observed, 2 * lag_correction(regression) / regression$rows)
  laws <- lapply(nodes, function(node) {
    process <- bootstrap_process(autoregression, roots[node], regressions[[orders[node] + 1]])
    plan <- dickey_fuller_plan(autoregression, roots[node])
    regular_draws(bootstrap_draws(process, plan, replicates))
  })
  is_regular <- lengths(laws) > 0L
  null_law <- laws[[which(roots[nodes] == 1)]]
  if (is.null(null_law) || mean(is_regular) < 0.75) {
    return(NULL)
  }
  list(
    roots = roots, scores = blend_scores(roots, observed, nodes[is_regular], laws[is_regular]),
    p.value = pbootstrap(t_statistic(regression), null_law), replicates = length(null_law)
  )
}

# Ten standard errors either side of the estimate of every order, which covers any level that a
# double can hold, in steps that are a small part of one.
trial_roots <- function(autoregression, regression, explosive) {
  fits <- if (is_modified(autoregression$criterion)) autoregression$orders
  estimates <- 1 + c(regression$slope, fits$slopes)
  margins <- 10 * c(regression$slope_se, fits$slope_se)
  highest <- min(max(estimates + margins), if (!explosive) 1)
  lowest <- min(pmin(estimates, highest) - margins)
  roots <- seq.int(lowest, highest, length.out = 400L)
  c(roots[roots < 1], 1, roots[roots > 1])
}

# The places of the nodes among the roots: 1, and some that span the roots at which the statistic is
# within reach of the replicates. Their law depends on c = 2 (root - 1) / scale, and flattens as
# 1 / sqrt(|c|). Steps of 0.4 in asinh(c / 2) leave less error than 999 replicates do.
bootstrap_nodes <- function(roots, observed, scale) {
  reach <- c(min(which(observed < 3), length(roots)), max(which(observed > -5), 1L))
  place <- asinh((roots - 1) / scale)
  span <- range(place[reach])
  wanted <- seq.int(span[1L], span[2L], length.out = min(max(4, 1 + ceiling(diff(span) / 0.4)), 16))
  nodes <- findInterval(wanted + 1e-9, place)
  which(seq_along(roots) %in% nodes | roots == 1)
}

blend_scores <- function(roots, observed, nodes, laws) {
  scores <- numeric(length(roots))
  place <- interpolate(roots[nodes], seq_along(nodes), roots)
  for (k in seq_along(nodes)) {
    weights <- 1 - abs(place - k)
    near <- which(weights > 0)
    scores[near] <- scores[near] + weights[near] * normal_scores(observed[near], laws[[k]])
  }
  scores
}

# The k-th of B sorted statistics has the score qnorm(k / (B + 1)), as qbootstrap() has it. Beyond
# them the score goes on at its mean slope.
normal_scores <- function(q, statistics) {
  count <- length(statistics)
  inside <- pmin.int(pmax.int(q, statistics[1L]), statistics[count])
  slope <- 2 * stats::qnorm(count / (count + 1)) / max(statistics[count] - statistics[1L], 1e-8)
  stats::qnorm(interpolate(statistics, seq_len(count), inside) / (count + 1)) + slope * (q - inside)
}
