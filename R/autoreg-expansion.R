# The two expansions of Perron and Vodounou (2001) that are more than one inversion of a true law.

autoreg_expansion <- function(parameters, options, method, center) {
  in_range <- function(arguments) {
    inside <- autoreg_in_range(arguments)
    growth <- autoreg_growth(arguments)
    is_ratio <- method == "stochastic" & arguments$gamma != 0 & is.finite(arguments$n)
    reach <- ifelse(is_ratio, growth >= -1000 & growth <= 20, growth >= -1e8)
    positive <- if (is.null(arguments$rho)) TRUE else arguments$rho > 0
    inside[[1L]] <- inside[[1L]] & (reach & positive) %in% TRUE
    inside
  }
  compose_law(parameters, in_range, function(model, control) {
    member <- engine_member(describe_law("continuous", model, options), control)
    if (model$n == Inf || (method == "stochastic" && model$gamma == 0)) {
      return(member)
    }
    c <- autoreg_growth(model)
    shift <- if (center) 0 else root_shift(model)
    if (method == "stochastic") {
      return(stochastic_member(c, model$n, model$gamma, shift, control$tol))
    }
    member$quantile <- function(p, lower, log) {
      quartiles <- shift + qautoreg(1:3 / 4, c, center = TRUE)
      tail <- function(q, lower) member$cdf(q, lower, FALSE)
      nearest_quantile(tail, p, lower, log, quartiles[2L], quartiles[3L] - quartiles[1L])
    }
    member
  })
}

# The law of Z / K in their equation 11, where Y starts at gamma and eta is standard normal:
#   Z = int Y dW - eta / sqrt(2n),   K = int Y^2 - k0,   k0 = gamma^2 (exp(2c) - 1) / (2c).
# K takes both signs, so P(xK - Z > 0) is not the distribution function. But E log|xK - Z| is the
# logarithmic potential of the ratio, whose Hilbert transform is. With x = width tan(f) that
# transform is diagonal in the Fourier coefficients l_k of the potential:
#   F(x) = 1/2 + f / pi - (2 / pi) sum over k > 0 of Im[l_k (exp(2ikf) - (-1)^k)].
stochastic_member <- function(c, n, gamma, shift, tol) {
  width <- if (c < 0) sqrt(4 - 4 * c) * (1 + abs(gamma)) else 2 * (1 + c) * exp(-c)
  series <- stochastic_coefficients(c, n, gamma, width, tol)
  orders <- seq_along(series)
  # Sums weights[k] exp(2ikf) over k, in pieces that keep the memory small.
  harmonics <- function(weights, f) {
    pieces <- split(f, ceiling(seq_along(f) * length(weights) / 1e6))
    sums <- lapply(pieces, function(f) exp(2i * outer(f, orders)) %*% weights)
    as.complex(unlist(sums, use.names = FALSE))
  }
  formula_member(
    density = function(x) {
      ratio <- (x - shift) / width
      pmax(0, 1 - 4 * Re(harmonics(orders * series, atan(ratio)))) / (pi * width * (1 + ratio^2))
    },
    # The angle g from the end of the tail keeps the tail's relative accuracy.
    tail = function(q, lower) {
      side <- if (lower) 1 else -1
      g <- atan2(width, -side * (q - shift))
      signed <- (-1)^orders * series
      change <- Im(harmonics(signed, side * g)) - sum(Im(signed))
      near <- g * length(series) < 1e-4
      change[near] <- 2 * side * g[near] * sum(orders * Re(signed)) -
        2 * g[near]^2 * sum(orders^2 * Im(signed))
      pmin(pmax((g - 2 * side * change) / pi, 0), 1)
    },
    centre = shift, width = width
  )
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
  if (!isTRUE(max(error, inner_error) <= 10 * tol)) {
    caution(
      "Full precision was not reached: the stochastic expansion has an error near ",
      format(max(error, inner_error), digits = 1L), "."
    )
  }
  series
}

# E log|aK - bZ| by Frullani's integral, log m + int [exp(-t) - Re M(t exp(iA) / m)] dt / t. Any
# scale m will do. The ray leans to the side on which the constant in aK - bZ makes M decay,
# unless a large mean of the other sign makes M swell first.
log_potential <- function(a, b, c, n, gamma, step) {
  k0 <- gamma^2 * if (c == 0) 1 else expm1(2 * c) / (2 * c)
  mean_square <- k0 + limit_mean_square(c)
  m <- abs(a) * mean_square + abs(b) * sqrt(mean_square + 1 / n)
  k <- seq(-3.5, 16 + 2 * max(c, 0), by = step)
  t <- exp(k - exp(-k)) / 8
  weights <- step * (1 + exp(-k))
  law <- autoreg_law(c, Inf, gamma, "none", "fixed", "continuous", NULL, TRUE)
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
