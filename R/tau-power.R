# Local power in the limit: the t-test, DF-GLS and the envelope.

limit_power <- function(arguments, deterministic, alternative, test) {
  tails <- rejection_tails(alternative)
  detrend <- if (test == "t") "ols" else "gls"
  if (test == "envelope" && length(tails) == 2L) {
    refuse("The envelope is one-sided: no test is best on both sides.")
  }
  law <- tau_law(arguments$c, deterministic, detrend)
  screened <- screen_law(law, arguments["level"], function(model) {
    is_on_side <- if (test == "envelope") list(c = if (tails) model$c <= 0 else model$c >= 0)
    c(is_on_side, level_in_range(model))
  })
  model <- screened$arguments
  power <- if (test == "envelope") {
    envelope_power(model$c, model$level, deterministic)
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
envelope_power <- function(c, level, deterministic) {
  is_null <- abs(c) < 1e-14
  law <- function(truth) {
    describe_law(
      "optimal", list(c = truth, c_bar = c[!is_null]), list(deterministic = deterministic)
    )
  }
  power <- law_probability(law(c[!is_null]), law_quantile(law(0), level[!is_null]))
  replace(level, !is_null, power)
}
