# The default test on many columns. Most of the time of one test goes on R's overhead, and on notes
# that are not given. So the columns that can have no note, message or problem get their statistic
# alone, and their p-values from one call. The rows are those that autoreg_test_one() would give.

has_shortcut <- function(settings) {
  wanted <- list(
    lags = 0, statistic = "coefficient", detrend = "ols", inference = "auto", seasons = FALSE
  )
  identical(settings[names(wanted)], wanted) && settings$deterministic != "none" &&
    is.null(c(settings$max_lags, unlist(settings$extra)))
}

# For each task, its outcome or NULL.
quiet_outcomes <- function(tasks, job) {
  outcomes <- vector("list", length(tasks))
  size <- length(job$index$rows)
  if (size < 20L || length(tasks) < 8L) {
    return(outcomes)
  }
  design <- plain_design(job$settings$deterministic, size)
  slopes <- vapply(tasks, quiet_slope(design, job$index), 0)
  quiet <- which(!is.na(slopes))
  # The first goes the usual way, which shows what the columns share, such as a gap in their dates.
  first <- if (length(quiet) > 0L) analyse_column(tasks[[quiet[1L]]], job)
  if (is.null(first$row)) {
    return(outcomes)
  }
  statistics <- (size - 1) * slopes[quiet]
  law <- autoreg_law(n = size - 1, deterministic = design$tag)
  log_tails <- lapply(rejection_tails(job$settings$alternative), function(lower) {
    law_probability(law, statistics, lower, TRUE, inversion_control(details = TRUE))
  })
  is_accurate <- Reduce(`&`, lapply(log_tails, function(tail) attr(tail, "status") == "ok"))
  log_p <- pmin.int(0, log(length(log_tails)) + do.call(pmin.int, unname(log_tails)))
  fields <- match(c("statistic", "p.value", "log.p.value", "rho"), names(first$row))
  found <- .mapply(function(...) {
    first$row[fields] <- list(...)
    first
  }, list(statistics, exp(log_p), log_p, 1 + slopes[quiet]), NULL)
  if (length(first$conditions) == 0L) outcomes[quiet[is_accurate]] <- found[is_accurate]
  outcomes
}

# A function that gives the slope of a task's regression, or NA unless it is sure to be quiet.
quiet_slope <- function(design, index) {
  terms <- design$terms
  size <- nrow(terms)
  level <- ncol(terms) + 1L
  added <- c(1, further_lags(size - 1, level))
  free <- size - 1 - added[2L] - level - added
  # Each bound is drawn in by far more than the screen's rounding.
  highest <- 0.9999 * c(
    stats::qf(autocorrelation_levels, added, free, lower.tail = FALSE), bridge_bound,
    outlier_bound(size - 1)
  )
  period <- recovering(
    suppressMessages(time_extent(index, seq_len(size), "")$period), function(e) 1
  )
  function(task) {
    values <- task$column
    if (!is_plain_measure(values, size)) {
      return(NA_real_)
    }
    detrended <- remove_terms(values, design)
    found <- .Call(C_screen, detrended$values, terms, added[2L])
    is_quiet <- all(
      found[1:4] < highest, found[5L] > 0.9999 * least_reversal,
      detrended$unit > 1e-8 * abs(values[1L])
    )
    if (!isTRUE(is_quiet) || (period > 1 && !is.null(find_seasonality(found[-1:-5], period)))) {
      return(NA_real_)
    }
    factor <- regression_factor(detrended$values, terms, 0)
    backsolve(factor, factor[, level + 1L, drop = FALSE], level)[level]
  }
}

# Finite doubles, in which missing_code() would find no suspect.
is_plain_measure <- function(values, size) {
  if (!is.double(values) || !is.null(attributes(values)) || length(values) != size) {
    return(FALSE)
  }
  suspects <- c(min(values), max(values), values[1L], values[size])
  all(is.finite(suspects), match(suspects, missing_codes, 0L) == 0L)
}
