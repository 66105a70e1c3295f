# What every test shares: the p-value and critical values from its null law, and the result.

# The first line only: do.call() passes the data themselves, which may be millions of values.
deparse_argument <- function(expression) {
  lines <- with_plain_numbers(deparse(expression, width.cutoff = 100L, nlines = 2L))
  if (length(lines) > 1L) paste0(lines[1L], "...") else lines
}

# A likelihood ratio is large under the alternative, whichever that is.
test_tails <- function(alternative, law) {
  if (isTRUE(law$rejects_above)) c(upper = FALSE) else rejection_tails(alternative)
}

# `law` is the law of `statistic` under the null: list(family, arguments), of plain data. It may
# also hold `rejects_above`, and the `replicates` of a bootstrap that corrected a smooth law.
# `basis` says how the p-value was got, if `inference` does not say enough.
new_test <- function(statistic, law, alternative, estimate, null_value, parameter, title, inference,
                     data_name, time_unit, basis = NULL, notes = character()) {
  if (is.null(basis)) {
    basis <- switch(inference,
      exact = "exact p-value",
      limit = "asymptotic p-value, from the limit law",
      bootstrap = paste("p-value", describe_bootstrap(length(law$arguments$statistics)))
    )
  }
  law <- c(null_law(law$family, law$arguments), law[!names(law) %in% c("family", "arguments")])
  tails <- test_tails(alternative, law)
  levels <- c("1%" = 0.01, "5%" = 0.05, "10%" = 0.1)
  answers <- null_answers(law, statistic[[1L]], levels / length(tails), tails)
  least <- if (is.null(law$replicates)) -Inf else -log1p(law$replicates)
  log_p <- min(0, log(length(tails)) + max(min(answers$log_tails), least))
  structure(
    list(
      statistic = statistic,
      parameter = parameter,
      p.value = exp(log_p),
      log.p.value = log_p,
      estimate = estimate,
      null.value = null_value,
      critical = drop(answers$quantiles),
      alternative = alternative,
      method = paste0(title, " (", basis, ")"),
      data.name = data_name,
      time_unit = time_unit,
      law = law,
      format_version = format_version,
      inference = inference,
      notes = notes
    ),
    class = c("nearunit_test", "htest")
  )
}
