# Lists the files that call each other, directly or through others, and fails if there are any. Run
# it from the package's root: Rscript tools/cycles.R [FOLDER OF OBJECT FILES]

# For each file, the names that it defines and those that it uses.
r_symbols <- function(file) {
  code <- as.list(parse(file, keep.source = FALSE))
  assigned <- Filter(function(line) is.call(line) && identical(line[[1L]], quote(`<-`)), code)
  used <- lapply(assigned, function(line) {
    codetools::findGlobals(eval(call("function", NULL, line[[3L]])))
  })
  list(defines = vapply(assigned, function(line) deparse(line[[2L]]), ""), uses = unlist(used))
}

c_symbols <- function(file) {
  listed <- function(option) sub(" .*", "", system2("nm", c("-P", "-g", option, file), TRUE))
  list(defines = listed("--defined-only"), uses = listed("--undefined-only"))
}

report_cycles <- function(files, read) {
  symbols <- lapply(stats::setNames(files, basename(files)), read)
  calls <- sapply(symbols, function(to) {
    vapply(symbols, function(from) any(to$defines %in% from$uses), NA)
  })
  diag(calls) <- FALSE
  reaches <- calls
  for (via in seq_along(files)) reaches <- reaches | outer(reaches[, via], reaches[via, ], `&`)
  edges <- which(calls & t(reaches), arr.ind = TRUE)
  for (k in seq_len(nrow(edges))) {
    pair <- symbols[edges[k, ]]
    cat(
      names(pair)[1L], "calls", names(pair)[2L], ":",
      intersect(pair[[1L]]$uses, pair[[2L]]$defines), "\n"
    )
  }
  nrow(edges)
}

objects <- list.files(commandArgs(trailingOnly = TRUE), "[.]o$", full.names = TRUE)
count <- report_cycles(list.files("R", full.names = TRUE), r_symbols) +
  if (length(objects) > 0L) report_cycles(objects, c_symbols) else 0L
cat(count, "calls that close a cycle\n")
quit(status = as.integer(count > 0L))
