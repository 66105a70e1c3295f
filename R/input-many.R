# One series gives a test or a fit, and several give a data frame.

# `analyse(series, data_name, settings)` takes a clean series; `settings` is plain data, in which
# `random = TRUE` marks an analysis that draws random numbers.
# `reading` holds the user's `time`, `by` and `cluster`. `shortcut(tasks, job)` may give the
# outcomes of some series at once, and NULL for the rest.
for_each_series <- function(x, data_name, least, reading, analyse, settings, shortcut = NULL) {
  check_cluster(reading$cluster)
  settings$data_name <- data_name
  settings[c("time", "by")] <- list(reading$time, reading$by)
  force(x) # under the user's own options
  with_plain_numbers({
    table <- series_table(x, reading$time, reading$by)
    if (length(table$entries) > 1L || (isTRUE(table$is_many) && length(table$entries) == 1L)) {
      job <- list(index = table$index, least = least, analyse = analyse, settings = settings)
      analyse_table(table, job, reading$cluster, shortcut)
    } else {
      analyse(only_series(table, least), data_name, settings)
    }
  })
}

analyse_table <- function(table, job, cluster, shortcut) {
  tasks <- table$entries
  labels <- vapply(tasks, `[[`, "", "name")
  if (isTRUE(job$settings[["random"]])) {
    seeds <- sample.int(.Machine$integer.max, length(tasks))
    tasks <- Map(function(task, seed) c(task, seed = seed), tasks, seeds)
  }
  outcomes <- if (is.null(shortcut)) vector("list", length(tasks)) else shortcut(tasks, job)
  is_left <- lengths(outcomes) == 0L
  outcomes[is_left] <- run_tasks(tasks[is_left], analyse_column, job, cluster)
  relay_conditions(lapply(outcomes, `[[`, "conditions"), labels)
  frame <- outcome_frame(outcomes, labels, job)
  keys <- table$keys[setdiff(names(table$keys), c(names(frame), ""))]
  frame[names(keys)] <- keys
  frame
}

# A list of the result's `row` or the `problem`, and the `conditions` met on the way. They are
# carried as data because a worker's own are never shown.
analyse_column <- function(task, job) {
  conditions <- character()
  keep <- function(kind, restart) {
    function(condition) {
      conditions <<- c(conditions, stats::setNames(trimws(conditionMessage(condition)), kind))
      tryInvokeRestart(restart)
    }
  }
  analyse <- function() {
    series <- entry_series(task, job$index, paste0("`", task$name, "`"), job$least)
    result_row(with_seed(task$seed, job$analyse(series, task$name, job$settings)))
  }
  outcome <- recovering(
    withCallingHandlers(
      list(row = analyse(), problem = NA_character_),
      warning = keep("warning", "muffleWarning"), message = keep("message", "muffleMessage")
    ),
    function(error) list(problem = gsub("\n", " ", conditionMessage(error), fixed = TRUE))
  )
  c(outcome, list(conditions = conditions))
}

# Conditions that differ only in their series and their numbers are of one kind, and the first five
# of each kind stand for the rest.
relay_conditions <- function(conditions, labels) {
  subjects <- sprintf("`%s`", rep(labels, lengths(conditions)))
  text <- unlist(conditions)
  is_warning <- names(text) == "warning"
  is_named <- as.logical(mapply(grepl, subjects, text, fixed = TRUE, useBytes = TRUE))
  kinds <- gsub("`[^`]*`|\\([^)]*\\)|\\d+|s\\b", "", text, perl = TRUE, useBytes = TRUE)
  text <- paste0(ifelse(is_named, "", sprintf("In %s: ", subjects)), text)
  for (same in split(seq_along(text), match(kinds, kinds))) {
    signal <- if (is_warning[same[1L]]) caution else message
    for (shown in utils::head(same, 5L)) signal(text[shown])
    if (length(same) > 5L) signal("Likewise in ", format_count(length(same) - 5), " more series.")
  }
}

# A test, a fit or a verdict as a named list of single values.
result_row <- function(result) {
  if (inherits(result, "unit_root")) {
    return(verdict_row(result))
  }
  if (inherits(result, "nearunit_fit")) {
    estimates <- cbind(result$coefficients, result$interval)
    others <- result$others
    suffixes <- c("", ".std.error", ".low", ".high")
    numbers <- c(
      spread_rows(estimates, c("", ".low", ".high")),
      if (!is.null(others)) spread_rows(others, suffixes[seq_len(ncol(others))]),
      statistic = unname(result$model$statistic), p.value = unname(result$p.value),
      result$parameter
    )
    words <- list(time_unit = result$time_unit, exact = result$exact, method = result$method)
  } else {
    numbers <- c(
      statistic = unname(result$statistic), p.value = result$p.value,
      log.p.value = result$log.p.value, result$estimate, result$parameter
    )
    words <- list(method = result$method)
  }
  breaks <- if (length(result$breaks)) toString(format(result$breaks, trim = TRUE))
  words <- c(words, breaks = breaks, inference = result$inference, notes = joined_notes(result))
  c(as.list(numbers[!duplicated(names(numbers))]), words)
}

verdict_row <- function(result) {
  fit <- result$fit
  estimates <- cbind(fit$coefficients, stats::confint(fit, level = 1 - result$level))
  c(
    result[c("verdict", "order", "p.value")],
    kpss.p.value = result$tests$p.value[match("KPSS", result$tests$test)],
    as.list(c(spread_rows(estimates, c("", ".low", ".high")), detectable = result$detectable)),
    as.list(fit$parameter), has_trend = result$has_trend,
    seasons = !is.null(fit$model$terms$period), time_unit = fit$time_unit,
    breaks = if (length(fit$breaks)) toString(format(fit$breaks, trim = TRUE)),
    notes = joined_notes(result)
  )
}

joined_notes <- function(result) {
  if (length(result$notes)) paste(result$notes, collapse = " ") else NA_character_
}

spread_rows <- function(table, suffixes) {
  stats::setNames(c(t(table)), paste0(rep(rownames(table), each = length(suffixes)), suffixes))
}

outcome_frame <- function(outcomes, labels, job) {
  rows <- lapply(outcomes, function(outcome) outcome$row)
  cells <- unlist(rows, recursive = FALSE)
  owners <- rep.int(seq_along(rows), lengths(rows))
  fields <- if (length(cells) > 0L) cells[!duplicated(names(cells))] else specimen_row(job)
  fields <- c(fields, if (is.null(fields$verdict)) list(statistic = NA_real_), p.value = NA_real_)
  fields <- fields[!duplicated(names(fields))]
  places <- match(names(cells), names(fields))
  columns <- Map(function(field, place) {
    column <- rep(field[NA], length(rows))
    if (any(places == place)) column[owners[places == place]] <- unlist(cells[places == place])
    column
  }, fields, seq_along(fields))
  problem <- vapply(outcomes, function(outcome) outcome$problem, "")
  list2DF(c(list(series = labels), lapply(columns, unname), list(problem = problem)))
}

# When every series fails, a random walk shows which columns the analysis would have given.
specimen_row <- function(job) {
  size <- job$least + 50L
  job$index <- plain_index(size)
  walk <- with_seed(1L, cumsum(stats::rnorm(size)))
  analyse_column(list(column = walk, name = "x", seed = 1L), job)$row
}
