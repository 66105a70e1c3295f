# Lint all R code, vignettes included. Run it from the package's root, with the package installed:
# lintr looks there for the functions that one file uses and another defines.
options(lintr.linter_file = normalizePath(".lintr"))

# Cyclomatic complexity takes half of lintr's time, by the size of the code. Code that cannot branch
# adds nothing to it, so each such call is cut to a constant first.
branching <- c("if", "for", "while", "repeat", "&&", "||", "function", "return", "break", "next")
branches_only <- function(code) {
  if (!is.call(code)) {
    return(code)
  }
  if (!any(all.names(code) %in% branching)) {
    return(0)
  }
  for (i in seq_along(code)[-1L]) {
    if (is.call(code[[i]])) code[[i]] <- branches_only(code[[i]])
  }
  code
}

# lintr's own linter, on that shorter code.
complexity_linter <- function() {
  whole <- lintr::cyclocomp_linter()
  lintr::Linter(function(source) {
    code <- tryCatch(str2lang(source$content), error = function(e) NULL)
    if (is.call(code)) source$content <- deparse(branches_only(code))
    whole(source)
  })
}

linters <- eval(str2lang(read.dcf(".lintr", "linters")), asNamespace("lintr"))
linters$cyclocomp_linter <- complexity_linter()

files <- list.files(
  c("R", "inst", "tests", "tools", "vignettes"),
  pattern = "[.](R|Rmd)$", recursive = TRUE, full.names = TRUE
)
lints <- unlist(lapply(files, lintr::lint, linters = linters), recursive = FALSE)
for (lint in lints) print(lint)
cat(length(lints), "lints in", length(files), "files\n")
quit(status = as.integer(length(lints) > 0L))
