# A regression among series, from a formula or an `lm`: a list of the left side as a clean `series`
# and its name as `response`, the `regressors` in order of time, the formula as `name`, and whether
# it `has_intercept`.

most_regressors <- 12L

read_regression <- function(formula, data, time, least, xreg = NULL) {
  found <- if (inherits(formula, "lm") && !inherits(formula, "glm")) {
    if (!is.null(data)) refuse("Give a fit alone, or a formula with `data`.")
    fitted_frame(formula)
  } else {
    if (!inherits(formula, "formula")) refuse("`formula` must be a formula or an `lm` fit.")
    frame_in_data(formula, read_if_path(data), time)
  }
  frame <- found$frame
  terms <- attr(frame, "terms")
  if (attr(terms, "response") == 0L || NCOL(frame[[1L]]) != 1L) {
    refuse("`formula` must have one series on its left side.")
  }
  if (!is.null(stats::model.weights(frame)) || !is.null(stats::model.offset(frame))) {
    refuse("The regression must have no weights and no offset.")
  }
  index <- found$index
  frame[] <- Map(read_variable, frame, names(frame), list(index))
  regressors <- regressor_matrix(frame)
  name <- deparse_argument(stats::formula(terms))
  left <- column_values(c(frame[[1L]]), index, quote_names(names(frame)[1L]))
  # An error names the series that has the gap.
  gaps <- which(
    !is.finite(cbind(left, regressors)) &
      seq_along(left) %in% span_of(is.finite(left + rowSums(regressors))), TRUE
  )
  subject <- c(names(frame)[1L], colnames(regressors))[gaps[, 2L]]
  left[!is.finite(rowSums(regressors))] <- NA
  series <- entry_series(
    list(column = left), index, quote_names(c(subject, name)[1L]), least,
    read_sized_xreg(xreg, index, length(left))
  )
  list(
    series = series, regressors = regressors[match(series$rows, index$rows), , drop = FALSE],
    name = name, response = names(frame)[1L], has_intercept = attr(terms, "intercept") == 1L
  )
}

# A list of series that carry their own times serves as the formula's environment.
frame_in_data <- function(formula, data, time) {
  is_list <- is_series_list(data) && !is.data.frame(data) && !is.null(names(data)) &&
    all(nzchar(names(data)), vapply(data, is.atomic, NA))
  if (is_list && any(lengths(lapply(data, own_index)) > 0L, lengths(data) != length(data[[1L]]))) {
    home <- list2env(data, parent = environment(formula))
    named <- list2DF(lapply(data, function(series) numeric()))
    formula <- stats::formula(stats::terms(formula, data = named))
    return(formula_frame(`environment<-`(formula, home), NULL))
  }
  if (is_list) data <- list2DF(data)
  formula_frame(formula, if (!is.null(data)) data_variables(data, time))
}

# The left side and the regressors, under their names.
regression_columns <- function(model) {
  `dimnames<-`(
    cbind(model$series$values, model$regressors),
    list(NULL, c(model$response, colnames(model$regressors)))
  )
}

# `written` is the expression of `data`.
regression_name <- function(model, data, written) {
  paste(c(model$name, if (!is.null(data)) deparse_argument(written)), collapse = " in ")
}

# The columns are counted before any label is expanded.
regressor_matrix <- function(frame) {
  terms <- attr(frame, "terms")
  widths <- vapply(
    frame, function(column) if (is_text(column)) length(unique(column)) - 1L else NCOL(column), 0L
  )
  widest <- which.max(widths * vapply(frame, is_text, NA))
  if (is_text(frame[[widest]]) && widths[widest] > most_regressors) {
    refuse(
      quote_names(names(frame)[widest]), " is text or a factor with ", widths[widest] + 1L,
      " values, and each would be a regressor.\nMake it numeric, or leave it out."
    )
  }
  count <- if (length(attr(terms, "factors")) > 0L) {
    sum(
      apply(widths[seq_len(nrow(attr(terms, "factors")))]^(attr(terms, "factors") > 0L), 2L, prod)
    )
  } else {
    0
  }
  if (count < 1L || count > most_regressors) {
    refuse("`formula` has ", count, " regressors, and must have from 1 to ", most_regressors, ".")
  }
  regressors <- stats::model.matrix(terms, frame)
  regressors[, attr(regressors, "assign") > 0L, drop = FALSE]
}

# The rows of a fit are taken in the order given.
fitted_frame <- function(fit) {
  frame <- stats::model.frame(fit)
  rows <- setdiff(seq_len(nrow(frame) + length(fit$na.action)), fit$na.action)
  if (any(diff(rows) > 1L)) {
    refuse("The fit dropped row ", rows[which.max(diff(rows) > 1L)] + 1L, ", which leaves a gap.")
  }
  # The frame has lost the times of its series, which may still be found where the formula was made.
  terms <- attr(frame, "terms")
  series <- if (is.null(fit$call$data)) {
    recovering(eval(attr(terms, "variables"), environment(terms)), function(error) NULL)
  }
  times <- unique(lapply(series, stats::tsp))
  if (sum(lengths(times) > 0L) > 1L) {
    refuse("lm() paired series of different times by position.\nGive the formula itself.")
  }
  index <- own_index(frame[[1L]])
  list(frame = frame, index = if (is.null(index)) plain_index(nrow(frame)) else index)
}

# The `index` of one unit's table, its `series` and its `others` columns in order of time, and the
# `size` that it was given with.
data_variables <- function(data, time) {
  if (!is.data.frame(data) && !is.matrix(data)) {
    refuse("`data` must be a data frame, a file, or a matrix, `ts` or list with names.")
  }
  table <- series_table(data, time)
  indices <- unique(lapply(table$entries, `[[`, "index"))
  if (length(indices) > 1L) {
    refuse("`data` must hold one row for each time of one unit.\nTest each unit of a panel apart.")
  }
  index <- c(indices[lengths(indices) > 0L], list(table$index, plain_index(NROW(data))))
  index <- Find(Negate(is.null), index)
  check_distinct(index, "`data`")
  series <- lapply(table$entries, `[[`, "column")
  names(series) <- vapply(
    table$entries, function(entry) c(entry$variable, entry$name, colnames(data))[1L], ""
  )
  others <- if (is.data.frame(data)) c(unclass(data)) else split_columns(bare_values(data))
  others <- others[!names(others) %in% names(series) & max(index$rows) <= NROW(data)]
  list(
    index = index, size = NROW(data), series = lapply(series, bare_values),
    others = lapply(others, function(column) take_rows(plain_column(column), index$rows))
  )
}
