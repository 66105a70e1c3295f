# The one way in for data. series_table() takes any container apart into columns and an index,
# and clean_series() checks one of those columns.

#' Series that the package accepts
#'
#' Every function that takes data reads it by the same rules.
#'
#' @section Accepted series:
#' A series is a numeric vector, a `ts`, `zoo` or `xts` object, or a matrix or data frame with one
#' column of values. Missing values at the ends are dropped, with a message. A missing value
#' inside, an infinite value, text, a factor, too few values, a constant and a straight line each
#' give an error that names the cause, and the position where there is one. A series may have 1e8
#' steps, so one value more than that.
#'
#' A data frame may also have a column of dates, which sorts the rows. It can be a `Date`,
#' `POSIXct`, `yearmon` or `yearqtr`, or text such as `2001-03-31`, `2001-03-31 14:00`, `2001-03`,
#' `2001 Q1`, `31/03/2001`, `03/31/2001`, `31 Mar 2001` or `March 2001` (months in English). Such
#' text in row names serves too. Text that reads both day first and month first is an error, and so
#' is a two-digit year. Numbers are times in a column named `date`, `year`, `time` or `period`, and
#' `year` may be joined by `quarter`, or by `month` and `day`. Under `date`, `20010331`, `200103`
#' and a spreadsheet's five-digit day numbers are read as dates.
#'
#' The row numbers that [write.csv()] adds are left out, with a message. A file read with the wrong
#' separator, or with a title above its header, gives an error that says so.
#'
#' Time is counted in days for dates and date-times, in years for years, quarters and months, in
#' the series' own unit for a `ts` or a numeric index, and in observations when there is no index.
#'
#' Values are taken as equally spaced. A repeated time is an error, and so is a step more than 1.5
#' times longer or shorter than the median step. Daily and intraday dates may pause for up to 14
#' days, as markets do; that gives a message.
#'
#' @section Several series:
#' Given several columns of values, a test or a fit returns a data frame with one row for each:
#'
#' * `series`: the name of the column.
#' * For a test, `statistic`, `p.value`, `log.p.value`, the estimate, the parameters and `method`.
#' * For a fit, the estimate and `half_life`, each with the ends of its 95 per cent interval (such
#'   as `rho.low` and `rho.high`), any further estimates with their standard errors, the `statistic`
#'   and `p.value` against a unit root, the parameters, `time_unit`, `exact` and `method`.
#' * `inference`, and `notes`: `NA`, or the notes of that series as one string.
#' * `problem`: `NA`, or the error that kept the column from being analysed, in which case the rest
#'   of its row is `NA`. The other rows are unaffected.
#'
#' Warnings and messages are given at the end, each with the name of its series. In an interactive
#' session, a job that lasts over 2 seconds shows a progress bar.
#'
#' `cluster` spreads the columns over a cluster from [parallel::makeCluster()], whose workers need
#' the same version of nearunit. The results are identical to those without it. Where the analysis
#' draws random numbers, each column gets a seed from the session's stream, so [set.seed()] governs
#' them all, and the workers' own streams are left as they were.
#'
#' @examples
#' autoreg_test(log(EuStockMarkets), deterministic = "trend")
#'
#' newest_first <- data.frame(date = paste0(1972:1875, "-07-01"), level = rev(LakeHuron))
#' fou_test(newest_first, hurst = 0.5)
#' @name nearunit_series
NULL

# A list of `values` (finite doubles, oldest first), their time extent `span`, and its `unit`.
take_series <- function(x, least) only_series(series_table(x), least)

only_series <- function(table, least) {
  count <- length(table$columns)
  if (count == 0L) {
    refuse("`x` has no column of values.")
  }
  if (count > 1L) {
    shown <- toString(names(table$columns), width = 60L)
    refuse(
      "`x` has ", count, " columns of values", if (nzchar(shown)) paste0(" (", shown, ")"),
      ".\nPass one series at a time."
    )
  }
  clean_series(table$columns[[1L]], table$index, "`x`", least)
}

# A list of `columns`, as yet unchecked and in the order given, and the `index` that they share.
series_table <- function(x) {
  if (NROW(x) > max_steps + 1) {
    refuse(
      "`x` is too long: it has ", format_count(NROW(x) - 1), " steps, and the most is ",
      format_count(max_steps), "."
    )
  }
  if (is.data.frame(x)) {
    return(frame_table(x))
  }
  if (inherits(x, "zoo")) {
    # The methods that read an xts index are registered only once that package is loaded.
    package <- if (inherits(x, "xts")) "xts" else "zoo"
    if (!requireNamespace(package, quietly = TRUE)) {
      refuse("Reading `x` needs the ", package, " package, which is not installed.")
    }
    return(list(columns = split_columns(zoo::coredata(x)), index = time_index(zoo::index(x))))
  }
  labels <- if (is.matrix(x)) rownames(x) else if (is.numeric(x)) names(x)
  index <- if (stats::is.ts(x)) ts_index(x) else label_index(labels, NROW(x))
  list(columns = split_columns(x), index = index)
}

split_columns <- function(x) {
  if (length(dim(x)) > 2L) {
    refuse("`x` is an array of ", length(dim(x)), " dimensions, not a series.")
  }
  if (!is.matrix(x) || is.factor(x)) {
    return(list(x))
  }
  stats::setNames(lapply(seq_len(ncol(x)), function(column) x[, column]), colnames(x))
}

# `subject` is what messages call the column. Positions are those of the data as given.
clean_series <- function(column, index, subject, least) {
  check_series_type(column, index, subject)
  column <- as.double(column)
  rows <- drop_missing_ends(column, index, subject)
  values <- column[rows]
  if (anyNA(values)) {
    refuse(
      subject, " has a missing value at ", describe_row(index, rows[is.na(values)][1L]),
      ".\nFill the gap, or test the stretch on either side of it."
    )
  }
  if (any(is.infinite(values))) {
    position <- describe_row(index, rows[is.infinite(values)][1L])
    refuse(subject, " has an infinite value at ", position, ".")
  }
  if (length(values) < least) {
    refuse(subject, " is too short: it needs at least ", least, " values, not ", length(rows), ".")
  }
  check_spacing(index, rows, subject)
  check_noise(values, subject)
  ends <- range(index$time[rows])
  list(
    values = values, start = ends[1L], span = ends[2L] - ends[1L], unit = index$unit,
    period = season_length(index, (ends[2L] - ends[1L]) / (length(rows) - 1)),
    where = function(position) describe_row(index, rows[position])
  )
}

check_series_type <- function(column, index, subject) {
  # ts() strips a factor of its class, but leaves the levels beside the codes.
  if (!is.null(attr(column, "levels"))) {
    labels <- levels(column)[unclass(column)]
    advice <- "Convert its labels, not its codes: as.numeric(as.character(x))."
    refuse(subject, " is a factor, not numbers.\n", explain_text(labels, index, advice))
  }
  if (is.character(column)) {
    advice <- "Convert it with as.numeric()."
    refuse(subject, " is text, not numbers.\n", explain_text(column, index, advice))
  }
  # read.csv() makes an empty column logical; it is reported as having no values.
  if (!is.numeric(column) && !(is.logical(column) && all(is.na(column)))) {
    kind <- if (is.object(column) && !stats::is.ts(column)) class(column)[1L] else typeof(column)
    refuse(subject, " must be numeric, not ", kind, ".")
  }
}

# Points to the entry that kept a column from being read as numbers, if there is one.
explain_text <- function(text, index, otherwise) {
  plain <- as_ascii(text)
  unreadable <- is.na(suppressWarnings(as.numeric(plain))) & !is_blank(plain)
  row <- which(unreadable)[1L]
  if (is.na(row)) {
    return(otherwise)
  }
  advice <- if (grepl("^[-+ 0-9.?']*[0-9],[0-9][0-9,. ]*$", plain[row])) {
    paste(
      "If the commas are decimal marks, read the file with dec = \",\".",
      "Remove any thousands separators."
    )
  } else if (startsWith(plain[row], "???") && nchar(plain[row]) > 3L) {
    "Write the numbers with ASCII digits and signs alone."
  } else if (grepl("[0-9]", plain[row]) && !startsWith(plain[row], "#")) {
    "Remove any units, notes and thousands separators from the numbers."
  } else {
    paste(
      c("If that marks a missing value, read the file with it among `na.strings`.",
        if (row <= 10L && is.null(index$label)) skip_advice),
      collapse = " "
    )
  }
  paste0("It has \"", encodeString(text[row]), "\" at ", describe_row(index, row), ". ", advice)
}

# The rows from the first observed value to the last, in order of time.
drop_missing_ends <- function(column, index, subject) {
  observed <- which(!is.na(column[index$rows]))
  if (length(observed) == 0L) {
    refuse(subject, " has no observed values.")
  }
  ends <- range(observed)
  dropped <- c(start = ends[1L] - 1L, end = length(index$rows) - ends[2L])
  dropped <- dropped[dropped > 0L]
  if (length(dropped) > 0L) {
    counts <- paste0(dropped, " missing value", ifelse(dropped > 1L, "s", ""))
    where <- paste(counts, "at the", names(dropped), collapse = " and ")
    message("Dropped ", where, " of ", subject, ".")
  }
  index$rows[ends[1L]:ends[2L]]
}
