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
  if (!inherits(control, "nearunit_control") || !is.list(control) || length(control) != 3L) {
    refuse("`control` must come from `inversion_control()`.")
  }
  control <- inversion_control(control$rule, control$tol, details = FALSE)
  arguments <- recycle(c(first, law$parameters))
  in_range <- law$in_range(arguments)
  if (task == "quantile") {
    in_range$p <- if (log) arguments$p <= 0 else is_probability(arguments$p)
  }
  screened <- screen_parameters(arguments, in_range)
  x <- screened$arguments[[1L]]
  models <- screened$arguments[-1L]
  warn_once(for (rows in split(seq_along(x), first_equal_row(models))) {
    member <- law$build(lapply(models, `[`, rows[1L]), control)[[task]]
    x[rows] <- if (task == "density") member(x[rows], log) else member(x[rows], lower, log)
  })
  shaped_like(fill_usable(screened, x), first[[1L]])
}

# A law of the engine, in the form that `build` returns.
engine_member <- function(law, control) {
  list(
    density = function(x, log) law_density(law, x, log, control),
    cdf = function(q, lower, log) law_probability(law, q, lower, log, control),
    quantile = function(p, lower, log) law_quantile(law, p, lower, log, control)
  )
}
