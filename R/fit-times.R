# The times of a fit's series, of the steps after it, and of its half-life.

fit_step <- function(fit) fit$time[["span"]] / (length(fit$series) - 1)

fit_times <- function(fit) {
  if (!is.null(fit$dates)) {
    return(fit$dates)
  }
  time <- fit$time[["start"]] + seq(0, fit$time[["span"]], length.out = length(fit$series))
  if (identical(fit$time_unit, "days")) as_dates(time, "UTC") else time
}

# Dates go on by calendar months if they came so, and past weekends if they skipped those.
future_times <- function(fit, horizon) {
  times <- fit_times(fit)
  last <- times[length(times)]
  steps <- seq_len(horizon)
  if (is.numeric(times)) {
    return(last + fit_step(fit) * steps)
  }
  gap <- stats::median(diff(as.double(times)))
  days <- if (inherits(times, "Date")) gap else gap / 86400
  months <- round(days / 30.44)
  if (months >= 1 && abs(days - 30.44 * months) < 2.5 && any(diff(as.double(times)) != gap)) {
    return(months_later(times, months * steps))
  }
  if (days == 1 && skips_weekends(as.double(times) * days / gap)) {
    later <- last + gap * seq_len(2L * horizon + 2L)
    return(later[as.POSIXlt(later)$wday %in% 1:5][steps])
  }
  last + gap * steps
}

# The end of a month is followed by ends of months.
months_later <- function(times, months) {
  is_at_end <- all(as.POSIXlt(times)$mday >= 26L) && length(unique(as.POSIXlt(times)$mday)) > 1L
  later <- as.POSIXlt(rep(times[length(times)], length(months)))
  later$mon <- later$mon + as.integer(months) + is_at_end
  later$mday[] <- if (is_at_end) 1L else min(later$mday[1L], 28L)
  later$isdst[] <- -1L
  if (inherits(times, "Date")) as.Date(later) - is_at_end else as.POSIXct(later) - 86400 * is_at_end
}

# In days. A month is a twelfth of a year.
calendar_units <- c(
  seconds = 1 / 86400, minutes = 1 / 1440, hours = 1 / 24, days = 1, months = 365.25 / 12,
  years = 365.25
)

# The name of the fit's unit of time if it is one of the calendar, and otherwise NA. A `ts` counts
# in years if it starts in one, or is quarterly, monthly, weekly or daily and starts at 1 or later.
calendar_unit <- function(fit) {
  if (!is.na(fit$time_unit)) {
    return(intersect(fit$time_unit, names(calendar_units))[1L])
  }
  start <- fit$time[["start"]]
  # The margins admit 52.18 weeks, and 365.25 or 366 days.
  is_usual <- any(abs(1 / fit_step(fit) - c(4, 12, 52, 365)) < c(1e-6, 1e-6, 0.5, 1.5))
  if (is_year(start) || (is_usual && start >= 1)) "years" else NA_character_
}

# Half-lives, of which the first is the estimate, as `values` in the `unit` that reads best: the
# longest that the estimate holds twice, but none shorter than a step of the series.
readable_half_lives <- function(fit, lives) {
  own <- calendar_unit(fit)
  if (is.na(own)) {
    unit <- if (identical(fit$time_unit, "trading steps")) fit$time_unit else "observations"
    return(list(values = lives / fit_step(fit), unit = unit))
  }
  days <- lives * calendar_units[[own]]
  # The factor 1.1 lets a step of 28 days count as a month.
  longest <- max(c(days[is.finite(days)], 0)[1L] / 2, 1.1 * fit_step(fit) * calendar_units[[own]])
  unit <- calendar_units[max(1L, findInterval(longest, calendar_units))]
  list(values = days / unit[[1L]], unit = names(unit))
}

# Each half-life as text. The first finite one carries the unit.
describe_half_lives <- function(fit, lives, digits) {
  lives <- readable_half_lives(fit, lives)
  text <- vapply(lives$values, format, "", digits = digits, USE.NAMES = FALSE)
  text[is.infinite(lives$values)] <- "infinite"
  first <- utils::head(which(is.finite(lives$values)), 1L)
  unit <- if (identical(text[first], "1")) sub("s$", "", lives$unit) else lives$unit
  text[first] <- paste(text[first], unit)
  text
}

half_life_label <- function(fit) {
  with_plain_numbers(describe_half_lives(fit, fit$coefficients[["half_life"]], 2L))
}
