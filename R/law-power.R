# The power of a test, from the null quantiles of its statistic and its law under the alternative.

# Small values of the statistic speak for a stationary series, large ones for an explosive one.
#   null            a named list of vectors, as long as `level`, that identify the null model
#   null_quantile   function(p, null, lower), given the distinct rows of `null`
#   cdf             function(q, lower), under the alternative, for `q` as long as `level`
# Each tail is computed as such, so that a small power keeps its relative accuracy.
rejection_probability <- function(null, null_quantile, cdf, level, alternative) {
  tails <- rejection_tails(match_alternative(alternative))
  group <- first_equal_row(c(null, list(level)))
  distinct <- unique(group)
  models <- lapply(null, `[`, distinct)
  power <- 0
  for (lower in tails) {
    critical <- null_quantile(level[distinct] / length(tails), models, lower)
    power <- power + cdf(critical[match(group, distinct)], lower)
  }
  pmin(power, 1)
}

match_alternative <- function(alternative) {
  choose_option(alternative, c("stationary", "explosive", "two.sided"), "alternative")
}

# The `lower.tail` of each tail in which the test rejects.
rejection_tails <- function(alternative) {
  switch(alternative,
    stationary = c(lower = TRUE),
    explosive = ,
    nonstationary = c(upper = FALSE),
    two.sided = c(lower = TRUE, upper = FALSE)
  )
}
