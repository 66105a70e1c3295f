# Breaks, seasons and regressors: from the user's arguments to the columns of a design.

# Rows times squared columns: a few seconds of least squares.
most_design_work <- 2e9

check_xreg <- function(xreg, x) {
  if (!is.null(xreg)) {
    xreg <- as_regressors(xreg)
    if (nrow(xreg) != NROW(x) && !is_series_list(x)) {
      refuse("`xreg` has ", format_count(nrow(xreg)), " rows, and `x` ", format_count(NROW(x)), ".")
    }
  }
  xreg
}

check_breaks <- function(breaks) {
  if (length(breaks) == 0L) {
    return(breaks)
  }
  if (is.character(breaks) && identical(ascii_lower(as_ascii(breaks)), "estimate")) {
    return("estimate")
  }
  check_not_wide(breaks, "breaks")
  if (is.character(breaks)) breaks <- as.Date(breaks, "%Y-%m-%d")
  if (inherits(breaks, "POSIXlt")) breaks <- as.POSIXct(breaks)
  is_time <- is.numeric(breaks) | inherits(breaks, c("Date", "POSIXct"))
  if (!is_time || !all(is.finite(breaks), length(breaks) <= most_terms)) {
    refuse(
      "`breaks` must be \"estimate\", or up to ", most_terms, " times: numbers, or dates such as ",
      "\"1973-10-01\"."
    )
  }
  breaks
}

# The place in the series of the last value of each old regime.
break_places <- function(breaks, series) {
  is_dated <- !is.numeric(breaks)
  in_days <- identical(series$clock, "days")
  if (in_days && !is_dated) refuse("The series has dates, so `breaks` must be dates too.")
  if (is_dated && !in_days && !series$clock %in% c("years", NA)) {
    refuse("The series has no calendar, so `breaks` must be numbers, and not dates.")
  }
  times <- as.double(breaks)
  if (in_days) { # a date holds all of its day
    times <- if (inherits(breaks, "Date")) times + 0.99999 else times / 86400
  } else if (is_dated) {
    parts <- as.POSIXlt(breaks)
    times <- 1900 + parts$year + (parts$mon + (parts$mday - 1) / 31) / 12
  }
  step <- stats::median(diff(series$times))
  findInterval(times + if (in_days) 1e-7 else step / 20, series$times)
}

# The times of `places`, as `breaks` would give them.
break_times <- function(places, series) {
  if (is.null(series$dates)) as.double(series$times[places]) else series$dates[places]
}

break_labels <- function(places, series) {
  format_times(break_times(places, series), series_step(series))
}

break_columns <- function(places, size, break_in, labels) {
  since <- outer(seq_len(size), places, "-")
  steps <- if (break_in != "slope") 1 * (since > 0)
  ramps <- if (break_in != "level") pmax(since, 0)
  columns <- cbind(steps, ramps)
  colnames(columns) <- rep_len(paste("the break at", labels), ncol(columns))
  columns
}

# A regime needs three rows of the regression, which leaves out `skipped` differences.
check_break_places <- function(places, breaks, series, skipped) {
  size <- length(series$values)
  outside <- match(TRUE, places < skipped + 3 | places > size - 3)
  if (!is.na(outside)) {
    refuse(
      "The break at ", format(breaks[outside]), " is at or beyond the edge of the sample. With ",
      skipped, " lags at most, it must lie from ", series$where(min(skipped + 3, size)), " to ",
      series$where(size - 3), "."
    )
  }
}

xreg_columns <- function(series, xreg, tag) {
  if (max(series$rows) > nrow(xreg)) refuse("`xreg` has fewer rows than the series.")
  columns <- xreg[series$rows, , drop = FALSE]
  colnames(columns) <- sub("^`xreg` of ", "", sprintf("`%s` of `xreg`", colnames(xreg)))
  gap <- which(!is.finite(columns), arr.ind = TRUE)
  if (nrow(gap) > 0L) {
    refuse(
      "There is no finite value in ", colnames(columns)[gap[1L, 2L]], " at ", series$where(gap[1L]),
      "."
    )
  }
  structure(centre_regressors(columns, tag != "none"), words = count_words(ncol(xreg), "regressor"))
}

describe_breaks <- function(places, series, break_in) {
  paste(
    if (length(places) > 1L) "breaks in" else "a break in",
    if (break_in == "both") "level and slope" else break_in,
    "after", toString(break_labels(places, series))
  )
}

# The design of a series, for a regression that leaves out at most `skipped` differences.
series_design <- function(series, settings, skipped) {
  size <- length(series$values)
  design <- plain_design(settings$deterministic, size)
  parts <- list(
    if (has_seasons(settings)) season_columns(series, settings),
    if (length(settings$xreg)) xreg_columns(series, settings$xreg, design$tag)
  )
  places <- NULL
  if (length(settings$breaks) && !is_searched(settings)) {
    places <- break_places(settings$breaks, series)
    check_break_places(places, settings$breaks, series, skipped)
    parts[[3L]] <- structure(
      break_columns(places, size, settings$break_in, break_labels(places, series)),
      words = describe_breaks(places, series, settings$break_in)
    )
  }
  if (all(lengths(parts) == 0L)) {
    return(design)
  }
  columns <- do.call(cbind, c(list(design$columns), parts))
  breaking <- length(places) * (1L + (settings$break_in == "both"))
  rounding <- c(attr(parts[[2L]], "rounding"), numeric(breaking))
  rounding <- c(numeric(ncol(columns) - length(rounding)), rounding)
  design <- lagged_design(design$tag, columns, skipped, ncol(columns) - breaking, rounding)
  design$words <- unlist(lapply(parts, attr, "words"))
  design$breaks <- if (length(places)) break_times(places, series)
  design$break_label <- if (length(places)) toString(break_labels(places, series))
  design$recipe <- list(
    period = attr(parts[[1L]], "period"), season_names = attr(parts[[1L]], "season_names"),
    frequencies = attr(parts[[1L]], "frequencies"),
    places = places, break_in = settings$break_in,
    xreg = if (!is.null(parts[[2L]])) settings$xreg[series$rows, , drop = FALSE]
  )
  design
}

# The regression also takes the first lag of each column, unless that is collinear. Without lagged
# differences its statistics then do not depend on the columns' coefficients. The first `removed`
# are taken out of the series beforehand. Breaks are not, and so pass through the lags as a shock
# does.
lagged_design <- function(tag, columns, skipped, removed, rounding) {
  size <- nrow(columns)
  count <- ncol(columns)
  check_room(size - 1 - 2 * skipped, count, size)
  both <- with_differences(columns)
  kept <- check_independent(both[-seq_len(skipped + 1L), , drop = FALSE], count, rounding)
  check_room(size - 1 - 2 * skipped, length(kept), size)
  terms <- orthonormal(unname(both[, kept, drop = FALSE]))
  new_design(tag, columns, terms[, seq_len(removed), drop = FALSE], terms)
}

check_room <- function(rows, count, size) {
  if (rows < count + 3) {
    refuse(
      "The series is too short for ", count, " regressors and its lags: it has ", size, " values."
    )
  }
  if (count > 2L * most_terms || size * count^2 > most_design_work) {
    refuse(count, " regressors are too many for ", format_count(size), " values.")
  }
}

# The places of the independent columns, among which the first `count` must all be.
check_independent <- function(columns, count = ncol(columns), rounding = 0) {
  kept <- independent_columns(columns, rounding)
  lost <- setdiff(seq_len(count), kept)
  if (length(lost) > 0L) {
    is_constant <- all(columns[, lost[1L]] == columns[1L, lost[1L]])
    earlier <- toString(unique(colnames(columns)[seq_len(lost[1L] - 1L)]), width = 90L)
    refuse(
      "The regressors are collinear: ", colnames(columns)[lost[1L]], " is ",
      if (is_constant) "constant" else paste("a combination of", earlier),
      " in the rows that are used.\nLeave it out."
    )
  }
  kept
}
