# The option `deterministic`: the tag of a design, for which the laws have closed forms.

deterministic_choices <- c("none", "constant", "trend")

count_terms <- function(deterministic) {
  match_option(deterministic, deterministic_choices, "deterministic") - 1L
}

# For functions on data, whose default is a constant.
choose_data_terms <- function(deterministic) {
  choose_option(deterministic, c("constant", "trend", "none"), "deterministic")
}

describe_terms <- function(tag) {
  switch(tag,
    none = "no deterministic terms", constant = "a constant", trend = "a constant and a trend"
  )
}

# The `c_bar` of GLS detrending: Elliott, Rothenberg and Stock (1996).
gls_roots <- c(constant = -7, trend = -13.5)

# Without a constant the null law depends on the scaled first value, which it covers up to 1e6.
check_scaled_start <- function(start) {
  if (abs(start) > 1e6) {
    refuse("The series is too far from zero for `deterministic = \"none\"`. Fit a constant.")
  }
  start
}
