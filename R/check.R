# Checks of arguments, and conditions that carry the user's call rather than a helper's.

# The outermost call of a function of this package.
user_call <- function() {
  home <- topenv(environment(user_call))
  for (frame in seq_len(sys.nframe())) {
    if (identical(environment(sys.function(frame)), home)) {
      return(sys.call(frame))
    }
  }
}

refuse <- function(...) stop(simpleError(paste0(...), user_call()))

caution <- function(...) warning(simpleWarning(paste0(...), user_call()))

# The position of `value` in `choices`. As with match.arg(), the untouched default means the first
# choice and a unique prefix will do; unlike it, this costs a fraction of a microsecond.
match_option <- function(value, choices, name) {
  if (identical(value, choices)) {
    return(1L)
  }
  position <- if (is.character(value) && length(value) == 1L) pmatch(value, choices) else NA
  if (is.na(position)) {
    refuse("`", name, "` must be one of ", paste0("\"", choices, "\"", collapse = ", "), ".")
  }
  position
}

check_flag <- function(value, name) {
  if (!is.logical(value) || length(value) != 1L || is.na(value)) {
    refuse("`", name, "` must be TRUE or FALSE.")
  }
  invisible(value)
}

# One finite number between the bounds, which `open = TRUE` excludes.
check_number <- function(value, name, lower = -Inf, upper = Inf, whole = FALSE, open = FALSE) {
  valid <- is.numeric(value) && length(value) == 1L && is.finite(value)
  if (valid) {
    inside <- if (open) value > lower & value < upper else value >= lower & value <= upper
    valid <- inside && (!whole || value == round(value))
  }
  if (!valid) {
    kind <- if (whole) "whole" else "finite"
    refuse("`", name, "` must be one ", kind, " number", describe_range(lower, upper, open), ".")
  }
  invisible(value)
}

describe_range <- function(lower, upper, open) {
  words <- if (open) c("above", "below") else c("at least", "at most")
  bounds <- paste(words, c(format(lower), format(upper)))[is.finite(c(lower, upper))]
  if (length(bounds)) paste0(", ", paste(bounds, collapse = " and ")) else ""
}

# A named list of numeric arguments as doubles of one length, which is zero if any is empty.
recycle <- function(arguments) {
  for (name in names(arguments)) {
    if (!is.numeric(arguments[[name]]) && !is.logical(arguments[[name]])) {
      refuse("`", name, "` must be numeric.")
    }
  }
  sizes <- lengths(arguments)
  size <- if (all(sizes > 0L)) max(sizes) else 0L
  lapply(arguments, function(value) rep_len(as.double(value), size))
}
