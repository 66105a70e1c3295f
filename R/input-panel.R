# The units of a panel on one calendar.

# A list of
#   names, keys   of every unit, as a table of series has them
#   problems      why each is left out, or NA
#   values        a list of each unit's values
#   first         the place of its first value in the calendar, which has `size` dates
read_panel <- function(x, time, by) {
  table <- series_table(x, time, by)
  if (length(table$entries) < 2L) refuse("A panel needs two units or more, and `x` has one series.")
  variables <- unique(table$keys$variable)
  if (length(variables) > 1L) {
    refuse(
      "The panel has several variables: ", toString(encodeString(variables), width = 80L),
      ".\nKeep the columns of the unit, the time and one variable."
    )
  }
  units <- lapply(table$entries, function(entry) {
    subject <- quote_names(entry$name)
    if (!is.null(entry$index)) check_distinct(entry$index, subject)
    recovering(timed_values(entry_series(entry, table$index, subject, 5L)), as_problem)
  })
  names <- vapply(table$entries, `[[`, "", "name")
  problems <- vapply(units, function(unit) c(unit$problem, NA_character_)[1L], "")
  times <- vector("list", length(units))
  times[is.na(problems)] <- panel_ticks(units[is.na(problems)])
  calendar <- panel_calendar(times[lengths(times) > 0L])
  places <- split(
    match(unlist(times), calendar), factor(rep(seq_along(times), lengths(times)), seq_along(times))
  )
  is_run <- vapply(places, function(at) length(at) > 0L && isTRUE(all(diff(at) == 1L)), NA)
  is_off <- is.na(problems) & !is_run
  problems[is_off] <- paste0("`", names[is_off], "` does not have the dates of the other units.")
  list(
    names = names, keys = table$keys, problems = problems, values = lapply(units, `[[`, "values"),
    first = unname(vapply(places, `[`, 0L, 1L)), size = length(calendar)
  )
}

# The times of each unit on the scale of the commonest kind of unit. NULL for one of another
# frequency, and for one that only counts its values where the others have dates, or the reverse.
panel_ticks <- function(units) {
  kinds <- vapply(units, function(unit) paste(unit$unit, signif(unit$step, 3L), unit$has_times), "")
  base <- units[which.max(tabulate(match(kinds, kinds)))]
  lapply(units, function(unit) {
    is_alike <- unit$has_times == base[[1L]]$has_times || any(unit$time %in% base[[1L]]$time)
    if (is_alike) ticks_from(unit, base[[1L]])
  })
}

# The dates held by most of the units that span them, so that one odd unit does not put gaps in all.
panel_calendar <- function(times) {
  all <- as.double(unlist(times))
  dates <- sort(unique(all))
  ends <- function(end) sort(vapply(times, end, 0))
  spanning <- findInterval(dates, ends(min)) - findInterval(dates, ends(max), left.open = TRUE)
  dates[2 * tabulate(match(all, dates), length(dates)) > spanning]
}
