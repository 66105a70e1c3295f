# The laws of the least-squares and moment estimators in the fractional Ornstein-Uhlenbeck process,
# which Tanaka (2011) leaves open. They are quadratic forms in the path, so the spectrum of its
# covariance gives them. Everything here is on the unit span, with drift a = alpha * span.

fou_spectral_law <- function(parameters, options) {
  with_setup(describe_law("spectral", parameters, options), function(model, tol) {
    a <- model$alpha * model$span
    spectrum <- fou_spectrum(a, model$hurst)
    shape <- spectral_shape(spectrum, a, model$hurst, options$estimator)
    list(sizes = spectrum$sizes, bases = spectrum$table, offset = shape[1L], bulk = shape[-1L])
  })
}

# The covariance of fractional noise between the orthonormal Legendre polynomials on [0, 1]. Their
# Fourier transforms are Bessel functions, so it is a Weber-Schafheitlin integral (DLMF 10.22.57).
legendre_noise_covariance <- function(size, hurst) {
  k <- seq_len(size)
  by_gap <- cumprod(c(1, (k - hurst - 0.5) / (k + hurst - 0.5)))
  by_sum <- cumprod(c(1, (k - hurst) / (k + hurst)))
  gap <- abs(outer(k, k, `-`))
  (gap %% 2L == 0L) * by_gap[gap %/% 2L + 1L] * by_sum[outer(k, k, `+`) %/% 2L] *
    tcrossprod(sqrt(2 * k - 1))
}

# int p(t) Y(t) dt = int psi(u) dB(u), where psi = J(p + a psi) and J integrates from u to 1. The
# columns are the Legendre coefficients of psi for the first `count` polynomials, then for Y(1).
legendre_kernels <- function(size, count, a) {
  k <- seq_len(size - 1L)
  integral <- matrix(0, size, size)
  integral[cbind(k, k + 1L)] <- 1 / (2 * sqrt(4 * k^2 - 1))
  integral <- integral - t(integral)
  integral[1L, 1L] <- 0.5
  solve(diag(size) - a * integral, cbind(integral[, seq_len(count)], c(1, numeric(size - 1L))))
}

# H (2H - 1) int u^(2H - 2) g(u) du over [0, 1] for g(1) = 0, by parts, given -g'.
memory_integral <- function(descent, hurst) {
  integrand <- function(v) 4 * hurst * v^(8 * hurst - 1) * descent(v^4)
  stats::integrate(integrand, 0, 1, rel.tol = 1e-13, stop.on.error = FALSE)$value
}

# What is left of exp(y) after 1 + y, over y^2. Near zero it comes from the series.
exp_remainder <- function(y) {
  series <- 1 / 2 + y * (1 / 6 + y * (1 / 24 + y * (1 / 120 + y / 720)))
  ifelse(abs(y) < 0.01, series, (expm1(y) - y) / y^2)
}

# The nested bases, in the layout of src/laws/fou/spectral.h, with E V and the A_H of equation 15.
fou_spectrum <- function(a, hurst) {
  # The sizes grow by 4/3 and 3/2 in turn, as the extrapolation of src/engine/mesh.c assumes. The
  # path varies over a time 1 / |a|, so both ends of the list rise with reversion. Those ends are
  # choices of cost: the extrapolation estimates its own error, and warns if the sizes run out.
  sizes <- c(24, 32, 48, 64, 96, 128, 192, 256, 384, 512)
  sizes <- sizes[sizes >= abs(a) / 3 & sizes <= 192 + 4 * max(-a, 0)]
  count <- max(sizes)
  # Coefficient k of exp(au) falls about as exp(-k^2 / |a|), so 8 sqrt(|a|) more terms put the cut
  # in the kernels below rounding. The 20 covers small |a|, where that form does not hold.
  size <- count + ceiling(20 + 8 * sqrt(abs(a)))
  kernels <- legendre_kernels(size, count, a)
  covariance <- crossprod(kernels, legendre_noise_covariance(size, hurst) %*% kernels)
  mean_v <- 2 * memory_integral(function(u) {
    r <- 1 - u
    exp(a * u) * r * (1 + a * r * exp_remainder(2 * a * r))
  }, hurst)
  table <- lapply(sizes, function(size) {
    basis <- seq_len(size)
    modes <- eigen(covariance[basis, basis], symmetric = TRUE)
    values <- pmax(modes$values, .Machine$double.eps * modes$values[1L])
    loadings <- drop(crossprod(modes$vectors, covariance[basis, count + 1L]))^2 / values
    rests <- c(mean_v - sum(values), covariance[count + 1L, count + 1L] - sum(loadings))
    c(pmax(rests, 0), values, loadings)
  })
  list(
    sizes = sizes, table = unlist(table), mean_v = mean_v,
    sd_v = sqrt(2 * sum(covariance[-count - 1L, -count - 1L]^2)),
    correction = memory_integral(function(u) exp(a * u) * (1 - a * (1 - u)), hurst)
  )
}

# The offset in Q, and a rough centre, width and 1 / sd(Q).
spectral_shape <- function(spectrum, a, hurst, estimator) {
  mean_v <- spectrum$mean_v
  variation <- spectrum$sd_v / mean_v
  if (estimator == "moment") {
    offset <- hurst * gamma(2 * hurst)
    centre <- -(mean_v / (1 + variation^2 / 2) / offset)^(-1 / (2 * hurst))
    return(c(offset, centre, -centre * variation / (2 * hurst), 1 / spectrum$sd_v))
  }
  mean_u <- a * mean_v + spectrum$correction # E Y(1)^2 / 2
  width <- if (a > 1) 2 * a * exp(-a) else 1 + variation * abs(a)
  if (estimator == "ols") {
    return(c(spectrum$correction, a - (a <= 1), width, 1 / (width * mean_v)))
  }
  centre <- if (a > 1) a else mean_u / mean_v / 2
  width <- if (a > 1) width else centre
  c(0, centre, width, 1 / (width * mean_v))
}
