# The grid bootstrap of Hansen (1999). At each trial root, the t-statistic of the series has a place
# among those of the replicates. That place, as a normal score, is the confidence curve.
#
# The series' statistic is cheap, and is found at every point of the curve. The law of the
# replicates changes slowly, so it is simulated at a few nodes and its scores are interpolated.

# A list of `roots` and their `scores`, with the `p.value` at 1 and the `replicates` behind it. NULL
# if the replicates are singular. It is accurate while the statistic lies within `reach`.
confidence_curve <- function(autoregression, regression, explosive, replicates, reach = c(3, -5)) {
  roots <- trial_roots(regression, explosive)
  observed <- t_statistic(regression, roots)
  nodes <- bootstrap_nodes(roots, observed, 2 * lag_correction(regression) / regression$rows, reach)
  laws <- lapply(roots[nodes], function(root) {
    process <- bootstrap_process(autoregression, root, regression)
    regular_draws(bootstrap_draws(process, dickey_fuller_plan(autoregression, root), replicates))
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

# The curve with the lags held at the order that a criterion chose, near its median, which is the
# estimate. The medians of the t-statistic lie between 0 and -2.5.
held_curve <- function(autoregression, regression, explosive, replicates) {
  autoregression[c("criterion", "lags", "skipped")] <- list(
    "none", regression$lags, regression$lags
  )
  confidence_curve(
    autoregression, regression, explosive, replicates, c(0, -2.5)
  )[c("roots", "scores")]
}

# Ten standard errors either side of the estimate, which covers any level that a double can hold, in
# steps that are a small part of one.
trial_roots <- function(regression, explosive) {
  margin <- 10 * regression$slope_se
  highest <- min(1 + regression$slope + margin, if (!explosive) 1)
  roots <- seq.int(min(1 + regression$slope, highest) - margin, highest, length.out = 400L)
  c(roots[roots < 1], 1, roots[roots > 1])
}

# The places of the nodes among the roots: 1, and some that span the roots at which the statistic is
# within reach of the replicates. Their law depends on c = 2 (root - 1) / scale, and flattens as
# 1 / sqrt(|c|). Steps of 0.4 in asinh(c / 2) leave less error than 999 replicates do.
bootstrap_nodes <- function(roots, observed, scale, reach) {
  reach <- c(min(which(observed < reach[1L]), length(roots)), max(which(observed > reach[2L]), 1L))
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
