# format-version-1.rds holds one of each kind of test and fit, made from LakeHuron, Nile and
# EuStockMarkets. It stands for what users have saved, so it is never written again.

stored <- readRDS(test_path("format-version-1.rds"))
is_fit <- vapply(stored, inherits, NA, "nearunit_fit")

expect_plots <- function(result) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  testthat::expect_identical(testthat::expect_silent(plot(result)), result)
}

for (name in names(stored)[!is_fit]) {
  test_that(paste("a stored", name, "opens whole"), {
    test <- stored[[name]]
    expect_identical(test$format_version, 1L)
    expect_output(print(test), "critical values")
    expect_plots(test)
    words <- c(exact = "exact", limit = "asymptotic", bootstrap = "bootstrap")
    expect_match(test$method, words[[current_format(test)$inference]])
    again <- new_test(
      test$statistic, test$law, test$alternative, test$estimate, test$null.value, test$parameter,
      title = "", inference = "limit", test$data.name, test$time_unit
    )
    expect_true(current_format(test)$law$key %in% names(law_records))
    expect_identical(current_format(test)$law[c("family", "arguments")], test$law)
    expect_relative(again$p.value, test$p.value, 1e-6)
    expect_equal(again$critical, test$critical, tolerance = 1e-6)
  })
}

for (name in names(stored)[is_fit]) {
  test_that(paste("a stored", name, "opens whole"), {
    fit <- stored[[name]]
    expect_identical(fit$format_version, 1L)
    expect_output(print(fit), "median-unbiased")
    expect_output(print(summary(fit, level = 0.9)), "Ljung-Box")
    expect_plots(fit)
    expect_length(residuals(fit), nobs(fit))
    expect_identical(tidy.nearunit_fit(fit)$estimate[1:2], unname(coef(fit)))
    expect_identical(glance.nearunit_fit(fit)$p.value, fit$p.value)
    # At any level but the stored one, the interval is computed again from the model.
    expect_equal(confint(fit, level = 0.95 + 1e-12), fit$interval, tolerance = 1e-6)
  })
}
