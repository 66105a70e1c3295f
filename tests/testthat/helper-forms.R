# Laws from the eigenvalues of an explicit quadratic form, which share nothing with the package.

# The matrices of U and V in w = (e_1, ..., e_n, start, 1), where all but the last are N(0, 1).
autoreg_forms <- function(n, rho, gamma = 0, deterministic = "none", start = "fixed") {
  shocks <- diag(1, n, n + 2L)
  lagged <- matrix(0, n, n + 2L)
  lagged[1L, n + 1:2] <- if (start == "fixed") c(0, gamma * sqrt(n)) else c((1 - rho^2)^-0.5, 0)
  for (t in seq_len(n - 1L)) lagged[t + 1L, ] <- rho * lagged[t, ] + shocks[t, ]
  if (deterministic != "none") {
    lagged <- qr.resid(qr(outer(seq_len(n), 0:(deterministic == "trend"), `^`)), lagged)
  }
  u <- crossprod(lagged, shocks) / n
  list(u = (u + t(u)) / 2, v = crossprod(lagged) / n^2)
}

# P(w' form w > 0) by Gil-Pelaez's formula, on a ray that leans towards the decay.
form_probability <- function(form) {
  last <- nrow(form)
  spectrum <- eigen(form[-last, -last], symmetric = TRUE)
  size <- max(abs(spectrum$values))
  values <- spectrum$values / size
  values[abs(values) < 1e-14] <- 0
  linear <- drop(crossprod(spectrum$vectors, form[-last, last]))^2 / size^2
  linear[linear < 1e-26] <- 0
  drift <- form[last, last] / size - sum((linear / values)[values != 0])
  angle <- pi / 2 + 0.1 * sign(drift)
  s <- exp(seq(-32, 32, by = 0.01) + 1i * angle)
  gaps <- 1 - 2 * outer(s, values)
  log_mgf <- s * form[last, last] / size + 2 * s^2 * drop((1 / gaps) %*% linear) -
    rowSums(log(gaps)) / 2
  alive <- cumsum(Re(log_mgf) < -40) == 0
  (angle + 0.01 * sum(Im(exp(log_mgf[alive])))) / pi
}

# E exp(w' form w) for a complex form whose real part allows it. Every pivot has a positive real
# part, so principal roots are right.
form_mgf <- function(form) {
  rest <- diag(c(rep(1, nrow(form) - 1L), 0)) - 2 * form
  value <- 1
  while (nrow(rest) > 1L) {
    value <- value / sqrt(rest[1L, 1L])
    rest <- rest[-1L, -1L, drop = FALSE] - outer(rest[-1L, 1L], rest[1L, -1L]) / rest[1L, 1L]
  }
  value * exp(-rest[1L, 1L] / 2)
}
