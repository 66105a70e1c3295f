# Speed of the t-statistic's law, of quadratic forms, and of least squares under fractional noise.
# With nearunit, mgcv and urca installed:
#   Rscript inst/bench/tau.R
# The peers are urca's response surface, Davies' method in mgcv, and that method on the eigenvalues
# of a path on a grid. urca has no GLS law and no local alternative, so those rows stand beside its
# null law for the same terms. Times are microseconds a value.

library(nearunit)
source(system.file("bench", "timing.R", package = "nearunit", mustWork = TRUE))

new_ptau <- cold(ptau)

# Points spread as the law is, so that the slow ones have their true share. The slower workloads
# take every 25th.
p <- ppoints(500)
few <- seq(13, 500, by = 25)
urca_trends <- c(none = "nc", constant = "c", trend = "ct")

by_davies <- function(q, weights) {
  mgcv::psum.chisq(q, weights, lower.tail = TRUE, tol = 1e-9, nlim = 1e7)
}

# On the unit span the estimate is at most q when Y(1)^2 / 2 - q int Y^2 is at most `offset`. The
# path is taken at `steps` points and the integral by the trapezoidal rule.
by_grid <- function(q, alpha, hurst, steps) {
  lag <- seq_len(steps) - 1
  noise <- (abs(lag - 1)^(2 * hurst) - 2 * lag^(2 * hurst) + (lag + 1)^(2 * hurst)) / 2
  accumulate <- function(x) {
    exp(alpha / (2 * steps)) * unclass(filter(x, exp(alpha / steps), "recursive"))
  }
  covariance <- accumulate(t(accumulate(toeplitz(noise / steps^(2 * hurst)))))
  root <- chol(covariance)
  end <- tcrossprod(root[, steps])
  square <- (tcrossprod(root) - end / 2) / steps
  memory <- function(u) hurst * u^(2 * hurst - 1) * exp(alpha * u) * (1 - alpha * (1 - u))
  offset <- integrate(memory, 0, 1, rel.tol = 1e-11)$value
  vapply(q, function(q) {
    by_davies(offset, eigen(end / 2 - q * square, symmetric = TRUE, only.values = TRUE)$values)
  }, 0)
}

# lintr cannot see the sourced functions.
# nolint start: object_usage_linter.
against_punitroot <- function(deterministic, detrend = "ols", target = NA) {
  label <- paste0("ptau, ", deterministic, if (detrend == "gls") ", GLS")
  q <- qtau(p, 0, deterministic, detrend)
  peer <- urca_peer(urca::punitroot, q[few], urca_trends[[deterministic]], "t")
  local_q <- qtau(p[few], -5, deterministic, detrend)
  first <- one_by_one(function(q) new_ptau(q, -5, deterministic, detrend), local_q)
  whole <- ours(new_ptau, q, 0, deterministic, detrend)
  rbind(
    compare(paste(label, ": punitroot"), whole, peer, target, repeats = 5),
    compare(paste0(label, ", scalar : punitroot"), first, peer, repeats = 3)
  )
}

against_qunitroot <- function(deterministic) {
  peer <- urca_peer(urca::qunitroot, p[few], urca_trends[[deterministic]], "t")
  label <- paste("qtau,", deterministic, ": qunitroot")
  compare(label, ours(cold(qtau), p, 0, deterministic), peer, repeats = 3)
}

in_finite_samples <- function(n = 100) {
  q <- qtau(ppoints(200), 0, "constant", n = n)
  finite <- function(n) ours(new_ptau, q, 0, "constant", n = n)
  peer <- ours(urca::punitroot, q[seq(5, 200, by = 10)], n, "c")
  walks <- lapply(196:205, function(values) cumsum(rnorm(values)))
  test <- function(detrend) {
    one_by_one(function(x) autoreg_test(x, statistic = "t", detrend = detrend), walks)
  }
  ur_df <- one_by_one(function(x) urca::ur.df(x, "drift", 0), walks)
  draws <- function(...) workload(function() rtau(1e4, 0, "constant", ...), 1e4)
  normals <- workload(function() rnorm(1000), 1)
  rbind(
    compare("ptau, n = 100, 200 values : punitroot", finite(n), peer, 3, repeats = 3),
    compare("ptau, n = 1e9 : n = 100", finite(1e9), finite(n), repeats = 3),
    compare("autoreg_test, t : ur.df", test("ols"), ur_df, 1 / 3, repeats = 5),
    compare("autoreg_test, DF-GLS : ur.df", test("gls"), ur_df, repeats = 5),
    compare("rtau, n = 100 : rnorm(1000)", draws(n = n), normals, 1, repeats = 3),
    compare("rtau, the limit : rnorm(1000)", draws(), normals, repeats = 3)
  )
}

# Davies' method is slow when a few weights dominate, and quick when many are of like size.
against_davies <- function(count, shape) {
  weights <- if (shape == "decaying") 1 / seq_len(count)^2 else seq_len(count) / count
  q <- qquadform(p[few], weights)
  label <- paste0("pquadform, ", count, " ", shape, " : psum.chisq")
  list(
    speed = compare(label, ours(pquadform, q, weights), ours(by_davies, q, weights), 5, 5),
    gap = max(abs(pquadform(q, weights) - by_davies(q, weights)))
  )
}

# Both sides pay for their decompositions inside the timing. At hurst = 0.5 least squares is the
# MLE, whose transform has a closed form. Elsewhere the reference extrapolates two finer grids.
against_grid <- function(hurst, alpha = -5, steps = 200) {
  q <- qfou(ppoints(5), alpha, hurst, estimator = "ols")
  spectral <- ours(pfou, q, alpha, hurst, estimator = "ols")
  grid <- ours(by_grid, q, alpha, hurst, steps)
  reference <- if (hurst == 0.5) {
    pfou(q, alpha)
  } else {
    (4 * by_grid(q, alpha, hurst, 4 * steps) - by_grid(q, alpha, hurst, 2 * steps)) / 3
  }
  label <- paste0("pfou, ols, H = ", hurst, " : grid of ", steps)
  list(
    speed = compare(label, spectral, grid, repeats = 3),
    errors = c(max(abs(spectral$run() - reference)), max(abs(grid$run() - reference)))
  )
}
# nolint end

describe_run()

# Every call meets its model for the first time.
cold <- function(law) function(...) c(nearunit:::clear_model_cache(), law(...))
new_ptau <- cold(ptau)
forms <- Map(against_davies, c(10, 1000), rep(c("decaying", "even"), each = 2))
white <- against_grid(0.5)
fractional <- against_grid(0.7)
speed <- rbind(
  against_punitroot("none"), against_punitroot("constant", target = 2),
  against_punitroot("trend"), against_punitroot("trend", "gls"),
  against_qunitroot("constant"), in_finite_samples(), do.call(rbind, lapply(forms, `[[`, "speed")),
  white$speed, fractional$speed
)
options(width = 100)
print(speed, row.names = FALSE, right = FALSE)

gaps <- vapply(forms, `[[`, 0, "gap")
cat(sprintf("\nLargest difference from psum.chisq: %.1e\n", max(gaps)))
errors <- rbind(white$errors, fractional$errors)
cat(sprintf(
  "Least squares against %s: pfou %.1e (target 1e-6), grid %.1e\n",
  c("the closed form, H = 0.5", "extrapolated grids, H = 0.7"), errors[, 1L], errors[, 2L]
), sep = "")

quit(status = as.integer(!all(speed$met[!is.na(speed$target)], gaps < 1e-8, errors[, 1L] < 1e-6)))
