#' Read series from a file
#'
#' Reads a table as it was downloaded or saved, and says in one line what it found. Every function
#' that takes a series or `data` also takes a path, which it reads with the defaults below.
#'
#' Text may be separated by tabs, semicolons, bars, commas or spaces, and encoded as UTF-8, UTF-16
#' or Windows-1252. Titles, metadata and units above the data, totals and sources below them, and
#' empty columns are left out. Workbooks (`.xlsx`, `.xls`) need the readxl package. Stata, SPSS and
#' SAS files (`.dta`, `.sav`, `.sas7bdat`) need haven.
#'
#' Numbers may have thousands separators, decimal commas, a currency sign or one unit throughout,
#' brackets for negatives, and flags such as `8.1 p`. `4.2%` is read as 4.2. Marks such as `N/A`,
#' `..` and `: c` are missing values. A column with any other entry stays text, and the function
#' that uses it names that entry. Where `1,234` can be read in two ways, the rest of the column
#' decides, and then the other columns. If they cannot, `dec` must be given.
#'
#' Only local files are read, and nothing in them is evaluated.
#'
#' @param file A string: the path of a local file.
#' @param sep `NULL` to find the separator of a text file, or one character. `" "` means any run of
#'   spaces and tabs.
#' @param dec `NULL` to find the decimal mark, `"."` or `","`.
#' @param encoding `NULL` to find the encoding of a text file, or a string that [iconv()] knows.
#' @param header `NULL` to find the header, or a logical: whether the first row after `skip` is one.
#' @param skip `NULL`, or a whole number of lines to pass over before looking for the table.
#' @param sheet `NULL`, or the name (a string) or number of a workbook's sheet. It is needed if
#'   several sheets hold numbers.
#' @param date_order `NULL` to leave dates as they are written, or `"dmy"`, `"mdy"` or `"ymd"` to
#'   convert dates such as `01/02/2020` in that order of day, month and year.
#' @return A data frame, with the headings as they are written. Its times and units are found by
#'   the function that takes it: see [nearunit_series].
#' @examples
#' file <- tempfile(fileext = ".csv")
#' rows <- paste0(time(LakeHuron), ";", sub(".", ",", LakeHuron, fixed = TRUE))
#' writeLines(c("Lake Huron", "", "year;level", rows, "Source: datasets"), file)
#' lake <- read_series(file)
#' autoreg_test(lake)
#' unlink(file)
#' @export
read_series <- function(file, sep = NULL, dec = NULL, encoding = NULL, header = NULL, skip = NULL,
                        sheet = NULL, date_order = NULL) {
  check_file_options(sep, dec, encoding, header, skip, sheet)
  if (!is.null(date_order)) {
    date_order <- choose_option(date_order, names(date_orders), "date_order")
  }
  path <- local_file(file)
  extension <- ascii_lower(sub(".*\\.", "", basename(file)))
  is_workbook <- extension %in% c("xlsx", "xlsm", "xls")
  if (!is_workbook && !is.null(sheet)) refuse("`sheet` applies only to a workbook.")
  if (extension %in% names(haven_readers)) {
    if (!is.null(c(sep, dec, header, skip))) {
      refuse("`sep`, `dec`, `header` and `skip` do not apply to a .", extension, " file.")
    }
    read <- file_reader("haven", haven_readers[[extension]])
    table <- list(columns = as.list(read(path, encoding = encoding)))
  } else {
    skip <- max(0, skip)
    grid <- if (is_workbook) {
      sheet_cells(path, sheet, skip)
    } else {
      text_cells(path, sep, encoding, skip)
    }
    table <- cut_table(grid, header)
    table <- type_columns(table, dec, doubts_point = identical(grid$sep, ";"))
  }
  if (!is.null(date_order)) table$columns <- lapply(table$columns, ordered_dates, date_order)
  frame <- list2DF(table$columns)
  message(
    "Read ", count_words(nrow(frame), "row"), " and ", count_words(ncol(frame), "column"), " from ",
    encodeString(basename(file)), if (length(table$found) > 0L) ": ", toString(table$found), "."
  )
  # Remarks and labels, which series_table() then takes for no series.
  is_words <- vapply(frame, function(column) {
    is.character(column) && !holds_numbers(column) && !is_calendar_column(utils::head(column, 100L))
  }, NA)
  if (any(is_words)) attr(frame, "words") <- names(frame)[is_words]
  frame
}

read_if_path <- function(x) if (is_string(x) && !is.object(x)) read_series(x) else x

is_string <- function(x) is.character(x) && length(x) == 1L && is.null(dim(x)) && !is.na(x)

check_file_options <- function(sep, dec, encoding, header, skip, sheet) {
  check <- function(value, is_valid, ...) if (!is.null(value) && !is_valid) refuse(...)
  check(
    sep, is_string(sep) && nchar(sep, "bytes") == 1L && !sep %in% c("\"", "\n", "\r"),
    "`sep` must be NULL or one character, such as \";\"."
  )
  check(dec, is_string(dec) && dec %in% c(".", ","), "`dec` must be NULL, \".\" or \",\".")
  check(encoding, is_string(encoding), "`encoding` must be NULL or a string, such as \"latin1\".")
  if (!is.null(header)) check_flag(header, "header")
  if (!is.null(skip)) check_number(skip, "skip", 0, max_steps, whole = TRUE)
  if (!is.null(sheet) && !is_string(sheet)) check_number(sheet, "sheet", 1, whole = TRUE)
}

# The absolute path, which file() cannot take for "stdin" or "clipboard".
local_file <- function(file) {
  if (!is_string(file)) refuse("`file` must be one string: the path of a local file.")
  shown <- encodeString(file, quote = "\"")
  if (grepl("^[A-Za-z][A-Za-z0-9+.-]+://", file, useBytes = TRUE)) {
    refuse(shown, " is a URL, and only local files are read. Download it first.")
  }
  facts <- file.info(file, extra_cols = FALSE)
  if (is.na(facts$size)) refuse("There is no file ", shown, ".")
  if (facts$isdir) refuse(shown, " is a directory, not a file.")
  # Pipes and devices have no size, and opening one may never return.
  if (facts$size == 0) refuse(shown, " is empty, or is a pipe or a device and not a regular file.")
  if (file.access(file, 4L) != 0L) refuse("There is no permission to read ", shown, ".")
  normalizePath(file)
}

haven_readers <- c(dta = "read_dta", sav = "read_sav", zsav = "read_sav", sas7bdat = "read_sas")

file_reader <- function(package, name) {
  if (!requireNamespace(package, quietly = TRUE)) {
    refuse("Reading this file needs the ", package, " package, which is not installed.")
  }
  function(...) {
    recovering(getExportedValue(package, name)(...), function(error) {
      refuse("The ", package, " package cannot read the file: ", conditionMessage(error))
    })
  }
}

# A sheet in the form that text_cells() gives.
sheet_cells <- function(path, sheet, skip) {
  sheets <- file_reader("readxl", "excel_sheets")(path)
  chosen <- if (is.null(sheet)) {
    sheets
  } else {
    sheets[if (is.numeric(sheet)) sheet else sheets == sheet]
  }
  grids <- lapply(stats::setNames(nm = chosen[!is.na(chosen)]), function(name) {
    cells <- file_reader("readxl", "read_excel")(
      path, name, col_names = FALSE, col_types = "list", skip = skip, .name_repair = "minimal"
    )
    lapply(unname(as.list(cells)), function(column) vapply(column, cell_text, ""))
  })
  if (length(grids) > 1L) {
    grids <- Filter(function(cells) any(is_printed_number(as.character(unlist(cells)))), grids)
  }
  if (length(grids) != 1L) {
    refuse("Give `sheet` as one of the workbook's sheets: ", quote_names(sheets, ", "), ".")
  }
  list(cells = grids[[1L]], found = paste("sheet", encodeString(names(grids), quote = "\"")))
}

cell_text <- function(cell) {
  if (is.na(cell)) {
    ""
  } else if (inherits(cell, "POSIXct")) {
    sub(" 00:00:00$", "", format(cell, "%Y-%m-%d %H:%M:%S", tz = "UTC"))
  } else if (is.numeric(cell)) {
    short <- sprintf("%.15g", cell)
    if (as.numeric(short) == cell) short else sprintf("%.17g", cell)
  } else {
    as.character(cell)
  }
}

# Columns of numbers become doubles, and the others stay as they are written.
type_columns <- function(table, dec, doubts_point) {
  columns <- table$columns
  read <- function(text, dec) {
    # The first entries spare a long column of dates or names the whole reading.
    is_candidate <- !any(read_numbers(utils::head(text, 100L), dec)$is_stray)
    numbers <- if (is_candidate && !is_year_point(text)) read_numbers(text, dec, doubts_point)
    if (!any(numbers$is_stray)) numbers
  }
  numbers <- lapply(columns, read, dec)
  marks <- unique(unlist(lapply(numbers, `[[`, "dec")))
  for (k in which(lengths(numbers) > 0L)) {
    doubt <- numbers[[k]]$doubt
    if (length(doubt) > 0L) {
      if (length(marks) != 1L) {
        refuse_decimal_mark(paste("Column", quote_names(names(columns)[k])), columns[[k]][doubt])
      }
      numbers[[k]] <- read_numbers(columns[[k]], marks)
    }
    columns[[k]] <- numbers[[k]]$values
  }
  list(columns = columns, found = c(table$found, if ("," %in% marks) "decimal commas"))
}

# As a number, 2007.10 would be the same as 2007.1, and 01.2010 would be 1.201.
is_year_point <- function(text) {
  year <- "(1[5-9]|2[01])\\d\\d"
  pattern <- paste0("^(", year, "\\.(0?[1-9]|1[0-2])|(0[1-9]|1[0-2])\\.", year, ")?$")
  fits <- function(text) all(grepl(pattern, text, perl = TRUE))
  fits(utils::head(text, 100L)) && fits(text) && any(nzchar(text))
}

# The spellings of R/input-time-spellings.R that each order allows.
date_orders <- list(
  dmy = c("day first", "day, month and two-digit year"),
  mdy = c("month first", "month, day and two-digit year"),
  ymd = c("year, month and day", "two-digit year, month and day")
)

ordered_dates <- function(column, date_order) {
  if (!is.character(column)) {
    return(column)
  }
  distinct <- unique(column)
  text <- standard_text(distinct)
  rule <- Find(function(rule) {
    rule$how %in% date_orders[[date_order]] && mean(grepl(rule$pattern, text, perl = TRUE)) > 0.5 &&
      !all(is.na(capture(text, rule$pattern)$year))
  }, text_spellings)
  if (is.null(rule)) {
    return(column)
  }
  days <- rule$read(capture(text, rule$pattern))
  unread <- distinct[is.na(days) & !is_blank(distinct)]
  if (length(unread) > 0L) {
    refuse("\"", encodeString(unread[1L]), "\" is no date with date_order = \"", date_order, "\".")
  }
  days <- days[match(column, distinct)]
  if (all(days %% 1 == 0, na.rm = TRUE)) .Date(days) else .POSIXct(round(86400 * days, 3L), "UTC")
}
