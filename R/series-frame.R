# Which column of a data frame is its time, and which columns are series.

time_names <- c("date", "dates", "datum", "fecha", "datetime", "timestamp", "observation_date")
period_names <- c("year", "time", "period", "quarter", "month", "day")
counter_names <- "^(x|\\.\\.\\.1|unnamed\\W+0|index|row|obs|id|no|t)?$"

frame_table <- function(frame) {
  if (nrow(frame) == 0L) {
    refuse("`x` has no rows, so no observed values.")
  }
  columns <- as.list(frame)
  row_labels <- if (is.character(attr(frame, "row.names"))) attr(frame, "row.names")
  check_file_layout(columns, row_labels)
  columns <- join_year_and_period(drop_padding(columns))
  dated <- find_time_column(columns)
  if (length(dated) == 0L && has_counter(columns, -1)) dated <- 1L
  if (!identical(dated, 1L) && (has_counter(columns, 1) || has_counter(columns, -1))) {
    message("The first column of `x` only counts the rows, and is left out.")
    columns <- columns[-1L]
    dated <- dated - 1L
  }
  values <- do.call(c, lapply(columns[setdiff(seq_along(columns), dated)], split_columns))
  if (length(dated) == 0L) {
    return(list(columns = values, index = label_index(row_labels, nrow(frame))))
  }
  stamps <- columns[[dated]]
  check_header(names(columns)[dated], stamps)
  # Spreadsheets often end in rows with neither a date nor a value.
  empty <- Reduce(`&`, lapply(Filter(is.atomic, values), is_blank), is_blank(stamps))
  if (is.numeric(stamps)) {
    stamps <- numbers_as_dates(stamps, plain_names(columns)[dated] %in% time_names)
  }
  list(columns = values, index = time_index(stamps, rows = which(!empty)))
}

# In lower case, and without what read.csv() makes of a byte-order mark.
plain_names <- function(columns) {
  names <- if (is.null(names(columns))) character(length(columns)) else names(columns)
  ascii <- iconv(names, "latin1", "ASCII", sub = "")
  trimws(tolower(sub("^(X\\.\\.\\.|X\\.U\\.FEFF\\.|\\.\\.)(?=[A-Za-z])", "", ascii, perl = TRUE)))
}

# A column named for time is never passed over, because its rows may run newest first.
find_time_column <- function(columns) {
  dated <- which(vapply(columns, is_date_column, NA, USE.NAMES = FALSE))
  for (known in list(time_names, period_names)) {
    if (length(dated) == 0L && length(columns) > 1L) dated <- which(plain_names(columns) %in% known)
  }
  if (length(dated) > 1L) {
    refuse("`x` has several columns of dates (", toString(names(columns)[dated]), "). Keep one.")
  }
  dated
}

# A separator at the end of each line leaves an empty column with a made-up name.
drop_padding <- function(columns) {
  is_unnamed <- grepl("^(x|x\\.\\d+|\\.\\.\\.\\d+)?$", plain_names(columns))
  is_empty <- vapply(columns, function(column) is.logical(column) && all(is.na(column)), NA)
  if (all(is_empty)) columns else columns[!(is_unnamed & is_empty)]
}

# Whether the first column counts rows in steps of `step`, as the one that write.csv() adds does.
has_counter <- function(columns, step) {
  length(columns) > 1L && grepl(counter_names, plain_names(columns)[1L]) &&
    is.numeric(columns[[1L]]) && isTRUE(all(diff(as.double(columns[[1L]])) == step))
}

join_year_and_period <- function(columns) {
  names <- plain_names(columns)
  parts <- match(c("year", "quarter", "month", "day"), names)
  parts <- parts[!is.na(parts)]
  forms <- c("year quarter" = "%s Q%s", "year month" = "%s-%s", "year month day" = "%s-%s-%s")
  form <- forms[paste(names[parts], collapse = " ")]
  if (is.na(form)) {
    return(columns)
  }
  dates <- do.call(sprintf, c(list(form), unname(lapply(columns[parts], as.character))))
  dates[is_blank(columns[[parts[1L]]])] <- NA
  others <- columns[-parts]
  if (any(vapply(others, is_date_column, NA))) others else c(others, list(date = dates))
}
