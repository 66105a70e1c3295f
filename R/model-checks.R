# What the residuals say against the model. ?nearunit_inference lists the checks and their levels,
# which add up to under 10 per cent for a Gaussian random walk.

format_notes <- function(notes) {
  # A call is kept on one line, so that it can be copied.
  wrapped <- lapply(strsplit(notes, " (?=Use `)", perl = TRUE), function(parts) {
    c(strwrap(paste("Note:", parts[1L]), exdent = 2L), sprintf("  %s", parts[-1L]))
  })
  c(if (length(notes)) "", unlist(wrapped))
}

# "Use `call`.", for the user's own call with the arguments in `...` changed. `settings` names the
# function as `caller`, and holds its arguments under their own names. `dots` holds the defaults
# of any that it takes through `...`.
advise <- function(settings, ..., data = settings$data_name) {
  defaults <- c(formals(get(settings$caller)), settings$dots)
  arguments <- utils::modifyList(settings[names(settings) %in% names(defaults)], list(...))
  is_default <- mapply(function(value, default) {
    identical(value, eval(default, baseenv())[1L])
  }, arguments, defaults[names(arguments)])
  given <- arguments[intersect(names(defaults), names(arguments)[!is_default])]
  values <- vapply(given, deparse1, "", control = NULL)
  if (endsWith(data, "...")) data <- "x"
  listed <- toString(c(data, sprintf("%s = %s", names(given), values)))
  paste0("Use `", settings$caller, "(", listed, ")`.")
}

# Each check gives NULL, or what it found as a sentence. R/test-autoreg-many.R shares their bounds.
autocorrelation_levels <- c(0.025, 0.01)
bridge_bound <- 1.55
least_reversal <- -0.3
further_lags <- function(rows, fitted) min(12, (rows - fitted) %/% 5)
outlier_bound <- function(count) {
  max(5, sqrt(0.02 * count), -stats::qt(0.001 / count, max(1, count - 4)))
}

# Residuals with lags can be tested only against further lags, which gets the degrees of freedom
# right at any root. Clustered volatility inflates an F-statistic by `clustering`. Gives the
# further lags wanted as an attribute.
find_autocorrelation <- function(regression, residuals) {
  size <- length(regression$coefficients)
  extra <- further_lags(regression$rows, size)
  if (extra < 1) {
    return(NULL)
  }
  lags <- regression$lags + extra
  skipped <- max(lags, regression$skipped)
  squares <- nested_squares(regression_factor(regression$y, regression$terms, lags, skipped), size)
  added <- c(1, extra)
  free <- length(regression$y) - 1 - skipped - size - added
  sizes <- residuals^2 / sum(residuals^2)
  clustering <- max(1, length(sizes) * sum(sizes[-1L] * sizes[-length(sizes)]))
  f <- (squares[1L] / squares[1 + added] - 1) * free / added / clustering
  p <- stats::pf(f, added, free, lower.tail = FALSE)
  found <- which(p < autocorrelation_levels)
  if (length(found) > 0L) {
    text <- paste0("The residuals are autocorrelated (p ", format_small_p(min(p[found])), ").")
    structure(text, lags = regression$lags + max(added[found]))
  }
}

find_seasonality <- function(residuals, period, of_means = FALSE) {
  count <- length(residuals)
  if (period < 2 || count < 3 * period) {
    return(NULL)
  }
  residuals <- residuals - mean(residuals)
  total <- sum(residuals^2)
  season <- rep_len(seq_len(period), count)
  between <- sum(rowsum(residuals, season)^2 / tabulate(season))
  products <- residuals[-seq_len(period)] * residuals[seq_len(count - period)]
  p <- min(
    stats::pbeta(between / total, (period - 1) / 2, (count - period) / 2, lower.tail = FALSE),
    if (!of_means) stats::pnorm(sum(products) / sqrt(sum(products^2)), lower.tail = FALSE),
    na.rm = TRUE
  )
  if (p < 0.005) {
    paste0("The residuals are seasonal, with period ", period, " (p ", format_small_p(p), ").")
  }
}

# The scaled sums of centred sizes are a Brownian bridge, which passes 1.55 with probability 0.016.
# `where(k)` names the place of the k-th residual.
find_variance_change <- function(residuals, where) {
  sizes <- abs(residuals) - mean(abs(residuals))
  bridge <- abs(cumsum(sizes)) / sqrt(sum(sizes^2))
  last <- which.max(bridge)
  if (isTRUE(bridge[last] > bridge_bound)) {
    ratio <- sqrt(mean(residuals[-seq_len(last)]^2) / mean(residuals[seq_len(last)]^2))
    paste0(
      "The variance changes: after ", where(last), " the residuals are ",
      format(ratio, digits = 2L), " times as large."
    )
  }
}

# Measured against its 50 neighbours, so that a spell of high variance holds no outlier.
find_outlier <- function(residuals, where) {
  count <- length(residuals)
  largest <- which.max(abs(residuals))
  around <- max(1L, largest - 25L):min(count, largest + 25L)
  spread <- sqrt(max(mean(residuals[-largest]^2), mean(residuals[around[around != largest]]^2)))
  size <- abs(residuals[largest]) / spread
  if (isTRUE(size > 5) && size > outlier_bound(count)) {
    paste0(
      "The residual at ", where(largest), " is an outlier, of ", format(size, digits = 2L),
      " standard deviations. Check that value."
    )
  }
}

# Twice the restricted log likelihood of differences that are a drift plus e_t + theta e_(t-1), and
# the variance of e. The shock before the first is one more coefficient, with a row for its law.
moving_average_fit <- function(theta, changes, drifts) {
  filtered <- unclass(stats::filter(cbind(changes, drifts), -theta, "recursive"))
  columns <- rbind(0, cbind(filtered[, -1L], (-theta)^seq_along(changes), filtered[, 1L]))
  columns[1L, ncol(columns) - 1L] <- 1
  pivots <- diag(qr.default(columns, tol = 0)$qr)^2
  free <- length(changes) - ncol(drifts)
  variance <- pivots[length(pivots)] / free
  c(-free * log(variance) - sum(log(pivots[-length(pivots)])), variance)
}

# Whether a unit root with a moving average below `weakest` fits better than the regression does by
# BIC, and better at 5 per cent than white noise does, which is theta = -1 (1.94 is about
# that ratio's 5 per cent point). Such differences have a first autocorrelation of -0.35 or less.
find_moving_average <- function(regression, design, weakest) {
  changes <- regression$y[-1L] - regression$y[-length(regression$y)]
  if (sum(changes[-1L] * changes[-length(changes)]) > least_reversal * sum(changes^2)) {
    return(NULL)
  }
  drifts <- differenced_terms(design)
  fit <- function(theta) moving_average_fit(theta, changes, drifts)
  theta <- stats::optimize(function(theta) -fit(theta)[1L], c(-1, -0.3), tol = 0.02)$minimum
  best <- fit(theta)
  level <- ncol(regression$terms) + 1L
  orders <- 0:regression$lags
  variances <- nested_squares(regression$factor, level) / (regression$rows - level - orders)
  rival <- min(log(variances) + orders * (log(regression$rows) - 1) / regression$rows)
  if (isTRUE(theta < weakest && log(best[2L]) < rival && best[1L] > fit(-1)[1L] + 1.94)) {
    paste0(
      "A unit root with a moving average of about ", format(theta, digits = 2L),
      " fits better, and is rejected too often with few lags."
    )
  }
}

format_small_p <- function(p) if (p < 0.001) "< 0.001" else paste("=", format(p, digits = 1L))

# `finding` is NULL or a sentence, and `advice` is evaluated only for a sentence.
note <- function(finding, advice) if (!is.null(finding)) paste(finding, advice)

outlier_advice <- "If it is right, also test the stretches on either side of it, from `window()`."

# The series less its seasons, as code. That needs a `ts`, whose unit of time has no name.
without_seasons <- function(series, data) {
  is_usable <- is.na(series$unit) && !endsWith(data, "...")
  if (!is_usable) data <- sprintf("ts(values, frequency = %d)", series$period)
  sprintf("%s - decompose(%s)$seasonal", data, data)
}

# A test that allows for autocorrelation and for changing variance leaves two checks. A filter
# hides seasonal means, so they are sought in the differences.
corrected_test_notes <- function(series, errors, settings) {
  where <- function(row) series$where(length(series$values) - length(errors) + row)
  as.character(c(
    note(
      find_seasonality(diff(series$values), series$period, of_means = TRUE),
      advise(settings, data = without_seasons(series, settings$data_name))
    ),
    note(find_outlier(errors, where), outlier_advice)
  ))
}
