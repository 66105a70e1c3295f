# The Danish money demand data of Johansen and Juselius (1990).
danish <- function() {
  testthat::skip_if_not_installed("urca")
  found <- new.env()
  utils::data("denmark", package = "urca", envir = found)
  stats::ts(found$denmark[c("LRM", "LRY", "IBO", "IDE")], 1974, frequency = 4)
}

# y = a + b + an AR(1) of this `root`, for two random walks.
related_series <- function(size = 100, root = 0.4) {
  a <- cumsum(stats::rnorm(size))
  b <- cumsum(stats::rnorm(size))
  error <- stats::filter(stats::rnorm(size) + 0.5 * c(0, diff(a)), root, "recursive")
  data.frame(y = a + b + c(error), a, b)
}

holds <- function(interval, value) interval[1L] <= value && value <= interval[2L]
