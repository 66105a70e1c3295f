# Which law answers a test or a fit on data.

#' Exact, bootstrap and limit inference, and notes
#'
#' How [autoreg_test()], [autoreg_fit()], [pp_test()], [coint_test()] and [locstat_test()] get their
#' p-values and intervals, and how they say that an answer should not be trusted.
#'
#' @section Which distribution:
#' These pages call the distribution of a statistic its *law*. The field `inference` of a result,
#' and its printed method, name one of three.
#'
#' * `"exact"` is the law of the statistic at the actual length, for Gaussian noise. It is never
#'   said after anything was chosen or estimated that the law ignores.
#' * `"bootstrap"` allows for lags, for their choice, for changing variance and for heavy tails.
#' * `"limit"` is the law for a long series. In a short one with lags it rejects far too often.
#'
#' `inference = "auto"` takes the exact law where there is one and you asked for no lags. Otherwise
#' it takes the bootstrap up to 10,000 values, and the limit law beyond. `inference = "bootstrap"`
#' takes up to 1e6 values. With breaks, seasons or regressors no limit law is used, and the
#' bootstrap also takes over where the exact law would be slow: see [autoreg_test()].
#'
#' @section The bootstrap:
#' The regression is fitted again with its root held at the trial value. A replicate runs that
#' autoregression on the residuals, each in its own place and with a random sign, so that it keeps
#' their pattern of variance (Cavaliere and Taylor, 2008). At a unit root the lags are fitted to
#' differences of evened-out variance. A replicate is then analysed as the series was, the choice
#' of lags included. A test tries the root 1. A fit tries about ten roots and interpolates between
#' them, which is the grid bootstrap of Hansen (1999).
#'
#' The p-value is one plus the replicates at or beyond the statistic, over one plus `replicates`.
#' At its floor it is printed as a bound. Critical values come from the same replicates, and are
#' infinite at a level that they cannot reach. Near 0.05, 999 replicates leave a simulation error of
#' 0.007. An interval at a level above `1 - 2 / (replicates + 1)` is extrapolated, with a warning.
#'
#' The signs come from a generator of the package's own. So a result is the same in every call and
#' on any number of threads, and neither uses nor changes `.Random.seed`.
#'
#' @section The tables' p-value:
#' Every test also has `p.conventional`, which is what the usual tables would give, and a note if
#' the two disagree. `vignette("other-software")` says why they can.
#'
#' @section Notes:
#' The field `notes` holds what the data say against the model, each with your own call, changed so
#' as to mend it. A remedy that no function can take is told in words. A Gaussian random walk gets
#' one about once in twenty.
#'
#' | Note | Check on the residuals | Level |
#' |---|---|---|
#' | Autocorrelation | F-tests for one more lag, and for up to 12 more | 2.5% and 1% |
#' | Seasonality | seasonal means, and the correlation a season apart | 0.5% each |
#' | A daily, weekly or yearly cycle | its sine and cosine in the regression | F above 10 or more |
#' | Changing variance | the cumulative sum of their sizes | 1.5% |
#' | An outlier | over 5 standard deviations, and 2% of the sum of squares | |
#' | A moving average | a unit root with a negative one fits better | |
#'
#' Seasons are those of a `ts`, or half-years, quarters and months of a dated series. No note is
#' given for what the method in use allows for.
#'
#' A large negative moving average is the weak spot of every unit-root test, since it makes a unit
#' root look like white noise. `lags = "maic"` guards against it best, and pays with power: it
#' rejects for only three in four series of white noise. At 100 values a moving average of -0.8
#' is mostly too like white noise to get its note. `vignette("size-and-power")` has the rates.
#' @references Cavaliere, G. and Taylor, A. M. R. (2008). Bootstrap unit root tests for time series
#'   with nonstationary volatility. *Econometric Theory*, 24, 43-71.
#'   \doi{10.1017/S0266466608080043}
#'
#'   Hansen, B. E. (1999). The grid bootstrap and the autoregressive model. *Review of Economics and
#'   Statistics*, 81, 594-607.
#'   \doi{10.1162/003465399558463}
#' @examples
#' autoreg_test(LakeHuron)$notes
#' autoreg_test(LakeHuron, lags = "maic")
#' @name nearunit_inference
NULL

longest_auto_bootstrap <- 1e4

# The `inference` that answers for `size` values, the `law` that it gives, and any `notes`. Only the
# law that is wanted is evaluated. `exact` is NULL if there is none, and `bootstrap` if its
# regressions are singular. Without a limit law, the bootstrap serves at every length.
infer <- function(settings, size, exact = NULL, bootstrap, limit, has_limit = !missing(limit),
                  longest = longest_bootstrap) {
  asked <- c(settings$inference, "auto")[1L]
  if (asked == "auto" && !is.null(exact)) {
    return(list(inference = "exact", law = exact))
  }
  if (takes_limit(asked, size, !missing(bootstrap), has_limit, longest)) {
    return(list(inference = "limit", law = limit))
  }
  if (!is.null(bootstrap)) {
    return(list(inference = "bootstrap", law = bootstrap))
  }
  if (!has_limit) refuse_singular()
  list(inference = "limit", law = limit, notes = paste(
    "The bootstrap's regressions are singular, as those of a strongly explosive or nearly",
    "noiseless series are, so the limit law was used."
  ))
}

takes_limit <- function(asked, size, has_bootstrap, has_limit, longest) {
  if (asked == "limit" && !has_limit) {
    refuse("No limit law is used with breaks, seasons or regressors.\nUse `inference = \"auto\"`.")
  }
  if (size > longest && !has_limit) {
    refuse(
      "With no limit law to fall back on, a series may have at most ", format_count(longest),
      " values."
    )
  }
  if (size > longest && asked == "bootstrap") {
    refuse(
      "`inference = \"bootstrap\"` takes at most ", format_count(longest), " values, not ",
      format_count(size), ".\nUse `inference = \"limit\"`."
    )
  }
  is_long <- size > longest_auto_bootstrap || !has_bootstrap
  has_limit && (asked == "limit" || (asked == "auto" && is_long))
}

describe_bootstrap <- function(replicates) {
  paste("from a wild bootstrap of", format_count(replicates), "replicates")
}

# With its "=", or with "<" at the least value that `replicates` allow. Other laws have 0 of them.
format_bounded_p <- function(p, replicates, tails, digits) {
  is_floor <- replicates > 0 && p * (replicates + 1) < tails + 0.5
  paste(if (is_floor) "<" else "=", format(p, digits = digits))
}
