# Local power in the limit: the t-test, DF-GLS and the envelope.

limit_power <- function(arguments, deterministic, alternative, test) {
  tails <- rejection_tails(alternative)
  detrend <- if (test == "t") "ols" else "gls"
  kind <- tau_kind(deterministic, detrend)
  in_range <- c(tau_in_range(arguments), list(level = is_probability(arguments$level)))
  if (test == "envelope") {
    if (length(tails) == 2L) refuse("The envelope is one-sided: no test is best on both sides.")
    in_range$c <- in_range$c & (if (tails) arguments$c <= 0 else arguments$c >= 0)
  }
  screened <- screen_parameters(arguments, in_range)
  model <- screened$arguments
  power <- if (test == "envelope") {
    envelope_power(model$c, model$level, kind)
  } else {
    rejection_probability(
      null = list(),
      null_quantile = function(p, null, lower) qtau(p, 0, deterministic, detrend, lower),
      cdf = function(q, lower) ptau(q, model$c, deterministic, detrend, lower),
      level = model$level,
      alternative = alternative
    )
  }
  fill_usable(screened, power)
}

# The point-optimal test against `c` rejects for small values, and has its own critical value. So
# close to the null that its statistic would underflow, the power is the level to all digits.
envelope_power <- function(c, level, kind) {
  is_null <- abs(c) < 1e-14
  law <- function(truth) describe_law("optimal", list(c = truth, c_bar = c[!is_null]), kind)
  critical <- law_quantile(law(0), level[!is_null], TRUE, FALSE, default_control)
  power <- law_probability(law(c[!is_null]), critical, TRUE, FALSE, default_control)
  replace(level, !is_null, power)
}
