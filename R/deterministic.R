# The option `deterministic`, which the code holds as the number of fitted terms: 0, 1 or 2.

deterministic_choices <- c("none", "constant", "trend")

count_terms <- function(deterministic) {
  match_option(deterministic, deterministic_choices, "deterministic") - 1L
}

# For functions on data, whose default is a constant.
count_data_terms <- function(deterministic) {
  count_terms(choose_option(deterministic, c("constant", "trend", "none"), "deterministic"))
}

name_terms <- function(terms) deterministic_choices[terms + 1L]

describe_terms <- function(terms) {
  c("no deterministic terms", "a constant", "a constant and a trend")[terms + 1L]
}

# Without a constant the null law depends on the scaled first value, which it covers up to 1e6.
check_scaled_start <- function(start) {
  if (abs(start) > 1e6) {
    refuse("The series is too far from zero for `deterministic = \"none\"`. Fit a constant.")
  }
  start
}
