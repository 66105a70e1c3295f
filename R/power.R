# The power of a test, from the null quantiles of its statistic and its law under the alternative.

# Small values of the statistic speak for a stationary series, large ones for an explosive one.
#   null            a named list of vectors, as long as `level`, that identify the null model
#   null_quantile   function(p, null, lower), given the distinct rows of `null`
#   cdf             function(q, lower), under the alternative, for `q` as long as `level`
# Each tail is computed as such, so that a small power keeps its relative accuracy.
rejection_probability <- function(null, null_quantile, cdf, level, alternative) {
  tails <- rejection_tails(alternative)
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

# The values of `lower.tail` in which the test rejects.
rejection_tails <- function(alternative) {
  tails <- list(stationary = TRUE, explosive = FALSE, two.sided = c(TRUE, FALSE))
  tails[[match_option(alternative, names(tails), "alternative")]]
}

# For each row of a list of columns, the position of the first row equal to it. A complex number
# holds the pair to be matched exactly, where pasting would round it to 15 digits.
first_equal_row <- function(columns) {
  first <- numeric(length(columns[[1L]]))
  for (column in columns) {
    pair <- complex(real = first, imaginary = match(column, column))
    first <- match(pair, pair)
  }
  first
}
