# The long-run coefficients of one equation. `columns` has the left side first.

# The terms and regressors. These are measured from their first values if there is a constant, and
# `shift` takes coefficients back to the user's origin.
long_run_design <- function(columns, tag) {
  terms <- named_terms(tag, nrow(columns))
  regressors <- centre_regressors(columns[, -1L, drop = FALSE], tag != "none")
  design <- cbind(terms, regressors)
  check_independent(design, rounding = c(numeric(ncol(terms)), attr(regressors, "rounding")))
  shift <- diag(ncol(design))
  if (tag != "none") shift[1L, -seq_len(ncol(terms))] <- -columns[1L, -1L]
  structure(design, shift = shift)
}

# A long-run standard error is inversely proportional to 1 - `root`, the speed at which an error
# fades. Its estimate is biased down by `smooth` regressors, which are trends or walks. This gives
# the `root` corrected, the `inflation` that follows, and the `df` of a chi-square that is as
# uncertain as it is.
correct_for_persistence <- function(root, size, smooth, most_df) {
  root <- min(root, 1 - 2 / size)
  corrected <- min(root + ((1 + root) * smooth + 2 * root) / size, 1 - 2 / size)
  list(
    root = corrected, inflation = (1 - root) / (1 - corrected),
    df = min(max(3, size * (1 - corrected) / (2 * max(1 + corrected, 0.5))), most_df)
  )
}

# The long-run `variance` of the `residuals` of a regression on `count` columns, by an
# autoregression of the order that AIC picks. A kernel's is far too small at a root of 0.8.
long_run_variance <- function(residuals, count, smooth) {
  size <- length(residuals)
  most <- clamp(floor(size^(1 / 3)), c(1, 12))
  past <- stats::embed(residuals, most + 1L)
  fit <- stats::.lm.fit(past[, -1L, drop = FALSE], past[, 1L])
  squares <- sum(past[, 1L]^2) - cumsum(fit$effects[seq_len(fit$rank)]^2)
  order <- which.min(nrow(past) * log(squares) + 2 * seq_along(squares))
  root <- sum(stats::.lm.fit(past[, 1L + seq_len(order), drop = FALSE], past[, 1L])$coefficients)
  found <- correct_for_persistence(root, size, smooth, size - count)
  c(found, variance = squares[order] / nrow(past) * size / (size - count) / (1 - found$root)^2)
}

# Stock and Watson (1993): least squares with as many leads as lags of the regressors' changes.
dynamic_least_squares <- function(columns, design, lags) {
  size <- nrow(columns)
  changes <- rbind(NA, diff(columns[, -1L, drop = FALSE]))
  regression <- function(lags) {
    rows <- seq.int(lags + 2L, length.out = max(0, size - 2 * lags - 1))
    check_room(length(rows), ncol(design) + (2 * lags + 1) * ncol(changes), size)
    shifted <- lapply(
      c(0L, rbind(seq_len(lags), -seq_len(lags))), function(lag) changes[rows - lag, , drop = FALSE]
    )
    all <- do.call(cbind, c(list(design[rows, , drop = FALSE]), shifted))
    check_independent(all, ncol(design))
    list(qr = qr.default(all), y = columns[rows, 1L])
  }
  if (is.character(lags)) {
    most <- clamp(
      (size / 3 - ncol(design) - ncol(changes)) %/% (2 * ncol(changes)),
      c(0, min(8, floor(size^(1 / 3))))
    )
    widest <- regression(most)
    counts <- ncol(design) + (2 * 0:most + 1) * ncol(changes)
    squares <- rev(cumsum(rev(qr.qty(widest$qr, widest$y)^2)))[counts + 1L]
    rows <- length(widest$y)
    lags <- which.min(rows * log(squares) + counts * criterion_penalty(lags, rows)) - 1L
  }
  found <- regression(lags)
  own <- seq_len(ncol(design))
  list(
    coefficients = qr.coef(found$qr, found$y)[own], errors = qr.resid(found$qr, found$y),
    count = found$qr$rank, lags = lags,
    inverse = chol2inv(qr.R(found$qr), found$qr$rank)[own, own, drop = FALSE]
  )
}

# Andrews (1991), for Bartlett's kernel and an AR(1) in each column.
andrews_bandwidth <- function(shocks) {
  rows <- nrow(shocks)
  before <- shocks[-rows, , drop = FALSE]
  after <- shocks[-1L, , drop = FALSE]
  rho <- clamp(colSums(before * after) / colSums(before^2), c(-0.97, 0.97))
  weights <- (colSums((after - rep(rho, each = rows - 1L) * before)^2) / colSums(shocks^2))^2 /
    (1 - rho)^4
  min(1.1447 * (rows * sum(weights * 4 * rho^2 / (1 - rho^2)^2) / sum(weights))^(1 / 3), rows - 1)
}

# Phillips and Hansen (1990), with Bartlett's kernel over `lags` autocovariances, or those of
# Andrews' rule.
fully_modified <- function(columns, design, lags) {
  size <- nrow(columns)
  check_room(size - 1L, ncol(design) + ncol(columns), size)
  plain <- qr.default(design, tol = 0)
  changes <- diff(columns[, -1L, drop = FALSE])
  if (ncol(design) > ncol(columns)) changes <- changes - rep(colMeans(changes), each = size - 1L)
  shocks <- cbind(qr.resid(plain, columns[, 1L])[-1L], changes)
  if (is.character(lags)) lags <- floor(andrews_bandwidth(shocks))
  if (lags > size - 3L) {
    refuse("The series is too short for ", lags, " lags: it has ", size, " values.")
  }
  own <- one_sided <- crossprod(shocks) / (size - 1)
  for (lag in seq_len(lags)) {
    one_sided <- one_sided + (1 - lag / (lags + 1)) *
      crossprod(utils::head(shocks, -lag), shocks[-seq_len(lag), ]) / (size - 1)
  }
  both <- one_sided + t(one_sided) - own
  slopes <- recovering(chol2inv(chol(both[-1L, -1L])) %*% both[-1L, 1L], function(error) {
    refuse("The regressors' changes are collinear, or constant. Leave out a trend among them.")
  })
  y <- columns[-1L, 1L] - drop(changes %*% slopes)
  bias <- c(numeric(ncol(design) - ncol(changes)), one_sided[-1L, ] %*% c(1, -slopes))
  found <- qr.default(design[-1L, , drop = FALSE], tol = 0)
  inverse <- chol2inv(qr.R(found))
  coefficients <- qr.coef(found, y) - size * drop(inverse %*% bias)
  list(
    coefficients = coefficients, errors = y - drop(design[-1L, , drop = FALSE] %*% coefficients),
    count = ncol(design) + ncol(changes), lags = lags, inverse = inverse
  )
}

# The `coefficients`, `vcov`, `df` and `inflation` of a cointegration_fit, and more.
long_run_estimates <- function(columns, tag, method, lags) {
  design <- long_run_design(columns, tag)
  found <- if (method == "dols") {
    dynamic_least_squares(columns, design, lags)
  } else {
    fully_modified(columns, design, lags)
  }
  if (max(abs(found$errors)) <= 1e3 * .Machine$double.eps * max(abs(columns[, 1L]))) {
    refuse("The fit is perfect, and leaves no noise.")
  }
  noise <- long_run_variance(found$errors, found$count, ncol(design))
  shift <- attr(design, "shift")
  list(
    coefficients = stats::setNames(drop(shift %*% found$coefficients), colnames(design)),
    vcov = noise$variance * shift %*% found$inverse %*% t(shift), df = noise$df, inflation = 1,
    root = noise$root,
    residuals = columns[, 1L] - drop(design %*% found$coefficients), lags = found$lags
  )
}
