# One series gives a test or a fit, and several give a data frame.

# `analyse(series, data_name, settings)` takes a clean series; `settings` is plain data.
for_each_series <- function(x, data_name, least, cluster, analyse, settings) {
  analyse(take_series(x, least), data_name, settings)
}
