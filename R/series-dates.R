# Recognising dates, and turning them into numbers.

date_classes <- c("Date", "POSIXt", "yearmon", "yearqtr")

# The ways in which text can spell a date. Each captures the numbers in the order written.
date_patterns <- local({
  clock <- "(?:[ T](\\d{1,2}):(\\d{2})(?::(\\d{2}(?:\\.\\d+)?))?Z?)?$"
  c(
    year_first = paste0("^(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})", clock),
    year_last = paste0("^(\\d{1,2})[-/.](\\d{1,2})[-/.](\\d{4})", clock),
    month = "^(\\d{4})[-/M](\\d{1,2})$",
    quarter = "^(\\d{4})[- ]?[Qq](\\d)$"
  )
})

is_blank <- function(column) {
  if (is.character(column) || is.factor(column)) !grepl("\\S", column) else is.na(column)
}

is_date_column <- function(column) {
  inherits(column, date_classes) || !is.na(date_spelling(column))
}

# The name of the pattern that most entries follow, or NA. A majority is enough, so that one
# mistyped date is reported as such and does not turn the column into a second series.
date_spelling <- function(column) {
  if (!is.character(column) && !is.factor(column)) {
    return(NA_character_)
  }
  text <- trimws(utils::head(column[!is_blank(column)], 100L))
  counts <- vapply(date_patterns, function(pattern) sum(grepl(pattern, text, perl = TRUE)), 0L)
  names(date_patterns)[counts > length(text) / 2][1L]
}

# A list of `time`, with NA where a stamp cannot be read, and `unit`.
read_times <- function(stamps) {
  if (inherits(stamps, "POSIXt")) {
    list(time = as.double(as.POSIXct(stamps)) / 86400, unit = "days")
  } else if (inherits(stamps, date_classes)) {
    unit <- if (inherits(stamps, "Date")) "days" else "years"
    list(time = as.double(unclass(stamps)), unit = unit)
  } else if (is.numeric(stamps) || inherits(stamps, "difftime")) {
    list(time = as.double(stamps), unit = NA_character_)
  } else {
    read_text_times(stamps)
  }
}

read_text_times <- function(stamps) {
  spelling <- date_spelling(stamps)
  if (is.na(spelling)) {
    refuse("The times of `x` cannot be read as dates. Convert them with as.Date().")
  }
  text <- trimws(stamps)
  pattern <- date_patterns[[spelling]]
  text[!grepl(pattern, text, perl = TRUE)] <- NA
  field <- function(number) as.numeric(sub(pattern, paste0("\\", number), text, perl = TRUE))

  if (spelling %in% c("month", "quarter")) {
    periods <- if (spelling == "month") 12L else 4L
    period <- match(field(2L), seq_len(periods))
    return(list(time = field(1L) + (period - 1) / periods, unit = "years"))
  }
  days <- if (spelling == "year_first") {
    civil_days(field(1L), field(2L), field(3L))
  } else {
    settle_day_order(field(1L), field(2L), field(3L))
  }
  seconds <- rowSums(cbind(3600 * field(4L), 60 * field(5L), field(6L)), na.rm = TRUE)
  list(time = days + seconds / 86400, unit = "days")
}

civil_days <- function(year, month, day) {
  as.double(as.Date(paste(year, month, day), format = "%Y %m %d"))
}

# Day first or month first: the reading that gives more real dates. A tie is not guessed at,
# because the wrong reading would shuffle the rows.
settle_day_order <- function(first, second, year) {
  day_first <- civil_days(year, second, first)
  month_first <- civil_days(year, first, second)
  lead <- sum(is.na(month_first)) - sum(is.na(day_first))
  if (lead == 0L && !identical(day_first, month_first)) {
    refuse(
      "The dates of `x` can be read day first or month first.\n",
      "Convert them with as.Date(), giving their `format`."
    )
  }
  if (lead > 0L) day_first else month_first
}
