# The union of unit-root tests (Harvey, Leybourne and Taylor, 2012; Smeekes and Taylor, 2012): the
# least of several t-statistics, each over the size of its own 5 per cent point. Every member sees
# the same replicates, so the least has a bootstrap law too.
#
# A member is a list of its `test`, `deterministic`, `lags` and `statistic`, and the `plan`
# of its replicates.

union_members <- function(autoregression, settings) {
  design <- autoregression$design
  regression <- regression_at(autoregression)
  member <- function(test, statistic, plan) {
    list(
      test = test, deterministic = design$tag, lags = regression$lags, statistic = statistic,
      plan = plan
    )
  }
  if (is_searched(settings)) {
    least <- search_break(regression, settings$break_in)$statistic
    return(list(member("Zivot-Andrews", least, break_plan(autoregression, settings$break_in))))
  }
  plain <- member("ADF", t_statistic(regression), dickey_fuller_plan(autoregression))
  if (length(design$breaks) > 0L) {
    return(list(plain))
  }
  loadings <- gls_loadings(design)
  list(plain, member(
    "DF-GLS", t_statistic(gls_regression(autoregression, loadings)),
    dickey_fuller_plan(autoregression, 1, TRUE, loadings)
  ))
}

# A row for each replicate whose regressions are all regular, and a column for each member.
member_draws <- function(members, process, replicates) {
  draws <- vapply(members, function(member) {
    bootstrap_draws(process, member$plan, replicates)
  }, numeric(replicates))
  draws[is.finite(rowSums(draws)), , drop = FALSE]
}

least_scaled <- function(draws, scales) {
  do.call(pmin.int, lapply(seq_along(scales), function(k) draws[, k] / scales[k]))
}

# `tags` are the deterministic terms to try, the widest last. The result's `table` has the union in
# its first row.
union_test <- function(series, settings, tags) {
  autoregressions <- lapply(tags, function(tag) {
    series_autoregression(series, replace(settings, "deterministic", tag))
  })
  members <- unlist(lapply(autoregressions, union_members, settings), recursive = FALSE)
  process <- bootstrap_process(autoregressions[[length(tags)]])
  draws <- member_draws(members, process, settings$replicates)
  if (nrow(draws) <= settings$replicates / 2) refuse_singular()
  field <- function(name) unlist(lapply(members, `[[`, name))
  laws <- lapply(seq_along(members), function(k) sorted(draws[, k]))
  # A 5 per cent point is near -2 or below, unless the replicates are degenerate.
  scales <- pmax.int(-vapply(laws, function(law) law[max(1, (length(law) + 1) %/% 20)], 0), 0.5)
  laws <- c(list(sorted(least_scaled(draws, scales))), laws)
  statistics <- c(min(field("statistic") / scales), field("statistic"))
  list(
    table = list(
      test = c("union", field("test")), deterministic = c(NA, field("deterministic")),
      lags = c(NA, field("lags")), statistic = statistics,
      critical = vapply(laws, qbootstrap, 0, p = settings$level),
      p.value = mapply(pbootstrap, statistics, laws)
    ),
    members = members, process = process, scales = scales, replicates = nrow(draws)
  )
}

# The largest root that the union rejects four times in five, or NA. The null process has its unit
# root replaced by 1 - distance / size, for distances whose powers are some 20 points apart.
detectable_root <- function(union, size) {
  differences <- c(1, -union$process$psi)
  last <- c(distance = 0, power = 0)
  for (distance in unique(pmin.int(c(9, 14, 20, 28, 40, 60, 100, 200), size))) {
    polynomial <- c(differences, 0) - (1 - distance / size) * c(0, differences)
    process <- replace(union$process, "coefficients", list(-polynomial[-1L]))
    draws <- member_draws(union$members, process, min(199, union$replicates))
    power <- mean(least_scaled(draws, union$scales) < union$table$critical[1L])
    if (isTRUE(power >= 0.8)) {
      reached <- interpolate(c(last[["power"]], power), c(last[["distance"]], distance), 0.8)
      return(1 - reached / size * sum(differences))
    }
    last <- c(distance = distance, power = power)
  }
  NA_real_
}
