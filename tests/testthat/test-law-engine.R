contour <- inversion_control("contour")
crossing <- inversion_control("crossing")

# Seeded models over the whole supported range, half of them near the unit root.
sweep_models <- function(size, seed) {
  set.seed(seed)
  drift <- sample(c(
    runif(size / 2, -8, 3), -10^runif(size / 4, 1, 4), runif(size / 4 - 4, 3, 20), 0, 0, -1e4, 20
  ))
  span <- 10^runif(size, -1, 1.5)
  hurst <- ifelse(runif(size) < 0.3, 0.5, runif(size, 0.01, 0.99))
  list(alpha = drift / span, hurst = hurst, span = span)
}

on_models <- function(law, x, models, ...) do.call(law, c(list(x), models, list(...)))

for (path in vector_path(all = TRUE)) {
  test_that(paste("the two rules agree on the", path, "path"), {
    models <- sweep_models(120, seed = 1)
    using_options(list(nearunit.path = path), {
      expect_identical(vector_path(), path)
      for (estimator in c("mle", "mce")) {
        agree <- function(q, center) {
          law <- function(control) {
            on_models(pfou, q, models, estimator, center = center, control = control)
          }
          expect_absolute(expect_silent(law(crossing)), expect_silent(law(contour)), 1e-9)
        }
        agree(on_models(qfou, plogis(runif(120, -12, 12)), models, estimator), center = FALSE)
        # An estimate at or near zero is where the transform loses its exponential decay.
        for (center in c(FALSE, TRUE)) {
          agree(0, center)
          agree(-models$alpha, center)
        }
        agree(c(-1, 1) * 10^runif(120, -10, -1), center = FALSE)
      }
    })
  })

  test_that(paste("the", path, "path agrees with the default far into both tails"), {
    q <- c(-800, -90, -7, -1e-3, 0, 0.4, 12, 90)
    hurst <- rep(c(0.5, 0.7, 0.03), each = length(q))
    values <- function() {
      c(pfou(q, -1, hurst), pfou(q, -1, hurst, lower.tail = FALSE), dfou(q, -1, hurst))
    }
    expect_relative(using_options(list(nearunit.path = path), values()), values(), 1e-10)
  })
}

test_that("the two rules give the same densities and quantiles", {
  p <- c(0.01, 0.3, 0.6, 0.95)
  for (estimator in c("mle", "mce")) {
    law <- function(f, x, control) f(x, -2, 0.8, 1, estimator, control = control)
    q <- law(qfou, p, contour)
    expect_absolute(law(qfou, p, crossing), q, 1e-7)
    expect_absolute(law(dfou, q, crossing), law(dfou, q, contour), 1e-9)
  }
})

test_that("the density integrates to the distribution function", {
  models <- sweep_models(24, seed = 2)
  for (estimator in c("mle", "mce")) {
    from <- on_models(qfou, 0.1, models, estimator, center = TRUE)
    to <- on_models(qfou, 0.85, models, estimator, center = TRUE)
    # A wide interval holds a sharp peak, which the quartiles help integrate() to find.
    mass <- function(alpha, hurst, span, from, to) {
      inner <- qfou(c(0.25, 0.5, 0.75), alpha, hurst, span, estimator, center = TRUE)
      density <- function(x) dfou(x, alpha, hurst, span, estimator, center = TRUE)
      piece <- function(a, b) integrate(density, a, b, rel.tol = 1e-10)$value
      sum(mapply(piece, c(from, inner), c(inner, to)))
    }
    # The explosive MCE lies too close to zero for a centred double to resolve it.
    resolved <- estimator == "mle" | models$alpha * models$span < 4
    cases <- lapply(c(models, list(from = from, to = to)), `[`, resolved)
    expect_absolute(do.call(mapply, c(mass, cases)), rep(0.75, sum(resolved)), 1e-9)
  }
})

test_that("quantiles invert the distribution function, deep into both tails", {
  models <- sweep_models(200, seed = 3)
  log_p <- -10^runif(200, -0.5, 3)
  for (estimator in c("mle", "mce")) {
    for (lower in c(TRUE, FALSE)) {
      law <- function(f, x) {
        center <- estimator == "mle"
        on_models(f, x, models, estimator, center = center, lower.tail = lower, log.p = TRUE)
      }
      expect_relative(expect_silent(law(pfou, law(qfou, log_p))), log_p, 1e-9)
    }
  }
})

test_that("the distribution function rises through the point where the decay is lost", {
  q <- c(-10^(-1:-7), 0, 10^(-7:-1))
  for (hurst in c(0.5, 0.8)) expect_true(all(diff(pfou(q, -1, hurst)) > 0))
})

test_that("both rules report their error, status and cost", {
  values <- read.csv(test_path("fou-values.csv"), comment.char = "#")
  values <- values[values$estimator == "mle", ]
  for (rule in c("contour", "crossing")) {
    for (tol in c(1e-5, 1e-10)) {
      control <- inversion_control(rule, tol, details = TRUE)
      p <- pfou(values$q, values$alpha, values$hurst, values$span, control = control)
      allowed <- if (rule == "contour") tol * values$lower else tol
      expect_identical(attr(p, "status"), rep("ok", nrow(values)))
      expect_lte(max(attr(p, "error") / allowed), 1)
      expect_lte(max(abs(p - values$lower) / allowed), 1)
      expect_gt(min(attr(p, "evaluations")), 0)
    }
  }
})

test_that("a quantile is found where the tail turns sharply between two trials", {
  model <- list(
    n = 1067, rho = -1.3234274570150217, gamma = 0.027083571134489514, deterministic = "constant",
    center = TRUE, lower.tail = FALSE, log.p = TRUE
  )
  log_p <- -299.98489045810987
  q <- do.call(qautoreg, c(log_p, model))
  expect_lt(abs(do.call(pautoreg, c(q, model)) - log_p), 1e-9)
})

test_that("a density that has no digit is NaN, and never a wild number", {
  x <- c(-1e-9, 0, 1e-12, 1e-9)
  found <- suppressWarnings(dautoreg(x, n = 4, rho = 0, deterministic = "constant", center = TRUE))
  beside <- dautoreg(-1e-4, n = 4, rho = 0, deterministic = "constant", center = TRUE)
  expect_true(all(is.nan(found) | abs(found - beside) < 0.01))
})
