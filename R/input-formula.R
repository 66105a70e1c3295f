# A regression among series, from a formula or an `lm`: a list of the left side as a clean `series`,
# its `regressors` in order of time, its `name`, and whether it `has_intercept`.

most_regressors <- 12L

read_regression <- function(formula, data, time, least) {
  index <- if (!is.null(data)) regression_index(data, time)
  frame <- without_integer64(regression_frame(formula, data, index))
  terms <- attr(frame, "terms")
  left <- stats::model.response(frame)
  if (is.null(left) || NCOL(left) != 1L) refuse("`formula` must have one series on its left side.")
  if (!is.null(stats::model.weights(frame)) || !is.null(stats::model.offset(frame))) {
    refuse("The regression must have no weights and no offset.")
  }
  regressors <- stats::model.matrix(terms, frame)
  regressors <- regressors[, attr(regressors, "assign") > 0L, drop = FALSE]
  if (ncol(regressors) < 1L || ncol(regressors) > most_regressors) {
    refuse("`formula` has ", ncol(regressors), " regressors, and must have from 1 to 12.")
  }
  if (is.null(index)) index <- if (stats::is.ts(left)) ts_index(left) else plain_index(nrow(frame))
  name <- deparse_argument(stats::formula(terms))
  left[!is.finite(rowSums(regressors))] <- NA
  series <- clean_series(unname(left)[index$rows], index, sprintf("`%s`", name), least)
  list(
    series = series, regressors = regressors[series$rows, , drop = FALSE], name = name,
    response = names(frame)[1L], has_intercept = attr(terms, "intercept") == 1L
  )
}

regression_index <- function(data, time) {
  if (!is.data.frame(data) && !is.matrix(data)) {
    refuse("`data` must be a data frame, or a matrix or `ts` with named columns.")
  }
  table <- series_table(data, time)
  if (is.null(table$index) || length(table$index$rows) != nrow(data)) {
    refuse("`data` must hold one row for each time of one unit.\nTest each unit of a panel apart.")
  }
  check_distinct(table$index, "`data`")
  c(table$index, list(variables = vapply(table$entries, `[[`, "", "name")))
}

# Rows with missing values stay, so that a gap is seen.
regression_frame <- function(formula, data, index) {
  if (inherits(formula, "lm") && !inherits(formula, "glm")) {
    if (!is.null(data)) refuse("Give a fit alone, or a formula with `data`.")
    frame <- stats::model.frame(formula)
    rows <- setdiff(seq_len(nrow(frame) + length(formula$na.action)), formula$na.action)
    if (any(diff(rows) > 1L)) {
      refuse("The fit dropped row ", rows[which.max(diff(rows) > 1L)] + 1L, ", which leaves a gap.")
    }
    return(frame)
  }
  if (!inherits(formula, "formula")) refuse("`formula` must be a formula or an `lm` fit.")
  if (!is.null(data)) {
    data <- as.data.frame(data)
    data <- without_integer64(data[names(data) %in% c(index$variables, all.vars(formula))])
  }
  stats::model.frame(formula, data, na.action = stats::na.pass)
}

# model.matrix() would take their bits for a double's.
without_integer64 <- function(frame) {
  for (place in which(vapply(frame, inherits, NA, "integer64"))) {
    frame[[place]] <- plain_column(frame[[place]])
  }
  frame
}
