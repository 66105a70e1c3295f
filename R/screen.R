# Parameters of functions that are vectorised in R: the missing, the invalid and the repeated.

# Sorts the elements of recycled `arguments`. `in_range` has one logical vector for each parameter
# that has a range, under that parameter's name. Warns once if any element is out of range.
#   usable      which elements can be computed
#   arguments   the arguments at those elements
#   result      NA or NaN at all the others, for fill_usable() to complete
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

# The whole result, given the `values` at the usable elements.
fill_usable <- function(screened, values) replace(screened$result, screened$usable, values)

is_probability <- function(p) p >= 0 & p <= 1

# For each row of a list of columns, the position of the first row equal to it. A complex number
# holds the pair to be matched exactly, where pasting would round it to 15 digits.
first_equal_row <- function(columns) {
  first <- numeric(length(columns[[1L]]))
  for (column in columns) {
    pair <- complex(real = first, imaginary = match(column, column))
    first <- match(pair, pair)
  }
  first
}
