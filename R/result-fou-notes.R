# The notes of fou_test() and fou_fit().

# Estimates beyond these are at or near the limits of the search.
low_index <- 0.05
high_index <- 0.96

averages_text <- paste(
  "The Hurst index is near 1. Averages over time and smooth cycles look like that, and are then",
  "found stationary too often."
)

# The same series under an autoregression with lags.
as_autoregression_call <- function(settings) {
  caller <- sub("fou", "autoreg", settings$caller, fixed = TRUE)
  edit_call(settings, caller = caller, lags = if (caller == "autoreg_fit") "aic" else "maic")
}

advise_autoregression <- function(settings) advise(as_autoregression_call(settings))

# Ljung and Box's test at 1 per cent, less the degrees of freedom of the parameters.
find_whitened_correlation <- function(residuals, fitted) {
  lags <- fitted + min(10L, length(residuals) %/% 5L)
  if (length(residuals) < 15L) {
    return(NULL)
  }
  p <- stats::Box.test(to_unit_scale(residuals), lags, "Ljung-Box", fitted)$p.value
  if (isTRUE(p < 0.01)) {
    paste0("The whitened residuals are still correlated (p ", format_small_p(p), ").")
  }
}

whitened_note <- function(residuals, settings) {
  is_estimated <- !is_given(settings$hurst)
  note(
    find_whitened_correlation(residuals, 1L + is_estimated + identical(settings$noise, "estimate")),
    if (is_estimated || length(residuals) < 20L) {
      advise_autoregression(settings)
    } else {
      advise(settings, hurst = NULL)
    }
  )
}

fou_first_value_notes <- function(path, settings) {
  with_mean <- advise(settings, deterministic = "constant", estimator = NULL, alternative = NULL)
  noise <- path$differences - path$gram[1L, 2L] / path$gram[1L, 1L] * path$lagged
  is_estimated <- is.null(settings$hurst)
  as.character(c(
    note(paste(
      "The series is taken to revert to its first value. If its mean is unknown, the result does",
      "not hold."
    ), with_mean),
    # An index of 0.1 is rare in a unit root, and is what a stationary series gives here.
    if (is_estimated && path$hurst < 2 * low_index) {
      note(paste(
        "The Hurst index is near 0, as for a series that is stationary about another level than",
        "its first value. The model needs a mean."
      ), with_mean)
    },
    if (is_estimated && path$hurst > high_index) {
      note(averages_text, advise_autoregression(settings))
    },
    # The first rows of a long series are enough, and are whitened exactly.
    whitened_note(fgn_whiten(utils::head(noise, 1500L), path$hurst), settings)
  ))
}

# What the shape of the 95 per cent confidence set of kappa leaves open.
ridge_note <- function(found, settings) {
  is_inside <- 2 * (found$loglik - found$ridge$loglik) < stats::qchisq(0.95, 1)
  is_unbounded <- is_inside[length(is_inside)]
  is_split <- sum(diff(c(FALSE, is_inside)) > 0) > 1L
  peaks <- sort(found$ridge$hurst[peak_nodes(found$ridge)])
  is_open <- is_split || length(peaks) > 1L || (is_unbounded && is_inside[1L])
  if (!is_given(settings$hurst) && is_open) {
    paste0(
      "The data cannot tell slow reversion with a low Hurst index from fast reversion with a ",
      "higher one",
      if (length(peaks) > 1L) {
        paste0(": the likelihood has peaks at ", paste(sprintf("%.2f", peaks), collapse = " and "))
      },
      ". An index or a range for `hurst` would decide the result, so it must come from outside ",
      "these data."
    )
  } else if (is_unbounded) {
    "The series may revert within a step, so the data give only an upper bound for alpha."
  }
}

# An estimated index at an end of its search.
index_notes <- function(found, hurst, settings) {
  c(
    if (hurst < low_index) {
      note(paste0(
        if (found$hurst < low_index) "The" else "Under the null hypothesis, the",
        " Hurst index is near 0, where a unit root looks like white noise.",
        if (!has_noise(found$noise)) " Noise in the measurements does that too."
      ), advise_autoregression(settings))
    },
    # Beside another peak, a high index is no sign of averaging.
    if (found$hurst > high_index && length(peak_nodes(found$ridge)) == 1L) {
      note(averages_text, advise_autoregression(settings))
    },
    if (length(settings$hurst) == 2L && found$hurst %in% settings$hurst) {
      "The Hurst index is at an end of the range given, so the result rests on that range."
    }
  )
}

# `hurst` is the index on which the result rests: for a test, that under the unit root.
fou_mean_notes <- function(series, found, hurst, residuals, settings) {
  not_normal <- function(faults) {
    paste("The likelihood assumes normal noise of one variance.", advise_autoregression(settings))
  }
  with_seasons <- function(faults) advise_seasons(series, as_autoregression_call(settings))
  checked <- check_residuals(
    series, residuals, cycles = with_seasons, seasons = with_seasons,
    variance = not_normal, outlier = function(faults) if (is.na(faults$variance)) not_normal()
  )
  as.character(c(
    ridge_note(found, settings),
    if (!is_given(settings$hurst)) index_notes(found, hurst, settings),
    if (!any(grepl("are seasonal|cycle of", checked))) whitened_note(residuals, settings),
    checked
  ))
}
