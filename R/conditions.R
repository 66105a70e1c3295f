# Errors and warnings that carry the user's call rather than a helper's.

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

# Runs `code`, and passes on the first of each run of warnings that differ only in their numbers.
warn_once <- function(code) {
  seen <- character()
  withCallingHandlers(code, warning = function(condition) {
    kind <- gsub("[-+.e0-9]*[0-9]", "", conditionMessage(condition))
    if (kind %in% seen) invokeRestart("muffleWarning")
    seen <<- c(seen, kind)
  })
}

# The C code calls this too, with a message that is not used.
caution_improper <- function(...) {
  text <- "This expansion is signed: values outside the range of a true law are kept as they are."
  warning(structure(
    class = c("nearunit_improper", "warning", "condition"),
    list(message = text, call = user_call())
  ))
}
