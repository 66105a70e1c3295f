# The error-correction form of several series, and Johansen's reduced-rank regression.

# The five cases of Johansen (1995), by the terms inside and outside the long-run relations.
deterministic_cases <- list(
  none = list(words = "no deterministic terms"),
  restricted_constant = list(inside = "constant", words = "a constant in the relations"),
  constant = list(outside = "constant", words = "an unrestricted constant"),
  restricted_trend = list(
    inside = "trend", outside = "constant", words = "a constant, and a trend in the relations"
  ),
  trend = list(outside = c("constant", "trend"), words = "an unrestricted constant and trend")
)

read_case <- function(case) {
  if (is.numeric(case)) {
    return(names(deterministic_cases)[check_number(case, "deterministic", 1, 5, whole = TRUE)])
  }
  choose_option(case, names(deterministic_cases), "deterministic")
}

describe_case <- function(case) {
  paste0(deterministic_cases[[case]]$words, " (case ", match(case, names(deterministic_cases)), ")")
}

# The terms of `size` values. Seasonal dummies are centred, so that they add no constant.
case_terms <- function(case, size, period = NULL, xreg = NULL) {
  polynomial <- named_terms("trend", size)
  chosen <- deterministic_cases[[case]]
  dummies <- if (!is.null(period)) season_dummies(size, period, "constant") - 1 / period
  list(
    inside = polynomial[, chosen$inside, drop = FALSE],
    outside = cbind(polynomial[, chosen$outside, drop = FALSE], dummies, xreg)
  )
}

system_period <- function(series, settings) {
  if (!has_seasons(settings)) {
    return(NULL)
  }
  period <- season_period(series, settings)
  if (is.character(settings$seasons) || !period %in% 2:53) {
    refuse(
      "`seasons` needs a whole period from 2 to 53, from the times of the series or as a number."
    )
  }
  period
}

# Changes of unit size. Centring changes no statistic if there is a constant.
standardised_columns <- function(columns, case) {
  apply(columns, 2L, function(values) {
    if (case != "none") {
      unit_changes(values)
    } else {
      to_unit_scale(values) / binary_scale(diff(to_unit_scale(values)))
    }
  })
}

# The `changes`, the `levels` with the inside terms, and the `others`, on the rows after `skipped`
# lags.
system_regression <- function(columns, terms, lags, skipped = lags) {
  rows <- seq.int(skipped + 2L, length.out = max(0L, nrow(columns) - skipped - 1L))
  count <- ncol(terms$inside) + ncol(terms$outside) + ncol(columns) * (lags + 2L)
  if (length(rows) <= count) {
    refuse(
      "The series are too short for ", count_words(lags, "lagged difference"),
      " and these terms: they have ",
      nrow(columns), " values, and need ", count + skipped + 2L, "."
    )
  }
  if (count > 250L || length(rows) * count^2 > 2e9) {
    refuse(
      "The system is too large, with ", count, " columns and ", format_count(length(rows)),
      " rows.\nUse fewer series or lags."
    )
  }
  changes <- rbind(NA, diff(columns))
  lagged <- lapply(seq_len(lags), function(lag) {
    `colnames<-`(
      changes[rows - lag, , drop = FALSE], paste0("d(", colnames(columns), ")[-", lag, "]")
    )
  })
  list(
    rows = rows, lags = lags, changes = changes[rows, , drop = FALSE],
    levels = cbind(columns[rows - 1L, , drop = FALSE], terms$inside[rows - 1L, , drop = FALSE]),
    others = do.call(cbind, c(list(terms$outside[rows, , drop = FALSE]), lagged))
  )
}

# The terms come first, and then the levels, so that an error names a series.
check_system <- function(columns, terms) {
  regression <- system_regression(columns, terms, 0L)
  colnames(regression$changes) <- paste("the change of", colnames(columns))
  inside <- regression$levels[, -seq_len(ncol(columns)), drop = FALSE]
  check_independent(cbind(
    regression$others, inside, regression$levels[, seq_len(ncol(columns))], regression$changes
  ))
}

# The lagged differences of the system of full rank, by a criterion on common rows. These are
# weighted by the local variance, or a volatile spell would supply false lags.
system_lags <- function(columns, terms, lags, max_lags) {
  if (is.numeric(lags)) {
    return(lags)
  }
  series <- ncol(columns)
  fixed <- ncol(terms$inside) + ncol(terms$outside) + series
  if (is.null(max_lags)) {
    max_lags <- clamp(
      min(schwert_lags(nrow(columns)), (nrow(columns) / 3 - fixed) %/% series, 100 %/% series),
      c(1, 12)
    )
    if (nrow(columns) - max_lags - 1 <= fixed + series * (max_lags + 1)) max_lags <- 0
  }
  regression <- system_regression(columns, terms, max_lags)
  weights <- 1 / local_scale(sqrt(rowSums(scale(regression$changes)^2)))
  found <- qr.default(weights * cbind(regression$levels, regression$others), tol = 0)
  effects <- qr.qty(found, weights * regression$changes)
  rows <- nrow(effects)
  scores <- vapply(0:max_lags, function(k) {
    left <- effects[-seq_len(fixed + series * k), , drop = FALSE]
    rows * c(determinant(crossprod(left))$modulus) + k * series^2 * criterion_penalty(lags, rows)
  }, 0)
  chosen <- which.min(scores) - 1L
  while (chosen < max_lags && needs_own_lag(qr.R(found), effects, fixed + series * chosen)) {
    chosen <- chosen + 1L
  }
  chosen
}

# A criterion charges a lag for every pair of series, and so misses one that each series has only of
# itself. A true rank of 0 was then rejected in up to two samples of three. This asks whether those
# own lags, which follow the first `count` columns of the QR `factor`, are significant together.
needs_own_lag <- function(factor, effects, count) {
  own <- count + seq_len(ncol(effects))
  lagged <- factor[own, own]
  explained <- colSums(lagged * effects[own, ])^2 / colSums(lagged^2)
  left <- colSums(effects[-seq_len(count), ]^2) - explained
  isTRUE(sum(explained / left) * (nrow(effects) - count - 1) > stats::qchisq(0.95, length(own)))
}

# The `eigenvalues`, largest first, their `vectors`, and the levels' `residuals` on the other
# regressors.
reduced_rank <- function(regression) {
  others <- qr.default(regression$others, tol = 1e-11)
  residuals <- qr.resid(others, regression$levels)
  levels <- qr.default(residuals, tol = 0)
  found <- svd(
    crossprod(qr.Q(levels), qr.Q(qr.default(qr.resid(others, regression$changes), tol = 0)))
  )
  if (others$rank < ncol(regression$others) || found$d[1L] > 1 - 1e-12) {
    refuse(
      "The system is singular: some series are an exact function of the terms, ",
      "or of each other's past."
    )
  }
  list(eigenvalues = found$d^2, vectors = backsolve(qr.R(levels), found$u), residuals = residuals)
}

# Least squares given `beta`. The `coefficients` have a column for each equation, and rows for the
# relations and then for the other regressors.
fit_given_relations <- function(regression, beta) {
  found <- qr.default(cbind(regression$levels %*% beta, regression$others), tol = 0)
  list(
    beta = beta, qr = found, coefficients = qr.coef(found, regression$changes),
    residuals = qr.resid(found, regression$changes)
  )
}

# Rows for each series at lag 1, then at lag 2, and so on, and a column for each equation.
level_form <- function(beta, coefficients, lags) {
  series <- ncol(coefficients)
  alpha <- coefficients[seq_len(ncol(beta)), , drop = FALSE]
  long_run <- beta[seq_len(series), , drop = FALSE] %*% alpha
  gamma <- coefficients[nrow(coefficients) - series * lags + seq_len(series * lags), , drop = FALSE]
  rbind(gamma, 0 * long_run) - rbind(-diag(series) - long_run, gamma)
}

# What the terms add to the values at `rows`.
system_forcing <- function(beta, coefficients, terms, rows) {
  of_terms <- beta[-seq_len(ncol(coefficients)), , drop = FALSE]
  inside <- terms$inside[rows - 1L, , drop = FALSE] %*% of_terms
  known <- cbind(inside, terms$outside[rows, , drop = FALSE])
  known %*% coefficients[seq_len(ncol(known)), , drop = FALSE]
}

is_explosive_system <- function(levels) {
  below <- diag(1, nrow(levels) - ncol(levels), nrow(levels))
  max(Mod(eigen(rbind(t(levels), below), only.values = TRUE)$values)) > 1 + 1e-4
}

# Over 1 - h for the leverage h, which keeps the size of a wild bootstrap when the variance shifts.
# The floor is for an impulse dummy, whose row has h = 1.
inflated_residuals <- function(found, residuals) {
  residuals / pmax.int(1 - rowSums(qr.Q(found)[, seq_len(found$rank), drop = FALSE]^2), 0.05)
}

# The least p-value, adjusted for the number of equations, of the F-tests for the last residuals.
system_autocorrelation <- function(fit) {
  residuals <- apply(as.matrix(fit$residuals), 2L, to_unit_scale)
  count <- ncol(residuals)
  df <- nrow(residuals) - fit$qr$rank - count
  left <- colSums(
    qr.resid(qr.default(qr.resid(fit$qr, rbind(0, utils::head(residuals, -1L)))), residuals)^2
  )
  if (df < 1) {
    1
  } else {
    count * min(
      stats::pf((colSums(residuals^2) / left - 1) * df / count, count, df, lower.tail = FALSE)
    )
  }
}
