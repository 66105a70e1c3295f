# Lint all R code, vignettes included. Run it from the package's root, with the package installed:
# lintr looks there for the functions that one file uses and another defines.
options(lintr.linter_file = normalizePath(".lintr"))
files <- list.files(
  c("R", "inst", "tests", "tools", "vignettes"),
  pattern = "[.](R|Rmd)$", recursive = TRUE, full.names = TRUE
)
lints <- unlist(lapply(files, lintr::lint), recursive = FALSE)
for (lint in lints) print(lint)
cat(length(lints), "lints in", length(files), "files\n")
quit(status = as.integer(length(lints) > 0L))
