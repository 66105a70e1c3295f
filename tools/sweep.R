# Checks the installed package on random models. From the root of a clone:
#   Rscript tools/sweep.R [MODELS [SEED [FAMILY...]]]
# It prints each model that fails, then the counts. tests/testthat/helper-sweep.R has the checks.

library(nearunit)
helpers <- new.env(parent = asNamespace("nearunit"))
for (file in c("laws", "sweep")) sys.source(sprintf("tests/testthat/helper-%s.R", file), helpers)

arguments <- commandArgs(trailingOnly = TRUE)
numbers <- replace(c(1e5, 1), seq_along(head(arguments, 2L)), as.numeric(head(arguments, 2L)))
families <- if (length(arguments) > 2L) arguments[-(1:2)] else names(helpers$sweep_families)

show_failures <- function(failed) {
  for (row in which(rowSums(failed) > 0)) {
    pick <- function(value) if (nrow(failed) > 1L && length(value) > 1L) value[row] else value
    model <- lapply(attr(failed, "case"), pick)
    cat(
      colnames(failed)[failed[row, ]], ":",
      gsub(" +", " ", deparse1(model, control = c("digits17", "niceNames"))), "\n"
    )
  }
}

run_family <- function(name) helpers$run_sweep(numbers[1L], numbers[2L], name, show_failures)
cores <- if (.Platform$OS.type == "unix") getOption("mc.cores", 2L) else 1L
counts <- parallel::mclapply(families, run_family, mc.preschedule = FALSE, mc.cores = cores)
for (count in Filter(is.character, counts)) stop(count)
counts <- do.call(rbind, counts)
print(rbind(counts, total = colSums(counts)))

# Short samples along the whole line. A t-statistic there takes seconds.
shares <- c(kpss = 0.01, tau = 0.0005)
short <- vapply(intersect(names(shares), families), function(name) {
  models <- ceiling(numbers[1L] * shares[[name]])
  helpers$run_short_sweep(name, models, numbers[2L], report = show_failures)
}, numeric(4L))
if (length(short) > 0L) print(t(short))
quit(status = as.integer(any(counts[, -1L] > 0, short > 0)))
