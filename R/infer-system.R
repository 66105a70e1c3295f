# The bootstrap of the rank tests, and the laws that their tables assume.

# The standardised `columns`, their `terms`, and the `regression` and its `solution` at the lags
# chosen.
system_model <- function(system, settings) {
  check_length(system$series$values, "x", longest_bootstrap)
  columns <- standardised_columns(system$columns, settings$deterministic)
  period <- system_period(system$series, settings)
  terms <- case_terms(settings$deterministic, nrow(columns), period, system$series$xreg)
  check_system(columns, terms)
  regression <- system_regression(
    columns, terms, system_lags(columns, terms, settings$lags, settings$max_lags)
  )
  list(
    columns = columns, terms = terms, period = period, regression = regression,
    solution = reduced_rank(regression)
  )
}

johansen_plan <- function(terms, rows, lags) {
  list(
    key = "johansen", lags = lags, outside = orthonormal(terms$outside[rows, , drop = FALSE]),
    inside = terms$inside[rows - 1L, , drop = FALSE] + 0
  )
}

# The system fitted at this `rank`, from its own first values: Cavaliere, Rahbek and Taylor (2012).
rank_process <- function(model, rank) {
  regression <- model$regression
  fit <- fit_given_relations(regression, model$solution$vectors[, seq_len(rank), drop = FALSE])
  new_process(
    level_form(fit$beta, fit$coefficients, regression$lags),
    inflated_residuals(fit$qr, fit$residuals),
    nrow(model$columns), model$columns[seq_len(regression$lags + 1L), , drop = FALSE],
    system_forcing(fit$beta, fit$coefficients, model$terms, regression$rows)
  )
}

# `largest` has a column for each rank from 0.
rank_statistic <- function(largest, rank, statistic) {
  if (statistic == "max") {
    largest[, rank + 1L]
  } else {
    rowSums(largest[, (rank + 1L):ncol(largest), drop = FALSE])
  }
}

# The draws that stand for a limit law, from 1,999 Gaussian walks of 400 steps. They depend on `key`
# alone, of which there are 120, and so are kept.
limit_draws <- local({
  known <- list()
  function(key, case, series, plan_of, forcing = no_columns) {
    key <- paste(key, case, series)
    if (is.null(known[[key]])) {
      process <- replace(gaussian_walks(401, series), "forcing", list(forcing))
      known[[key]] <<- bootstrap_draws(process, plan_of(case_terms(case, 401L), 2:401), 1999)
    }
    known[[key]]
  }
})

# The tables of cases 3 and 5 take the series to have the trend that the unrestricted terms allow.
rank_limit_law <- function(case, trends, statistic) {
  drift <- switch(case, constant = 1, trend = 1:400 / 40, 0)
  forcing <- cbind(rep_len(drift, 400L), matrix(0, 400L, trends - 1L))
  plan_of <- function(terms, rows) johansen_plan(terms, rows, 0)
  upper_law(rank_statistic(limit_draws("rank", case, trends, plan_of, forcing), 0L, statistic))
}

# The `statistics` of each rank and their `laws`, the `rank` chosen, and the ranks whose fits are
# explosive.
test_ranks <- function(model, statistic = "trace", level = 0.05, replicates = 999) {
  regression <- model$regression
  ranks <- seq_len(ncol(model$columns)) - 1L
  plan <- johansen_plan(model$terms, regression$rows, regression$lags)
  processes <- lapply(ranks, rank_process, model = model)
  laws <- Map(function(process, rank) {
    upper_law(rank_statistic(bootstrap_draws(process, plan, replicates), rank, statistic))
  }, processes, ranks)
  largest <- rbind(-length(regression$rows) * log1p(-model$solution$eigenvalues))
  statistics <- vapply(ranks, rank_statistic, 0, largest = largest, statistic = statistic)
  rank <- which.max(c(bootstrap_p_values(statistics, laws, FALSE) > level, TRUE)) - 1L
  is_explosive <- vapply(
    utils::head(processes, rank + 1L), function(process) is_explosive_system(process$coefficients),
    NA
  )
  list(statistics = statistics, laws = laws, rank = rank, explosive = which(is_explosive) - 1L)
}
