# The two expansions of Perron and Vodounou (2001) that are more than one inversion of a true law.

autoreg_expansion <- function(parameters, method, center, is_plain) {
  if (!is_plain) {
    refuse(
      "The ", method, " expansion has no meaning with deterministic terms or a stationary start.\n",
      "Use `method = \"exact\"` or \"continuous\"."
    )
  }
  make <- switch(method, edgeworth = edgeworth_tables, stochastic = stochastic_tables)
  with_setup(describe_law(method, parameters, list(center = center)), make)
}

centred_limit_law <- function(c, gamma) {
  describe_law("continuous", list(c = c, n = Inf, gamma = gamma), list(center = TRUE))
}

edgeworth_tables <- function(model, tol) {
  list(quartiles = law_quantile(centred_limit_law(autoreg_growth(model), 0), 1:3 / 4))
}

# E int Y^2 over [0, 1] in the limit, from a zero start.
limit_mean_square <- function(c) if (abs(c) < 1e-4) 0.5 else (expm1(2 * c) - 2 * c) / (4 * c^2)

# The law of Z / K in their equation 11, where Y starts at gamma and eta is standard normal:
#   Z = int Y dW - eta / sqrt(2n),   K = int Y^2 - k0,   k0 = gamma^2 (exp(2c) - 1) / (2c).
# K takes both signs, so P(xK - Z > 0) is not the distribution function. But E log|xK - Z| is the
# logarithmic potential of the ratio, whose Hilbert transform is. With x = width tan(f) that
# transform is diagonal in the Fourier coefficients l_k of the potential:
#   F(x) = 1/2 + f / pi - (2 / pi) sum over k > 0 of Im[l_k (exp(2ikf) - (-1)^k)].
# src/laws/autoreg/stochastic.h sums that series.
stochastic_tables <- function(model, tol) {
  if (model$n == Inf || model$gamma == 0) {
    return(list())
  }
  c <- autoreg_growth(model)
  width <- if (c < 0) sqrt(4 - 4 * c) * (1 + abs(model$gamma)) else 2 * (1 + c) * exp(-c)
  c(stochastic_coefficients(c, model$n, model$gamma, width, tol), width = width)
}

# Doubles the number of angles until the last quarter of the coefficients is negligible.
stochastic_coefficients <- function(c, n, gamma, width, tol) {
  step <- 1 / 12
  potential <- function(f, step) log_potential(width * sin(f), cos(f), c, n, gamma, step)
  repeat {
    values <- potential(pi * 0:63 / 64, step)
    # The logarithm of the rule's error is inversely proportional to its step.
    inner_error <- max(abs(values - potential(pi * 0:63 / 64, 1.5 * step)))^1.5
    if (inner_error < tol || step < 1 / 90) break
    step <- step / 2
  }
  repeat {
    size <- length(values)
    series <- stats::fft(values)[1L + seq_len(size / 2 - 1)] / size
    error <- sum(Mod(utils::tail(series, size / 8)))
    if (!isTRUE(error > tol) || size >= 8192L) break
    values <- as.vector(rbind(values, potential(pi * (seq_len(size) - 0.5) / size, step)))
  }
  list(real = Re(series), imaginary = Im(series), error = max(error, inner_error))
}

# E log|aK - bZ| by Frullani's integral, log m + int [exp(-t) - Re M(t exp(iA) / m)] dt / t. Any
# scale m will do. The ray leans to the side on which the constant in aK - bZ makes M decay,
# unless a large mean of the other sign makes M swell first.
log_potential <- function(a, b, c, n, gamma, step) {
  k0 <- gamma^2 * if (c == 0) 1 else expm1(2 * c) / (2 * c)
  mean_square <- k0 + limit_mean_square(c)
  m <- abs(a) * mean_square + abs(b) * sqrt(mean_square + 1 / n)
  # At k = -3.5, t is 1e-17. M falls at least as 1 / t^2 beyond exp(2c), so 16 more leave 1e-13.
  k <- seq(-3.5, 16 + 2 * max(c, 0), by = step)
  t <- exp(k - exp(-k)) / 8
  weights <- step * (1 + exp(-k))
  law <- centred_limit_law(c, gamma)
  along <- function(lean, columns) {
    s <- outer(t, exp(1i * (pi / 2 + lean)) / m[columns])
    u <- -s * rep(b[columns], each = length(t))
    v <- s * rep(a[columns], each = length(t))
    log_mgf <- .Call(C_continued, law, u, v) + u * u / (4 * n) - v * k0
    heights <- Re(log_mgf)
    for (column in which(colSums(heights > 1) > 0)) { # a ray may end once M has died
      heights[cumsum(heights[, column] < -40) > 0, column] <- -Inf
    }
    sizes <- exp(heights)
    rbind(value = colSums(weights * (exp(-t) - sizes * cos(Im(log_mgf)))), mass = colSums(sizes))
  }
  lean <- ifelse(b * (1 + gamma^2) / 2 > a * k0, pi / 8, -pi / 8)
  best <- along(lean, seq_along(a))
  for (factor in c(-1, 1 / 4, -1 / 4)) {
    swollen <- which(!(best["mass", ] < length(t)))
    if (length(swollen) == 0L) break
    other <- along(factor * lean[swollen], swollen)
    better <- which(other["mass", ] < best["mass", swollen])
    best[, swollen[better]] <- other[, better]
  }
  log(m) + best["value", ]
}
