#' @section Where to start:
#' [fou_test()] tests a series for a unit root, and [fou_sim()] simulates one. [pfou()] and its
#' companions give the laws of the estimators, and [fou_power()] the power of the test.
#'
#' @useDynLib nearunit, .registration = TRUE, .fixes = "C_"
#' @keywords internal
"_PACKAGE"
