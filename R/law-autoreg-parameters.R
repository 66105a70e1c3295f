# The root, the length and the start of an AR(1), as every function of that model takes them.

start_choices <- c("fixed", "stationary")

is_stationary_start <- function(start) match_option(start, start_choices, "start") == 2L

# The root under the name by which it was given, then `n` and `gamma`.
autoreg_parameters <- function(c, n, gamma, rho) {
  if (is.function(c)) check_not_function(c)
  if (is.null(rho)) {
    return(list(c = c, n = n, gamma = gamma))
  }
  if (!is.numeric(c) || !isTRUE(all(c == 0))) refuse("Give `c` or `rho`, not both.")
  list(rho = rho, n = n, gamma = gamma)
}

# c = n log|rho|, from those parameters.
autoreg_growth <- function(model) {
  if (is.null(model$rho)) model$c else model$n * log(abs(model$rho))
}

# n (rho - 1)
root_shift <- function(model) {
  if (!is.null(model$rho)) {
    return(model$n * (model$rho - 1))
  }
  if (model$n == Inf) model$c else model$n * expm1(model$c / model$n)
}
