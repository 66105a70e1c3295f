# The methods of a verdict.

#' @rdname unit_root
#' @param digits A whole number from 1 to 22: the significant digits shown.
#' @export
print.unit_root <- function(x, digits = 3L, ...) {
  result <- current_format(x)
  check_digits(digits)
  check_dots(...)
  fit <- result$fit
  persistence <- describe_persistence(result, digits)
  line <- function(label, ...) {
    strwrap(paste0(...), initial = formatC(label, width = -14L), prefix = strrep(" ", 14L))
  }
  writeLines(c(
    "", sprintf("\tUnit root or not: %s (%d values)", result$data.name, length(fit$series)), "",
    line("Verdict:", describe_verdict(result)),
    line("Differences:", describe_differences(result)),
    line("Unit root:", describe_unit_root_tests(result, digits)),
    line("Stationarity:", describe_kpss(result)),
    unlist(Map(line, names(persistence), persistence)),
    if (is.na(c(result$route, NA)[1L]) && result$verdict != "stationary") {
      line("Power:", describe_power(result$detectable))
    },
    line("Model:", sub("^Autoregression with ", "", fit$method)),
    if (!is.null(result$arima)) {
      sub(
        "^  Use `", "Start from:   ",
        sub("`[.]$", "", wrap_advice(paste0("Use `", result$arima, "`."), getOption("width") - 11L))
      )
    },
    format_notes(result$notes), ""
  ))
  invisible(x)
}

#' @rdname unit_root
#' @param object A result of `unit_root()` for one series.
#' @export
summary.unit_root <- function(object, level = 1 - object$level, ...) {
  fit <- summary(current_format(object)$fit, level, ...)
  structure(c(fit, list(verdict = object)), class = c("summary.unit_root", class(fit)))
}

#' @export
print.summary.unit_root <- function(x, digits = 3L, ...) {
  print(x$verdict, digits, ...)
  print(x$verdict$tests, digits = digits, row.names = FALSE)
  fit <- structure(x, class = "summary.nearunit_fit")
  fit$fit$notes <- character() # the verdict has given its own
  print(fit, digits)
  invisible(x)
}

describe_differences <- function(result) {
  differences <- result$differences
  if (differences[["seasonal"]] == 0L) {
    return(
      paste0(result$order, if (!is.null(result$fit$model$terms$period)) ", and seasonal dummies")
    )
  }
  paste0(
    differences[["ordinary"]], " ordinary and 1 seasonal, at lag ", result$period,
    if (is.na(result$seasonal_order)) {
      ". The seasonal one is undecided: the series is too short to tell."
    }
  )
}

describe_verdict <- function(result) {
  if (identical(result$seasonal_order, 1L)) {
    return("seasonal unit roots. The pattern changes for good: take a seasonal difference.")
  }
  if (is.na(result$seasonal_order) && result$order == 0L) {
    return(
      paste0(result$verdict, if (result$has_trend) " around a trend", ", if its seasons are fixed.")
    )
  }
  switch(result$verdict,
    stationary = paste0(
      "stationary", if (result$has_trend) " around a trend", ". Do not difference it."
    ),
    undecided = if (result$order == 0L) {
      "undecided, but it stays near one level. Do not difference it."
    } else {
      "undecided. Differencing is the safer choice."
    },
    if (result$order == 2L) {
      "unit root, and its differences behave like one too."
    } else {
      "unit root. At this length it behaves like one: difference it."
    }
  )
}

describe_unit_root_tests <- function(result, digits) {
  tests <- result$tests[result$tests$of == "levels", ]
  p_of <- function(test) {
    paste0(
      " (p ", format_bounded_p(tests$p.value[tests$test == test], result$replicates, 1L, digits),
      ")"
    )
  }
  members <- intersect(c("ADF", "DF-GLS", "Zivot-Andrews"), tests$test)
  union <- paste0("by ", paste(members, collapse = " and "), p_of("union"))
  if (identical(result$route, "Phillips-Perron")) {
    return(paste0("rejected by Phillips-Perron", p_of(result$route), ", though not ", union))
  }
  paste0(if (result$p.value > result$level) "not ", "rejected ", union)
}

describe_kpss <- function(result) {
  p <- result$tests$p.value[match("KPSS", result$tests$test)]
  is_rejected <- p <= result$level
  paste0(
    if (!is_rejected) "not ", "rejected by KPSS (p ", format_small_p(p), ")",
    if (is_rejected && result$verdict == "stationary") ", as is common if persistent"
  )
}

# The root needs digits for its distance from 1.
format_roots <- function(roots, digits) {
  gap <- max(1 - min(roots), 1e-12)
  formatC(roots, format = "f", digits = digits - 1L + (gap > 1e-12) * max(0, floor(-log10(gap))))
}

# A half-life has a meaning only if shocks die out.
describe_persistence <- function(result, digits) {
  fit <- result$fit
  table <- cbind(fit$coefficients, stats::confint(fit, level = 1 - result$level))
  with_interval <- function(cells) {
    paste0(
      cells[1L], " (", format(100 * (1 - result$level)), "% interval ", cells[2L], " to ",
      cells[3L], ")"
    )
  }
  c(
    "Root:" = if (all(table[1L, ] == 1)) {
      "1 or above"
    } else {
      with_interval(format_roots(table[1L, ], digits))
    },
    "Half-life:" = if (has_half_life(result)) {
      with_interval(describe_half_lives(fit, table[2L, ], digits))
    },
    "Shocks:" = if (!has_half_life(result) && !identical(result$seasonal_order, 1L)) {
      describe_lasting(verdict_share(result))
    }
  )
}

describe_power <- function(root) {
  if (is.na(root)) {
    return("below 80% against every positive root: this sample can tell none from 1")
  }
  paste0("80% against a root of ", format_roots(root, 3L), "; higher ones may pass for 1")
}

#' @rdname unit_root
#' @export
plot.unit_root <- function(x, ...) {
  result <- current_format(x)
  given <- list(...)
  main <- given[["main"]]
  if (is.null(main)) main <- paste0(result$data.name, ": ", result$verdict)
  level <- 1 - result$level
  panels <- c(fit_panels(result$fit, level, given), response_panel(result$fit, level, given))
  draw_panels(panels, main)
  invisible(x)
}
