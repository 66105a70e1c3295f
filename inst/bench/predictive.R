# The size and power of predictive_test(), with 99 replicates. With nearunit installed, from the
# package's root:
#   Rscript inst/bench/predictive.R [PATTERN [FRACTION]]   writes inst/extdata/predictive.csv
library(nearunit)
source("inst/bench/study.R")
# nolint start: object_usage_linter.

# The shocks of the first predictor have a correlation of -0.95 with the return's, and share their
# scale.
design <- function(c = -5, scale_of = function(n) 1, slope = 0, horizon = 1, count = 1) {
  list(horizon = horizon, count = count, draw = function(n) {
    scale <- as.double(scale_of(n))
    u <- matrix(rnorm(n * count), n) * scale
    x <- apply(u, 2L, stats::filter, 1 + c / n, "recursive")
    data.frame(
      y = slope * c(0, x[-n, 1L]) - 0.95 * u[, 1L] + sqrt(1 - 0.95^2) * rnorm(n) * scale, x
    )
  })
}
garch_scale <- function(n) {
  sqrt(stats::filter(0.05 + 0.15 * noises$GARCH(n)^2, 0.8, "recursive", init = 1))
}
designs <- list(
  "c = 0" = design(0), "c = -5" = design(), "c = -20" = design(-20), "c = -100" = design(-100),
  "rising variance" = design(scale_of = function(n) ifelse(seq_len(n) > 0.7 * n, 3, 1)),
  "GARCH" = design(scale_of = garch_scale), "horizon 12" = design(horizon = 12),
  "three unit roots" = design(0, count = 3), "slope 0.1, c = -5" = design(slope = 0.1)
)

cell_of <- function(case, size) {
  own <- designs[[case]]
  labels <- list(
    measure = rep(c("upper", "joint"), 3:2), case = case, size = paste(size, "values"),
    method = c("p.value", "p.conventional", "OLS", "p.value", "p.conventional")
  )
  cell(labels, function() own$draw(size), function(x) {
    test <- predictive_test(y ~ ., x, own$horizon, "greater", replicates = 99)
    p <- as.matrix(test$tests[c("p.value", "p.conventional")])
    c(p[1L, ], pnorm(-test$predictors$ols_t[1L]), p[own$count + 1L, ]) <= 0.05
  })
}
grid <- expand.grid(case = names(designs), size = c(100, 250), stringsAsFactors = FALSE)[-18L, ]
run_study(unname(Map(cell_of, grid$case, grid$size)), "predictive")
# nolint end
