# Missing and invalid parameters in functions that are vectorised in R, treated as the laws do.

# Sorts the elements of recycled `arguments`. `in_range` has one logical vector for each parameter
# that has a range, under that parameter's name. Warns once if any element is out of range.
#   usable      which elements can be computed
#   arguments   the arguments at those elements
#   result      NA or NaN at all the others, to be filled in at `usable`
screen_parameters <- function(arguments, in_range) {
  absent <- Reduce(`|`, lapply(arguments, is.na))
  outside <- lapply(in_range, function(inside) !absent & !inside)
  culprits <- names(outside)[vapply(outside, any, NA)]
  if (length(culprits)) {
    caution("NaNs produced: ", paste0("`", culprits, "`", collapse = ", "), " out of range.")
  }
  usable <- !absent & !Reduce(`|`, outside)
  result <- rep(NaN, length(usable))
  result[Reduce(`|`, lapply(arguments, function(value) is.na(value) & !is.nan(value)))] <- NA
  list(usable = usable, arguments = lapply(arguments, `[`, usable), result = result)
}
