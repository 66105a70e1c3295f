# The arguments of a function on data, checked and gathered as its `settings`.

# Each takes the value, and gives it in the form in which it is used.
argument_checks <- list(
  alternative = function(value) match_alternative(value),
  breaks = function(value) check_breaks(value),
  explosive = function(value) unname(check_flag(value, "explosive")),
  lags = function(value) check_lags(value),
  replicates = function(value) check_number(value, "replicates", 19, 1e6, whole = TRUE),
  seasons = function(value) check_seasons(value)
)

# The arguments of the function named `caller`, which must call this itself, under their own names.
# One whose default lists strings is a choice among them. Any in `...` are taken from there, for a
# function that checks them in its own way. Beside them stand `data_name`, and the user's call as
# `caller`, `is_qualified` and the `written` arguments.
read_arguments <- function(caller, ...) {
  frame <- parent.frame()
  defaults <- formals(sys.function(-1L))
  written <- written_arguments(defaults, frame)
  own <- list(...)
  settings <- mget(setdiff(names(defaults)[-1L], c(names(own), "...")), frame)
  for (name in names(settings)) {
    check <- argument_checks[[name]]
    if (!is.null(check)) {
      settings[name] <- list(check(settings[[name]]))
    } else if (is.call(defaults[[name]])) {
      settings[[name]] <- choose_option(settings[[name]], eval(defaults[[name]]), name)
    }
  }
  settings <- c(settings, own, list(
    data_name = deparse_argument(written[[1L]]), caller = caller, written = written,
    is_qualified = is.call(sys.call(-1L)[[1L]]) || !"package:nearunit" %in% search()
  ))
  check_max_lags(settings$max_lags, settings$lags)
  settings
}

# The arguments that fou_test() and fou_fit() share.
check_fou_settings <- function(settings) {
  if (!is.null(settings$hurst)) settings$hurst <- as.double(check_level(settings$hurst, "hurst"))
  if (settings$deterministic == "constant" && settings$estimator != "mle") {
    refuse("`deterministic = \"constant\"` maximises a likelihood, so `estimator` must be \"mle\".")
  }
  is_estimated <- is.null(settings$hurst)
  c(settings, list(
    random = is_estimated && settings$deterministic == "none", least = if (is_estimated) 20L else 5L
  ))
}

check_paths <- function(replicates) {
  as.double(check_number(replicates, "replicates", lower = 99, upper = 20000, whole = TRUE))
}
