# One series gives a test or a fit, and several give a data frame.

# `analyse(series, data_name, settings)` takes a clean series; `settings` is plain data, in which
# `random = TRUE` marks an analysis that draws random numbers.
for_each_series <- function(x, data_name, least, cluster, analyse, settings) {
  check_cluster(cluster)
  settings$data_name <- data_name
  table <- series_table(x)
  count <- length(table$columns)
  if (count <= 1L) {
    return(analyse(only_series(table, least), data_name, settings))
  }
  labels <- series_names(table$columns)
  seeds <- if (isTRUE(settings[["random"]])) sample.int(.Machine$integer.max, count)
  tasks <- lapply(seq_len(count), function(column) {
    list(column = table$columns[[column]], name = labels[column], seed = seeds[column])
  })
  job <- list(index = table$index, least = least, analyse = analyse, settings = settings)
  outcomes <- run_tasks(tasks, analyse_column, job, cluster)
  for (column in seq_len(count)) {
    relay_conditions(outcomes[[column]]$conditions, labels[column])
  }
  outcome_frame(outcomes, labels, job)
}

series_names <- function(columns) {
  labels <- if (is.null(names(columns))) character(length(columns)) else names(columns)
  ifelse(is.na(labels) | !nzchar(labels), paste("Series", seq_along(columns)), labels)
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
    series <- clean_series(task$column, job$index, paste0("`", task$name, "`"), job$least)
    result_row(with_seed(task$seed, job$analyse(series, task$name, job$settings)))
  }
  outcome <- tryCatch(
    withCallingHandlers(
      list(row = analyse(), problem = NA_character_),
      warning = keep("warning", "muffleWarning"), message = keep("message", "muffleMessage")
    ),
    error = function(error) list(problem = gsub("\n", " ", conditionMessage(error), fixed = TRUE))
  )
  c(outcome, list(conditions = conditions))
}

relay_conditions <- function(conditions, name) {
  is_named <- grepl(paste0("`", name, "`"), conditions, fixed = TRUE)
  text <- paste0(ifelse(is_named, "", paste0("In `", name, "`: ")), conditions)
  for (i in seq_along(conditions)) {
    if (names(conditions)[i] == "warning") caution(text[i]) else message(text[i])
  }
}

# A test or a fit as a named list of single values.
result_row <- function(result) {
  if (inherits(result, "nearunit_fit")) {
    estimates <- cbind(result$coefficients, result$interval)
    others <- result$others
    numbers <- c(
      spread_rows(estimates, c("", ".low", ".high")),
      if (!is.null(others)) spread_rows(others, c("", ".std.error")),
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
  notes <- if (length(result$notes)) paste(result$notes, collapse = " ") else NA_character_
  words <- c(words, inference = result$inference, notes = notes)
  c(as.list(numbers[!duplicated(names(numbers))]), words)
}

spread_rows <- function(table, suffixes) {
  stats::setNames(c(t(table)), paste0(rep(rownames(table), each = length(suffixes)), suffixes))
}

outcome_frame <- function(outcomes, labels, job) {
  rows <- lapply(outcomes, function(outcome) outcome$row)
  fields <- do.call(c, rows)
  if (length(fields) == 0L) fields <- specimen_row(job)
  fields <- c(fields, list(statistic = NA_real_, p.value = NA_real_))
  fields <- fields[!duplicated(names(fields))]
  columns <- Map(function(name, field) {
    unlist(lapply(rows, function(row) if (is.null(row[[name]])) field[NA] else row[[name]]))
  }, names(fields), fields)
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
