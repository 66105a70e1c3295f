# What the tables would say, and why a test differs from them.

# `law` is what tables assume. They are read to a few digits, and a tail that misses even those
# gives NA.
conventional_p <- function(law, statistics, alternative) {
  if (is.null(law)) {
    return(NA_real_)
  }
  control <- inversion_control(tol = 1e-6)
  p_from_log(law, log_p_values(complete_law(law), statistics, alternative, control))
}

are_apart <- function(p, conventional) (p <= 0.05) != (conventional <= 0.05)

# `law` is the test's own. `causes` words what may part the two: `sample` for the statistic's law
# under the tables' own assumptions, and the others for the law's steps: see with_steps().
disagreement_note <- function(test, law, conventional, causes) {
  if (!isTRUE(are_apart(test$p.value, test$p.conventional))) {
    return(NULL)
  }
  conventional <- complete_law(conventional)
  tails <- test_tails(test$alternative, conventional)
  critical <- null_answers(
    conventional, test$statistic[[1L]], 0.05 / length(tails), tails
  )$quantiles
  rejected <- function(law) {
    law <- complete_law(law)
    sum(exp(mapply(function(q, lower) log_tails(law, q, lower), critical, tails)))
  }
  size <- rejected(law)
  opening <- paste0("The tables give p ", format_conventional(test, 2L), ".")
  if (!is.finite(size) || abs(log(size / 0.05)) < log(1.3)) {
    return(paste(opening, "Both p-values are near 5%, so the evidence is borderline."))
  }
  steps <- if (!is.null(attr(law, "steps"))) Filter(length, attr(law, "steps")())
  scores <- stats::qnorm(clamp(c(0.05, vapply(steps, rejected, 0), size), c(0.001, 0.999)))
  shares <- diff(scores) / (scores[length(scores)] - scores[1L])
  causes <- replace(usual_causes, names(causes), causes)
  causes <- causes[c(names(steps), if (length(steps) > 0L) "dynamics" else "sample")]
  paste0(
    opening, " But ", paste(causes[shares >= max(shares) / 2], collapse = ", and "),
    ". For such data their 5% test rejects a true null ", format(100 * size, digits = 2L),
    "% of the time. Believe p ", format_p_value(test, 2L), "."
  )
}

usual_causes <- c(
  sample = "they are for an endless series, and this one is short for its terms and lags",
  start = "they take the series to start at zero",
  variance = "the size of the shocks changes over time",
  dynamics = "the changes are autocorrelated in a way that the statistic does not remove"
)

format_conventional <- function(test, digits) {
  tails <- length(test_tails(test$alternative, test$law))
  if (isTRUE(test$p.conventional < .Machine$double.xmin)) {
    return("< 1e-300")
  }
  format_bounded_p(test$p.conventional, test$conventional_replicates, tails, digits)
}

# print.htest() would show any p-value below 2.2e-16 as that bound; ours are accurate there.
format_p_value <- function(test, digits) {
  if (isTRUE(test$p.value < .Machine$double.xmin)) {
    return(paste0("= exp(", format(test$log.p.value, digits = digits), ")"))
  }
  replicates <- max(length(draws_of_law(test$law)), test$law$replicates)
  format_bounded_p(test$p.value, replicates, length(test_tails(test$alternative, test$law)), digits)
}
