# Run a folder of tests on the installed package, and end with the line "N passed, N failed".
# Usage: Rscript tools/run-tests.R FOLDER [PATTERN]
arguments <- commandArgs(trailingOnly = TRUE)
reporter <- testthat::CheckReporter$new()
results <- as.data.frame(testthat::test_dir(
  arguments[1L],
  filter = if (length(arguments) > 1L) arguments[2L],
  package = "nearunit", load_package = "installed", reporter = reporter, stop_on_failure = FALSE
))
# The reporter also counts errors outside any test. A warning that no test expects is a failure.
failed <- reporter$problems$size() + sum(results$warning > 0L)
passed <- sum(results$failed == 0L & results$warning == 0L & !results$error & !results$skipped)
cat(passed, "passed,", failed, "failed\n")
quit(status = as.integer(failed > 0L))
