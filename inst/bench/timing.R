# Timing for the benchmarks. Seconds vary with the machine and its load, so each result is a ratio
# to a peer timed in the same run, on one thread, and is the best of several repeats.

options(nearunit.threads = 1)

# `run()` computes `size` values.
workload <- function(run, size) list(run = run, size = size)

seconds_for <- function(run, calls) {
  start <- Sys.time()
  for (call in seq_len(calls)) run()
  as.double(Sys.time() - start, units = "secs")
}

# How many calls fill `duration` seconds, so that the clock's resolution does not matter.
calls_to_fill <- function(run, duration) {
  calls <- 1
  while (seconds_for(run, calls) < duration) calls <- 2 * calls
  calls
}

# One row of results. The two workloads take turns, so that a busy spell slows both.
compare <- function(label, ours, peer, target = NA, repeats = 9, duration = 0.05) {
  both <- list(ours, peer)
  calls <- vapply(both, function(work) calls_to_fill(work$run, duration), 0)
  each_value <- function(work, calls) seconds_for(work$run, calls) / (calls * work$size)
  best <- apply(replicate(repeats, mapply(each_value, both, calls)), 1L, min)
  ratio <- best[2L] / best[1L]
  data.frame(
    case = label, microseconds = signif(1e6 * best[1L], 3), peer = signif(1e6 * best[2L], 3),
    ratio = round(ratio, 1), target = target, met = ratio >= target
  )
}

# The most bytes that R's heap held during `run()`, beyond the start and the result.
heap_beyond_result <- function(run) {
  before <- gc(reset = TRUE)["Vcells", "used"]
  result <- run()
  8 * (gc()["Vcells", "max used"] - before - length(result))
}

# The same for the whole process, which also sees memory taken in C. NA except on Linux.
resident_beyond_result <- function(run) {
  if (file.access("/proc/self/clear_refs", mode = 2L) != 0L) {
    return(NA_real_)
  }
  peak <- function() {
    1024 * as.double(gsub("\\D", "", grep("^VmHWM", readLines("/proc/self/status"), value = TRUE)))
  }
  gc()
  cat("5", file = "/proc/self/clear_refs") # Resets this process's peak to its present size.
  before <- peak()
  result <- run()
  max(0, peak() - before - 8 * length(result))
}

describe_run <- function() {
  cat(R.version.string, " on ", R.version$platform, ", vector path ", nearunit::vector_path(),
    ", one thread\n\n",
    sep = ""
  )
}

# Workloads for a distribution function: on a vector, by scalar calls, and for urca's.
ours <- function(law, x, ...) workload(function() law(x, ...), length(x))
cold <- function(run) { # every call meets its models for the first time
  function(...) {
    nearunit:::clear_model_cache()
    run(...)
  }
}
one_by_one <- function(law, x) workload(function() for (value in x) law(value), length(x))
urca_peer <- function(law, x, trend = "nc", statistic = "n") {
  workload(function() law(x, trend = trend, statistic = statistic), length(x))
}
