# Laws given by formulas, which may be signed and so need not be monotone.

# A law given by `density(x)` and `tail(q, lower)` at finite arguments, which may be signed.
formula_member <- function(density, tail, centre, width) {
  # `ends` holds the values for infinite `x`.
  evaluate <- function(f, x, ends, highest, log) {
    is_finite <- is.finite(x)
    value <- replace(ends, is_finite, f(x[is_finite]))
    if (any(value < 0 | value > highest)) caution_improper()
    if (log && any(value[is_finite] == 0)) caution_unresolved()
    if (log) log(replace(value, value < 0, NaN)) else value
  }
  list(
    density = function(x, log) evaluate(density, x, numeric(length(x)), Inf, log),
    cdf = function(q, lower, log) {
      evaluate(function(q) tail(q, lower), q, as.double((q > 0) == lower), 1, log)
    },
    quantile = function(p, lower, log) nearest_quantile(tail, p, lower, log, centre, width)
  )
}

caution_unresolved <- function() {
  caution("Full precision was not reached: this law is not resolved so far into its tails.")
}

# Of the points at which `tail(q, lower)` equals `p`, the nearest to `centre`. A grid that is even
# in asinh((q - centre) / width) brackets it, and bisection ends at neighbouring doubles.
nearest_quantile <- function(tail, p, lower, log, centre, width) {
  target <- if (log) exp(p) else p
  result <- ifelse((target > 0) == lower, Inf, -Inf)
  inner <- which(target > 0 & target < 1)
  if (log && any(is.finite(p) & p < 0 & (target == 0 | target == 1))) caution_unresolved()
  target <- target[inner]
  quietly <- function(q) suppressWarnings(tail(q, lower), classes = "nearunit_improper")
  places <- c(seq(0, 4, by = 0.02), seq(4.25, 40, by = 0.25))
  sides <- lapply(c(-1, 1), function(side) {
    grid <- centre + side * width * sinh(places)
    values <- quietly(grid)
    # The first step at which the running range of the values takes in the target.
    step <- pmax(
      findInterval(target, cummax(values), left.open = TRUE),
      findInterval(-target, -cummin(values), left.open = TRUE),
      1L
    )
    found <- step < length(grid)
    rises <- target > values[1L]
    root <- rep(NaN, length(target))
    root[found] <- bisect(
      function(q) (quietly(q) < target[found]) == rises[found],
      grid[step[found]], grid[step[found] + 1L]
    )
    root
  })
  is_left <- is.nan(sides[[2L]]) | (centre - sides[[1L]] <= sides[[2L]] - centre) %in% TRUE
  result[inner] <- ifelse(is_left, sides[[1L]], sides[[2L]])
  if (anyNA(result)) caution("NaNs produced: this expansion never reaches `p` where it is sought.")
  result
}
