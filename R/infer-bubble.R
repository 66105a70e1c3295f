# The bootstrap of the tests for an explosive stretch, and the dates of its episodes.

# A walk with the series' own drift, lags and sizes of shock. Without the drift, a series that rises
# steadily would be rejected three times too often.
bubble_process <- function(y, lags) {
  drift <- mean(diff(y))
  changes <- diff(y) - drift
  past <- stats::embed(changes, lags + 1L)
  psi <- qr.coef(qr.default(past[, -1L, drop = FALSE]), past[, 1L])
  psi <- stable_lags(replace(psi, is.na(psi), 0))
  forcing <- filter_lags(rep(drift, length(changes)), psi)
  new_process(level_coefficients(1, psi), filter_lags(changes, psi), forcing = forcing)
}

# A row for each replicate, and a column for each last row of a window.
bubble_draws <- function(process, plan, replicates) {
  is_long <- bubble_work(process$values, plan$lags) * replicates > 5e9
  (if (is_long) draws_in_parts else bootstrap_draws)(process, plan, replicates)
}

law_of_largest <- function(draws) {
  largest <- draws[cbind(seq_len(nrow(draws)), max.col(draws, "first"))]
  law <- law_of_draws(regular_draws(largest))
  if (!is.null(law)) c(law, rejects_above = TRUE)
}

# An episode is a run of `path` above the threshold for its own date, that somewhere passes that for
# the whole sample. So there is one exactly when the test rejects. These are places in `path`.
find_episodes <- function(path, draws, law, level) {
  is_detected <- pbootstrap(path, law$arguments$statistics, FALSE) <= level
  is_above <- is_detected
  if (any(is_detected)) {
    is_above <- is_above | (1 + colSums(draws >= rep(path, each = nrow(draws)))) /
      (1 + nrow(draws)) <= level
  }
  runs <- unname(split(which(is_above), cumsum(!is_above)[is_above]))
  runs <- Filter(function(run) any(is_detected[run]), runs)
  place <- function(pick) vapply(runs, pick, 0L)
  list(
    start = place(min), detected = place(function(run) run[is_detected[run]][1L]), end = place(max),
    peak = place(function(run) run[which.max(path[run])])
  )
}
