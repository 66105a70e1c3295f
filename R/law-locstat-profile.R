# Profiles: a number, a function of t in [0, 1], or a vector of values on equal steps.

max_profile_pieces <- 10000L

# The longest vector that a law takes. It may exceed the pieces, since equal neighbours make one.
max_profile_steps <- 1e6

# A list of `at(t)`, which is vectorised and checked, `breaks()`, the points inside (0, 1) where the
# profile is not smooth, and `is_step`, which is TRUE if it is known to be constant between them.
# A constant also has its `level`.
as_profile <- function(value, name, lower = -Inf, most = max_profile_steps) {
  if (is.function(value)) {
    at <- function(t) check_profile(call_profile(value, t, name), t, name, lower)
    is_step <- inherits(value, "stepfun")
    breaks <- function() if (is_step) stats::knots(value) else find_breaks(at, name)
    return(list(at = at, breaks = breaks, is_step = is_step))
  }
  check_length(value, name, most)
  if (!(is.numeric(value) || is.logical(value)) || length(value) == 0L) {
    refuse("`", name, "` must be a number, a function of t in [0, 1], or a vector of values.")
  }
  check_not_wide(value, name)
  steps <- length(value)
  value <- check_profile(as.double(value), (seq_len(steps) - 0.5) / steps, name, lower)
  list(
    at = function(t) value[pmin.int(floor(t * steps), steps - 1) + 1],
    breaks = function() if (steps > 1L) which(value[-1L] != value[-steps]) / steps,
    is_step = TRUE, level = if (steps == 1L) value
  )
}

# A function that is not vectorised fails or warns on a vector, gives the wrong length, or mixes the
# elements as max() does. Any of these sends it point by point.
call_profile <- function(f, t, name) {
  values <- recovering(tryCatch(f(t), warning = function(w) NULL), function(e) NULL)
  probe <- (length(t) + 1L) %/% 2L
  one_by_one <- function(t) {
    recovering(lapply(t, f), function(e) {
      refuse("`", name, "` failed on [0, 1]: ", conditionMessage(e))
    })
  }
  is_whole <- is.atomic(values) && length(values) == length(t)
  if (is_whole && isTRUE(values[probe] == unlist(one_by_one(t[probe])))) {
    return(values)
  }
  values <- first_of_each_kind(one_by_one(t))
  if (any(lengths(values) != 1L)) refuse("`", name, "` must return one number for each t.")
  unlist(values, use.names = FALSE)
}

check_profile <- function(values, t, name, lower) {
  if (!is.numeric(values) && !is.logical(values)) refuse("`", name, "` must return numbers.")
  least <- min(values)
  if (!is.finite(least) || !is.finite(max(values)) || least < lower) {
    first <- which(!is.finite(values) | values < lower)[1L]
    value <- values[first]
    fault <- if (is.na(value)) "missing" else if (is.finite(value)) "negative" else "infinite"
    refuse("`", name, "` is ", fault, " at t = ", format(round(t[first], 6L)), ".")
  }
  as.double(values)
}

# Jumps, kinks and cusps make an eighth difference large. Each stretch where it is gets a grid 16
# times finer, until the difference fades (a kink) or the grid reaches rounding (a jump). Features
# narrower than the first grid can be missed.
find_breaks <- function(at, name) {
  grid <- seq.int(0, 1, length.out = 1025L)
  values <- at(grid)
  threshold <- 1e-9 * max(abs(values))
  budget <- 2e6
  search <- function(grid, values, depth) {
    rough <- which(.Call(C_roughness, values) > threshold)
    if (length(rough) == 0L || grid[2L] - grid[1L] < 2e-15) {
      return(if (depth > 1L || length(rough) > 0L) mean(range(grid)))
    }
    gaps <- diff(rough) > 8L
    unlist(.mapply(function(first, last) {
      budget <<- budget - 16 * (last - first)
      if (budget < 0) refuse("`", name, "` is too rough. Give it as a vector or a `stepfun`.")
      finer <- seq.int(grid[first], grid[last], length.out = 16L * (last - first) + 1L)
      search(finer, at(finer), depth + 1L)
    }, list(rough[c(TRUE, gaps)], rough[c(gaps, TRUE)] + 8L), NULL))
  }
  breaks <- as.double(search(grid, values, 0L))
  # A singular end, as in t^(1/4), needs pieces that shrink towards it.
  graded <- 2^-(1:32)
  c(breaks, if (any(breaks < 1e-5)) graded, if (any(breaks > 1 - 1e-5)) 1 - graded)
}
