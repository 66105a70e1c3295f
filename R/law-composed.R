# Laws that are put together in R, one model at a time, with the conventions of the engine's own.
#
# Such a law is a list of
#   parameters   a named list of vectors that recycle
#   in_range     function(parameters): a named list of logical vectors, see screen_parameters()
#   build        function(model, control), for a list of scalar parameters. It returns the functions
#                density(x, log), cdf(q, lower, log) and quantile(p, lower, log).

compose_law <- function(parameters, in_range, build) {
  structure(list(parameters = parameters, in_range = in_range, build = build), class = "composed")
}

# `task` names the function to apply; `first` is a named list of its argument.
apply_composed <- function(law, task, first, lower, log, control) {
  check_flag(lower, "lower.tail")
  check_flag(log, if (task == "density") "log" else "log.p")
  if (!inherits(control, "nearunit_control")) {
    refuse("`control` must come from `inversion_control()`.")
  }
  control$details <- FALSE
  arguments <- recycle(c(first, law$parameters))
  in_range <- law$in_range(arguments)
  if (task == "quantile") {
    in_range$p <- if (log) arguments$p <= 0 else arguments$p >= 0 & arguments$p <= 1
  }
  screened <- screen_parameters(arguments, in_range)
  x <- screened$arguments[[1L]]
  models <- screened$arguments[-1L]
  warn_once(for (rows in split(seq_along(x), first_equal_row(models))) {
    member <- law$build(lapply(models, `[`, rows[1L]), control)[[task]]
    x[rows] <- if (task == "density") member(x[rows], log) else member(x[rows], lower, log)
  })
  result <- replace(screened$result, screened$usable, x)
  if (length(result) == length(first[[1L]])) attributes(result) <- attributes(first[[1L]])
  result
}

# Runs `code`, and passes on the first of each run of warnings that differ only in their numbers.
warn_once <- function(code) {
  seen <- character()
  withCallingHandlers(code, warning = function(condition) {
    kind <- gsub("[-+.e0-9]*[0-9]", "", conditionMessage(condition))
    if (kind %in% seen) invokeRestart("muffleWarning")
    seen <<- c(seen, kind)
  })
}

# A law of the engine, in the form that `build` returns.
engine_member <- function(law, control) {
  list(
    density = function(x, log) law_density(law, x, log, control),
    cdf = function(q, lower, log) law_probability(law, q, lower, log, control),
    quantile = function(p, lower, log) law_quantile(law, p, lower, log, control)
  )
}

# A law given by `density(x)` and `tail(q, lower)` at finite arguments, which may be signed.
formula_member <- function(density, tail, centre, width) {
  on_scale <- function(value, log, highest) {
    if (any(value < 0 | value > highest)) caution_improper()
    if (log) log(replace(value, value < 0, NaN)) else value
  }
  at_finite <- function(x, f, ends) replace(ends, is.finite(x), f(x[is.finite(x)]))
  list(
    density = function(x, log) on_scale(at_finite(x, density, numeric(length(x))), log, Inf),
    cdf = function(q, lower, log) {
      on_scale(at_finite(q, function(q) tail(q, lower), as.double((q > 0) == lower)), log, 1)
    },
    quantile = function(p, lower, log) nearest_quantile(tail, p, lower, log, centre, width)
  )
}

caution_improper <- function(...) {
  text <- "This expansion is signed: values outside the range of a true law are kept as they are."
  warning(structure(
    class = c("nearunit_improper", "warning", "condition"),
    list(message = text, call = user_call())
  ))
}

# Of the points at which `tail(q, lower)` equals `p`, the nearest to `centre`. A grid that is even
# in asinh((q - centre) / width) brackets it, and bisection ends at neighbouring doubles.
nearest_quantile <- function(tail, p, lower, log, centre, width) {
  target <- if (log) exp(p) else p
  result <- ifelse((target > 0) == lower, Inf, -Inf)
  inner <- which(target > 0 & target < 1)
  if (log && any(is.finite(p) & p < 0 & (target == 0 | target == 1))) {
    caution("Full precision was not reached: this law is not resolved so far into its tails.")
  }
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
  if (anyNA(result)) caution("NaNs produced: this expansion never reaches the probability `p`.")
  result
}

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
