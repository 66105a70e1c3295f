# Recognising dates, and turning them into numbers.

date_classes <- c("Date", "POSIXt", "yearmon", "yearqtr")

month_name <- paste0("(", paste(c(month.name, "Sept", month.abb), collapse = "|"), ")\\.?")

# The ways in which text can spell a date. Each captures the numbers in the order written, except
# the last two, which are recognised only to be refused.
date_patterns <- local({
  clock <- "(?:[ T](\\d{1,2}):(\\d{2})(?::(\\d{2}(?:\\.\\d+)?))?(?:Z| UTC|\\+00:?00)?)?$"
  c(
    year_first = paste0("^(\\d{4})[-/.](\\d{1,2})[-/.](\\d{1,2})", clock),
    year_last = paste0("^(\\d{1,2})[-/.](\\d{1,2})[-/.](\\d{4})", clock),
    month = "^(\\d{4})[-/M](\\d{1,2})$",
    quarter = "^(\\d{4})[-: ]?[Qq](\\d)$",
    short_year = paste0(
      "^\\d{1,2}([-/.])\\d{1,2}\\1\\d{2}\\b|^(?i)(\\d+[- ])?", month_name, "\\W+\\d"
    ),
    other = "^(\\d{4}([-/.])\\d{1,2}\\2\\d{1,2}|\\d{1,2}([-/.])\\d{1,2}\\3\\d{4})"
  )
})

# Text in any encoding, valid or not, with "?" for each byte beyond ASCII.
as_ascii <- function(text) iconv(as.character(text), "latin1", "ASCII", sub = "?")

# Rewrites English month names, and months or quarters before their year, with the year first.
standard_dates <- function(text) {
  text <- trimws(as_ascii(text))
  text <- sub("^(\\d{1,2})[-/](\\d{4})$", "\\2-\\1", text, perl = TRUE)
  text <- sub("^[Qq](\\d)[-/ ]?(\\d{4})$", "\\2 Q\\1", text, perl = TRUE)
  named <- which(grepl("[A-Za-z]{3}", text, perl = TRUE))
  forms <- c(
    "\\3-\\2-\\1" = "^(\\d{1,2})\\.?[-/ ]?%s[-/, ]*(\\d{4})\\b",
    "\\3-\\1-\\2" = "^%s[-/ ](\\d{1,2})[-/, ]+(\\d{4})\\b",
    "\\2-\\1" = "^%s[-/, ]*(\\d{4})$",
    "\\1-\\2" = "^(\\d{4})[-/ ]%s"
  )
  words <- text[named]
  for (order in names(forms)) {
    words <- sub(sprintf(forms[[order]], month_name), order, words, TRUE, perl = TRUE)
  }
  for (month in 1:12) {
    pattern <- paste0("^(\\d{4})-", month.abb[month], "[a-z]*")
    words <- sub(pattern, paste0("\\1-", month), words, TRUE, perl = TRUE)
  }
  replace(text, named, words)
}

# Numbers that spell dates, as 20010331 and 200103 do. Spreadsheets count days from 1899-12-30.
numbers_as_dates <- function(numbers, is_named_date) {
  known <- numbers[!is.na(numbers)]
  spell <- function(pattern) length(known) > 0L && all(grepl(pattern, known, perl = TRUE))
  month <- "^(1[6-9]|2[01])\\d\\d(0[1-9]|1[0-2])"
  if (spell(paste0(month, "([0-3]\\d)?$"))) {
    sub("-$", "", sub("^(\\d{4})(\\d\\d)", "\\1-\\2-", numbers))
  } else if (is_named_date && spell("^\\d{5}(\\.\\d+)?$")) {
    as.Date(numbers, origin = "1899-12-30")
  } else {
    numbers
  }
}

is_blank <- function(column) {
  is_text <- is.character(column) || is.factor(column)
  if (is_text) !grepl("\\S", column, useBytes = TRUE) else is.na(column)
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
  text <- standard_dates(utils::head(column[!is_blank(column)], 100L))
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
  if (spelling %in% c(NA, "short_year", "other")) {
    example <- encodeString(as.character(stamps[!is_blank(stamps)][1L]), quote = "\"")
    cause <- if (spelling %in% "short_year") "lack a four-digit year" else "cannot be read as dates"
    refuse(
      "The times of `x`, such as ", example, ", ", cause, ".\n",
      "Convert them with as.Date() or as.POSIXct(), giving their `format`."
    )
  }
  text <- standard_dates(stamps)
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
