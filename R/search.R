# Searches for the point at which a function passes a target.

# `is_short(q)` is TRUE at `from` and FALSE at `to`. Returns where it changes.
bisect <- function(is_short, from, to, steps = 50L) {
  for (step in seq_len(if (length(from)) steps else 0L)) {
    middle <- (from + to) / 2
    short <- is_short(middle)
    from[short] <- middle[short]
    to[!short] <- middle[!short]
  }
  (from + to) / 2
}

# Where an increasing, nearly linear `f` meets each `target`, by secant steps inside a bracket.
solve_increasing <- function(f, target, start) {
  x <- start
  open <- which(is.finite(target))
  before <- miss_before <- rep(NA_real_, length(x))
  lower <- rep(-Inf, length(x))
  upper <- -lower
  for (iteration in 1:100) {
    if (length(open) == 0L) break
    now <- x[open]
    miss <- f(now) - target[open]
    lower[open] <- ifelse(miss < 0, now, lower[open])
    upper[open] <- ifelse(miss > 0, now, upper[open])
    run <- (now - before[open]) / (miss - miss_before[open])
    run[!(is.finite(run) & run > 0)] <- 1
    reach <- 2 + abs(now)
    guess <- now - pmin(pmax(miss * run, -reach), reach)
    is_inside <- guess >= lower[open] & guess <= upper[open]
    x[open] <- ifelse(is_inside, guess, (lower[open] + upper[open]) / 2)
    # The error after a secant step is about the product of the last two.
    is_done <- abs(miss) * pmin(1, abs(miss_before[open]), na.rm = TRUE) < 1e-11 & abs(miss) < 1e-6
    before[open] <- now
    miss_before[open] <- miss
    open <- open[which(!is_done & x[open] != now)]
  }
  if (length(open)) caution("Full precision was not reached in the search for a quantile.")
  x
}

# The least n from 3 to 1e15 for which `suffices(n)`, by doubling and then halving.
least_sufficient <- function(suffices) {
  short <- 2
  enough <- 3
  while (!suffices(enough)) {
    if (enough == 1e15) {
      return(Inf)
    }
    short <- enough
    enough <- min(2 * enough, 1e15)
  }
  while (enough - short > 1) {
    middle <- floor((short + enough) / 2)
    if (suffices(middle)) enough <- middle else short <- middle
  }
  enough
}

# Linear between the sorted `x`, and constant beyond: approx() without its sorting and checks.
interpolate <- function(x, y, at) {
  if (length(x) == 1L) {
    return(rep(y, length(at)))
  }
  cell <- findInterval(at, x, all.inside = TRUE)
  share <- pmin.int(pmax.int((at - x[cell]) / (x[cell + 1L] - x[cell]), 0, na.rm = TRUE), 1)
  (1 - share) * y[cell] + share * y[cell + 1L]
}
