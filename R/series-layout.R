# Signs that a file was read with the wrong settings. Each would otherwise shift, split or lose
# values without a word.

skip_advice <- "If the file has lines above its header, read it with `skip`."

first_entries <- function(column) {
  if (is.character(column) || is.factor(column)) {
    as_ascii(utils::head(as.character(column), 100L))
  } else {
    character()
  }
}

# `row_labels` are the row names if they are text. read.csv() moves the first field there whenever
# the rows have one field more than the header.
check_file_layout <- function(columns, row_labels) {
  if (length(columns) == 0L) {
    return(invisible())
  }
  if (!all(validEnc(as.character(names(columns)))) || has_utf16_header(columns)) {
    refuse("The header of `x` is garbled. Read the file with its `fileEncoding`, such as UTF-16.")
  }
  check_separator(first_entries(row_labels))
  check_separator(first_entries(columns[[1L]]))
  check_split_decimals(columns, row_labels)
  if (!is_date_column(row_labels) || is_date_column(columns[[1L]])) {
    return(invisible())
  }
  if (plain_names(columns)[1L] %in% c(time_names, period_names)) {
    refuse(
      "The dates of `x` are in its row names, not in `", names(columns)[1L], "`, so the rows of ",
      "the file have more fields than its header.\nLook for commas within numbers or at line ends."
    )
  }
}

# Under a lone heading, "580,38" leaves its whole part in the row names. Rows merely picked from a
# data frame keep numbers there, not text.
check_split_decimals <- function(columns, row_labels) {
  digits <- columns[[1L]]
  is_split <- length(columns) == 1L && is.integer(digits) && all(digits >= 0L, na.rm = TRUE) &&
    length(row_labels) > 1L && all(grepl("^-?\\d+$", row_labels))
  if (is_split && !all(diff(as.double(row_labels)) == 1)) {
    refuse(
      "`x` seems to hold numbers split at a decimal comma, such as ", row_labels[1L], ",",
      digits[1L], ".\nRead the file with read.csv2(), or else remove the row names."
    )
  }
}

# Read as bytes, such a header ends at its first letter, and the rows come out empty.
has_utf16_header <- function(columns) {
  grepl("^(X\\.ff\\.\\.fe\\.|X\\.\\.|\u00ff\u00fe).$", names(columns)[1L]) &&
    all(is_blank(columns[[1L]]))
}

check_separator <- function(text) {
  separators <- c("\";\" (or use read.csv2())" = ";", "\"\\t\"" = "\t", "\"|\"" = "|")
  for (shown in names(separators)) {
    joined <- grepl(paste0("\\d\"? *[", separators[[shown]], "] *\"?[-+.0-9]"), text)
    if (sum(joined) > length(text) / 2) {
      example <- encodeString(text[joined][1L], quote = "\"")
      refuse(
        "The fields of `x` were not split apart: it has ", example,
        ".\nRead the file with sep = ", shown, "."
      )
    }
  }
}

# A date turned into a column's name was the first row of data.
check_header <- function(name, stamps) {
  if (!is.numeric(stamps) && isTRUE(grepl("^X\\d+\\.[[:alnum:]]+(\\.\\d+)*$", name))) {
    refuse("The header of `x` (", name, ") looks like data. Read the file with header = FALSE.")
  }
}
