# The time index of a series. Every kind of index becomes a list of
#   time   a number for each row of the data as given
#   unit   what those numbers count, or NA if the data do not say
#   rows   the rows in order of time
#   label  a function from a row to its time as the user would write it, or NULL
#   even   whether the steps are equal by construction

plain_index <- function(size) {
  rows <- seq_len(size)
  list(time = as.double(rows), unit = "observations", rows = rows, label = NULL, even = TRUE)
}

# Row names that spell dates are an index, and any others are ignored.
label_index <- function(labels, size) {
  if (is_date_column(labels)) time_index(labels) else plain_index(size)
}

ts_index <- function(x) {
  time <- as.double(stats::time(x))
  frequency <- stats::frequency(x)
  label <- function(row) {
    period <- round(time[row] * frequency)
    year <- period %/% frequency
    switch(as.character(frequency),
      "4" = paste0(year, " Q", period %% 4 + 1),
      "12" = paste(month.abb[period %% 12 + 1], year),
      format(time[row])
    )
  }
  list(time = time, unit = NA_character_, rows = seq_along(time), label = label, even = TRUE)
}

# From a column of dates or the index of a zoo series. Only `rows` need to hold a time.
time_index <- function(stamps, rows = seq_along(stamps)) {
  index <- read_times(stamps)
  index$label <- function(row) format(stamps[row])
  index$even <- FALSE
  unreadable <- rows[!is.finite(index$time[rows])]
  if (length(unreadable) > 0L) {
    is_heading <- is.character(stamps) && unreadable[1L] == rows[1L]
    refuse(
      "`x` has a missing or unreadable date at ", describe_row(index, unreadable[1L]), ".",
      if (is_heading) paste0("\nIf that row is a heading, remove it. ", skip_advice)
    )
  }
  repeated <- anyDuplicated(index$time[rows])
  if (repeated > 0L) {
    refuse("`x` repeats a date at ", describe_row(index, rows[repeated]), ".")
  }
  index$rows <- rows[order(index$time[rows])]
  index
}

# The values in a year, or in a cycle of a `ts`. It is 1 if that is no whole number.
season_length <- function(index, step) {
  if (identical(index$unit, "days")) {
    return(c(2, 4, 12, 1)[c(which(abs(c(2, 4, 12) * step / 365.25 - 1) < 0.05), 4L)[1L]])
  }
  is_cyclic <- index$even || identical(index$unit, "years")
  if (is_cyclic && abs(1 / step - round(1 / step)) < 0.01) max(1, round(1 / step)) else 1
}

describe_row <- function(index, row) {
  paste0("position ", row, if (!is.null(index$label)) paste0(" (", index$label(row), ")"))
}

# A row left out of a dated table is as much a gap as a missing value. The factor 1.5 passes
# months of unequal length, and catches one skipped period.
check_spacing <- function(index, rows, subject) {
  if (index$even) {
    return(invisible())
  }
  steps <- diff(index$time[rows])
  usual <- stats::median(steps)
  uneven <- steps > 1.5 * usual | steps < usual / 1.5
  # Markets close for nights, weekends and holidays, and their series count in trading time.
  pause <- identical(index$unit, "days") & usual < 1.5 & steps <= 14
  gap <- which(uneven & !pause)[1L]
  if (!is.na(gap)) {
    refuse(
      subject, " is not equally spaced: it steps from ", describe_row(index, rows[gap]), " to ",
      describe_row(index, rows[gap + 1L]),
      ".\nFill the gap, or pass the values alone to take them as equally spaced."
    )
  }
  if (any(uneven)) {
    message(
      "The dates of ", subject, " are unevenly spaced, first before ",
      describe_row(index, rows[which(uneven)[1L] + 1L]), ". Each row is taken as one step."
    )
  }
}
