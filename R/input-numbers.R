# Numbers as they are printed, read a column at a time.

# Each pattern is replaced in turn, in lower case.
number_rewrites <- list(
  spaces = c("[\\s\u00a0\u2009\u202f]+", " "),
  minus = c("[\u2212\u2013](?=.*\\d)", "-"),
  apostrophe = c("\u2019", "'"),
  ends = c("^ | $", ""),
  # Provisional, estimated, revised, a break in the series, and so on.
  flag = c("(?<=[\\d%)])(?: (?:[bcdefnprsu]{1,2}|bep)| ?[(\\[][a-z]{1,2}[)\\]]| ?\\*+)$", ""),
  brackets = c("^([^\\d(]*)\\((.*)\\)(%?)$", "-\\1\\2\\3"),
  trailing_minus = c("^([\\d.,' ]*\\d)-$", "-\\1")
)

# A sign of currency or per cent on either side, or a word after a space.
unit_pattern <- local({
  currency <- "(?:[a-z]{0,2}\\$|[\u20ac\u00a3\u00a5\u20b9\u20a9])"
  paste0("^([-+]?)(", currency, "?) ?([-+]?[.,]?\\d.*?) ?(%|", currency, "|(?<= )[a-z]+|)$")
})

# Whether `text` is a number with the decimal mark `dec`. Thousands go in threes, or as in India.
fits_decimal_mark <- function(text, dec) {
  group <- if (dec == ".") "[, ']" else "[. ']"
  whole <- paste0(
    "\\d+|[1-9]\\d{0,2}(", group, ")(?:\\d{3}\\2)*\\d{3}|[1-9]\\d?(?:,\\d\\d)+,\\d{3}"
  )
  if (dec == ",") whole <- sub("\\|[^|]*$", "", whole)
  pattern <- paste0("^[-+]?(?=.?\\d)(", whole, ")?([", dec, "]\\d*)?(e[-+]?\\d+)?$")
  grepl(pattern, text, perl = TRUE)
}

# Text that is not valid UTF-8 is taken to be from Windows.
as_utf8 <- function(text) {
  is_legacy <- !validUTF8(text)
  text[is_legacy] <- iconv(text[is_legacy], "CP1252", "UTF-8", sub = "?")
  Encoding(text) <- "UTF-8"
  text
}

# The `digits` of each entry with their sign and marks, and the `unit` that stood beside them.
split_printed <- function(text) {
  wide <- "\uff10\uff11\uff12\uff13\uff14\uff15\uff16\uff17\uff18\uff19\uff0e\uff0c\uff0d"
  text <- ascii_lower(chartr(wide, "0123456789.,-", as_utf8(text)))
  for (rule in number_rewrites) text <- gsub(rule[1L], rule[2L], text, perl = TRUE)
  has_unit <- grepl("[^-+\\d.,]", text, perl = TRUE)
  unit <- character(length(text))
  unit[has_unit] <- sub(unit_pattern, "\\2\\4", text[has_unit], perl = TRUE)
  text[has_unit] <- sub(unit_pattern, "\\1\\3", text[has_unit], perl = TRUE)
  list(digits = text, unit = unit)
}

# Entry by entry, with either decimal mark.
is_printed_number <- function(text) {
  digits <- split_printed(text)$digits
  fits_decimal_mark(digits, ".") | fits_decimal_mark(digits, ",")
}

# A list of
#   values     doubles, NA for a missing mark and for a stray
#   is_stray   which entries are neither numbers nor missing marks
#   dec        the decimal mark, if the column shows it
#   doubt      the place of an entry such as 1,234, if no other entry tells how to read it
# `doubts_point` says that 1.234 is as doubtful, as it is between semicolons.
read_numbers <- function(text, dec = NULL, doubts_point = FALSE) {
  first <- utils::head(text, 100L)
  has_comma <- any(grepl(",", first, fixed = TRUE, useBytes = TRUE))
  mark <- if (is.null(dec) && has_comma) read_printed_numbers(first, NULL)$dec else c(dec, ".")[1L]
  numbers <- if (!is.null(mark)) read_plain_numbers(text, mark)
  if (is.null(numbers)) numbers <- read_printed_numbers(text, dec)
  if (is.null(dec) && is.null(numbers$doubt) && may_group_by_points(text, doubts_point)) {
    numbers$doubt <- grep(".", text, fixed = TRUE, useBytes = TRUE)[1L]
    numbers$dec <- NULL
  }
  numbers
}

# NULL unless R itself reads every entry that is not a missing mark, which is much the faster.
read_plain_numbers <- function(text, dec) {
  if (!all(validUTF8(text))) {
    return(NULL)
  }
  values <- if (dec == ".") {
    suppressWarnings(as.numeric(text))
  } else {
    utils::type.convert(text, as.is = TRUE, dec = dec)
  }
  if (is.numeric(values) && all(is_missing_mark(unique(text[is.na(values)])))) {
    is_shown <- dec == "," || any(values != trunc(values), na.rm = TRUE)
    list(values = as.double(values), is_stray = logical(length(text)), dec = if (is_shown) dec)
  }
}

read_printed_numbers <- function(text, dec) {
  # Most entries of a long file need no rewriting.
  is_ornate <- !grepl("^-?[\\d.,]+$", text, perl = TRUE, useBytes = TRUE)
  printed <- split_printed(text[is_ornate])
  digits <- replace(text, is_ornate, printed$digits)
  point <- fits_decimal_mark(digits, ".")
  comma <- fits_decimal_mark(digits, ",")
  doubt <- NULL
  if (is.null(dec) && any(point != comma)) {
    dec <- if (sum(comma) > sum(point)) "," else "."
  } else if (is.null(dec)) {
    doubt <- utils::head(which(point & grepl("[.,]", digits, perl = TRUE)), 1L)
    if (!any(grepl(",", digits[point], fixed = TRUE))) doubt <- NULL
  }
  is_comma <- identical(dec, ",")
  is_number <- if (is_comma) comma else point
  unit <- replace(character(length(text)), is_ornate, printed$unit)
  is_number[is_number] <- has_common_unit(unit[is_number])
  digits <- gsub(if (is_comma) "[. ']" else "[, ']", "", digits[is_number], perl = TRUE)
  values <- rep(NA_real_, length(text))
  values[is_number] <- as.numeric(if (is_comma) sub(",", ".", digits, fixed = TRUE) else digits)
  is_stray <- replace(!is_number, !is_number, !is_missing_mark(text[!is_number]))
  list(values = values, is_stray = is_stray, dec = dec, doubt = doubt)
}

# 4% among plain numbers, or 3 bn among millions, is on another scale. A currency's sign may be
# left off some entries.
has_common_unit <- function(unit) {
  distinct <- unique(unit)
  if (length(distinct) == 2L && "" %in% distinct && !any(grepl("^[%a-z]+$", distinct))) {
    return(TRUE)
  }
  unit == distinct[which.max(tabulate(match(unit, distinct)))]
}

# Whether every point is followed by three digits, where that is suspect or 987 stands beside 1.012.
may_group_by_points <- function(text, doubts_point) {
  has <- function(pattern, text) grepl(pattern, text, perl = TRUE, useBytes = TRUE)
  is_grouped <- function(text) {
    all(has("^\\D*(\\d{0,3}|[1-9]\\d{0,2}\\.\\d{3})\\D*$", text) | is.na(text))
  }
  is_grouped(utils::head(text, 100L)) && any(has("\\d\\.\\d", text)) && is_grouped(text) &&
    (doubts_point || (any(has("^\\D*\\d{3}\\D*$", text)) && any(has("^\\D*\\d\\.\\d", text))))
}

refuse_decimal_mark <- function(subject, entry) {
  refuse(
    subject, " has \"", encodeString(entry), "\", whose mark may be a decimal mark or separate ",
    "thousands.\nRead the file with read_series(), giving dec = \",\" or dec = \".\"."
  )
}

# Whether the first entries of a column of text are mostly numbers, however badly written.
holds_numbers <- function(text) {
  text <- as.character(utils::head(unique(text), 100L))
  text <- text[!is_missing_mark(text)]
  if (length(text) == 0L) {
    return(TRUE)
  }
  is_rough <- grepl("^[-+ ($?]*[.,]?\\d[-+\\d.,e' ?]*[%)]?$", as_ascii(text), perl = TRUE)
  mean(is_rough | !is.na(read_numbers(text)$values)) > 0.5
}
