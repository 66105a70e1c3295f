# The bounds test for a relation in levels, on data.

#' ARDL bounds test, without the inconclusive zone
#'
#' Tests for a long-run relation between one series and regressors that may be stationary or have
#' unit roots, in the error-correction form of an autoregressive distributed lag model.
#'
#' `"F"` tests all the levels, `"t"` the level of the left side, and `"Fx"` those of the regressors.
#' A relation needs all three to reject, so the test's own statistic is the one with the largest
#' p-value. One wild bootstrap serves the three. It holds the regressors as they were observed, so
#' their order does not matter, and it chooses the orders again in each replicate. `p.conventional`
#' is that of the tables' upper bound, simulated from 1,999 walks.
#'
#' The level of the left side must not drive the regressors: use [johansen_test()] if it may. No
#' series may be integrated of order two, or have over 1e6 values. The long-run standard errors are
#' by the delta method, and the intervals widen if the adjustment is slow.
#' `vignette("cointegration")` has the size, and the coverage of `confint()`.
#'
#' @inheritParams coint_test
#' @inheritParams johansen_test
#' @param deterministic A string, or the number of its case: see the table in [johansen_test()].
#'   A formula without an intercept makes `"none"` the default.
#' @param order `"aic"` or `"bic"`, or whole numbers up to 24: the lags in levels of the left side,
#'   from 1, and of each regressor, from 0. One number serves all. A criterion searches from 1 to
#'   `max_order` on common rows. It takes the best order for each series in turn, twice over, and so
#'   may miss the best of all.
#' @param max_order `NULL`, or whole numbers as for `order`. By default it is 4, or less in a short
#'   sample.
#' @return A [nearunit_test], with the `tests` `"F"`, `"t"` and `"Fx"`, the `order`, and the
#'   long-run `coefficients`. `estimates` has them with standard errors and intervals. `adjustment`
#'   has the `speed`, which is the coefficient of the left side's level, its `std.error`, and the
#'   `half_life` of an error in steps.
#' @references Pesaran, M. H., Shin, Y. and Smith, R. J. (2001). Bounds testing approaches to the
#'   analysis of level relationships. *Journal of Applied Econometrics*, 16, 289-326.
#' @examples
#' bounds_test(BJsales ~ BJsales.lead)
#' @export
bounds_test <- function(formula, data = NULL, deterministic = "constant", order = "aic",
                        max_order = NULL, xreg = NULL, replicates = 999, time = NULL) {
  settings <- read_arguments("bounds_test", data = NULL, deterministic = read_case(deterministic))
  if (is.character(order)) settings$order <- choose_option(order, c("aic", "bic"), "order")
  force(data)
  with_plain_numbers({
    model <- read_regression(formula, data, time, 12L, xreg)
    check_length(model$series$values, "formula", longest_bootstrap)
    if (!model$has_intercept && missing(deterministic)) settings$deterministic <- "none"
    bounds_test_one(model, regression_name(model, data, substitute(data)), settings)
  })
}

bounds_test_one <- function(model, data_name, settings) {
  given <- regression_columns(model)
  check_fit_scale(given)
  terms <- case_terms(settings$deterministic, nrow(given), xreg = model$series$xreg)
  orders <- bounds_orders(given, terms, settings)
  rows <- (max(orders$most) + 1L):nrow(given)
  columns <- standardised_columns(given, settings$deterministic)
  widest <- bounds_regression(columns, terms, rows, change_counts(orders$most))
  check_independent(cbind(widest$levels, widest$null))
  plan <- bounds_plan(
    terms, rows, orders$least, orders$most, criterion_penalty(settings$order, length(rows))
  )
  found <- observed_statistics(columns, plan)
  if (anyNA(found)) refuse("The fit is perfect, and leaves no noise to test.")
  counts <- found[-(1:3)]
  process <- bounds_process(columns, bounds_regression(columns, terms, rows, counts))
  laws <- bounds_laws(bootstrap_draws(process, plan, settings$replicates))
  tables <- bounds_limit_laws(settings$deterministic, ncol(columns))
  tests <- table_of_tests(c("F", "t", "Fx"), found[1:3], c(FALSE, TRUE, FALSE), laws, tables)
  own <- which.max(tests$p.value)
  fit <- bounds_estimates(bounds_regression(given, terms, rows, counts))
  order <- stats::setNames(counts + (seq_along(counts) == 1L), colnames(given))
  title <- paste0(
    "Bounds test with ", describe_case(settings$deterministic), ", ARDL(", toString(order), ")",
    if (is.character(settings$order)) paste(" by", ascii_upper(settings$order))
  )
  new_test(
    stats::setNames(found[own], tests$test[own]), infer(settings, 0, bootstrap = laws[[own]]),
    title, data_name,
    estimate = NULL, null_value = NULL,
    alternative = "a relation in levels, which needs F, t and Fx to reject",
    parameter = c(n = length(rows), regressors = ncol(given) - 1L),
    notes = bounds_notes(given, fit, tests, settings),
    conventional = tables[[own]],
    causes = c(sample = "they are for endless random walks and given orders"),
    tests = tests, order = order, coefficients = fit$long_run$coefficients, long_run = fit$long_run,
    estimates = coefficient_table(fit$long_run)[-(4:5)], adjustment = fit$adjustment,
    residuals = fit$residuals,
    headings = c(
      tests = "no levels (F), no adjustment (t), no levels of the regressors (Fx)",
      estimates = "long-run coefficients"
    ),
    conclusion = describe_bounds(tests$p.value <= 0.05, model$response, fit$adjustment)
  )
}

read_order <- function(order, name, count) {
  if (!is.numeric(order) || !all(length(order) %in% c(1L, count), order %in% 0:24, order[1L] > 0)) {
    refuse(
      "`", name, "` must be one whole number or ", count, ", up to 24, and the first at least 1."
    )
  }
  rep_len(order, count)
}

# The `least` and the `most` order of each series.
bounds_orders <- function(columns, terms, settings) {
  count <- ncol(columns)
  fixed <- ncol(terms$inside) + ncol(terms$outside) + count - 1L
  most <- if (!is.null(settings$max_order)) read_order(settings$max_order, "max_order", count)
  if (!is.character(settings$order)) most <- read_order(settings$order, "order", count)
  if (is.null(most)) most <- rep(clamp((nrow(columns) / 2.5 - fixed) %/% count, c(1, 4)), count)
  check_room(nrow(columns) - max(most), fixed + sum(most), nrow(columns))
  if (fixed + sum(most) > 120L) {
    refuse("The orders and terms come to over 120 coefficients. Lower them.")
  }
  list(least = if (is.character(settings$order)) pmin(most, 1) else most, most = most)
}

describe_bounds <- function(rejects, response, adjustment) {
  response <- quote_names(response)
  if (all(rejects)) {
    paste0(
      "There is a relation in levels. ", response, " corrects ",
      format(-100 * adjustment[["speed"]], digits = 2L),
      "% of an error in the next step, and the half-life is ",
      format(adjustment[["half_life"]], digits = 2L), " steps."
    )
  } else if (!rejects[1L]) {
    "No relation in levels is found."
  } else if (!rejects[2L]) {
    paste(
      "A degenerate case: the levels matter, but", response,
      "is not shown to adjust. That is no long-run relation."
    )
  } else {
    paste(
      "A degenerate case:", response,
      "looks stationary by itself, and the regressors' levels add nothing."
    )
  }
}

bounds_notes <- function(columns, fit, tests, settings) {
  c(
    order_notes(columns, if (grepl("trend", settings$deterministic)) "trend" else "constant", NULL),
    if (system_autocorrelation(fit) < 0.01) {
      "The residuals are autocorrelated. Raise `order` or `max_order`."
    },
    if (tests$p.value[2L] > 0.05) {
      "Without adjustment, the long-run coefficients and their intervals mean little."
    } else if (-nrow(columns) * fit$adjustment[["speed"]] < slow_adjustment) {
      slow_adjustment_note
    }
  )
}
