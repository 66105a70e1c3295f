# The body of the t-statistic's law, from one contour for all x and q. Its transform is evaluated
# once for each c, and a probability then costs one exponential for each pair of nodes.

# The transform values of the last few models, which a run of tests would otherwise compute anew.
recent <- list2env(list(rules = list()))

# Returns function(q, density), which is NA wherever this rule has not been shown to reach 1e-9.
shared_tau <- function(model) {
  on_side <- function(q, side, density) {
    key <- paste(sprintf("%a", model$c), model$kind, side, vector_path())
    if (is.null(recent$rules[[key]])) {
      recent$rules <- utils::tail(recent$rules, 7L)
      recent$rules[[key]] <- shared_tau_rule(model, side)
    }
    chunks <- split(q, (seq_along(q) - 1L) %/% 256L)
    unlist(lapply(chunks, recent$rules[[key]], density), use.names = FALSE)
  }
  function(q, density) {
    result <- rep(NA_real_, length(q))
    served <- abs(q - model$centre) < 8 & abs(q) > (if (density) 0.3 else 0.02)
    for (side in c(-1, 1)) {
      chosen <- which(served & sign(q) == side & model$c <= (if (side < 0) 3 else 1))
      if (length(chosen)) result[chosen] <- on_side(q[chosen], side, density)
    }
    result
  }
}

# The hyperbola lambda = a (1 + sin(it - angle)) serves every b up to 2 / a, beyond which S cannot
# lie. Its weights are those of the midpoint rule for exp(lambda b) / (2 pi i lambda).
shared_contour <- function(model, is_easy) {
  angle <- if (is_easy) 0.6 else 0.4
  step <- if (is_easy) 1 / 7 else 1 / 16
  ceiling <- 60 * model$mean_s
  t <- seq(step / 2, log((1e4 + 100 * abs(model$c)) * ceiling), by = step)
  wave <- complex(real = -angle, imaginary = t)
  list(
    lambda = 2 / ceiling * (1 + sin(wave)), weight = step / pi * cos(wave) / (1 + sin(wave)),
    ceiling = ceiling
  )
}

# The outer nodes on one side of U = 1, out to where the density of x is below exp(-30).
shared_nodes <- function(model, side, step) {
  t <- seq(-3, 3, by = step)
  far <- function(from) {
    trial <- 2^seq(-6, 12, by = 0.25)
    trial[which(Re(model$log_weight(0, from + side * trial)) < -30)[1L]]
  }
  pieces <- c(
    between_distances(0, if (side > 0) far(1) else 1, side),
    if (side < 0 && !model$is_gaussian) below_zero(far(0))
  )
  nodes <- do.call(Map, c(list(c), lapply(pieces, function(piece) piece(t))))
  nodes$weight <- step * nodes$weight
  nodes
}

shared_tau_rule <- function(model, side) {
  is_easy <- model$c >= -20 && model$c <= 0
  contour <- shared_contour(model, is_easy)
  lambda <- contour$lambda
  nodes <- shared_nodes(model, side, if (side > 0) 1 / 48 else if (is_easy) 1 / 22 else 1 / 32)
  count <- length(nodes$x)
  if (model$is_gaussian) { # log w is linear in x^2
    at_zero <- model$log_weight(c(0, lambda), 0)
    kappa <- model$log_weight(c(0, lambda), 1) - at_zero
    weights <- contour$weight * exp(at_zero[-1L])
    marginal <- function(x) exp(Re(at_zero[1L]) + Re(kappa[1L]) * x^2)
  } else {
    kappa <- complex(length(lambda) + 1L)
    weights <- contour$weight * exp(model$log_weight(lambda, rep(nodes$x, each = length(lambda))))
    at_nodes <- exp(Re(model$log_weight(0, nodes$x)))
    marginal <- function(x) rep_len(at_nodes, length(x))
  }
  function(q, density) {
    each_q <- rep(q, each = count)
    moved <- if (model$kind == 3L) within_gls_bound(nodes, each_q, side) else nodes
    b <- tau_bound(model, moved, each_q)
    x <- rep_len(moved$x, length(b))
    sums <- .Call(C_bromwich, lambda, kappa[-1L], weights, pmin(b, contour$ceiling), x^2)
    terms <- if (density) sums[, 2L] * 2 * b / abs(each_q) else sums[, 1L]
    is_sure <- b >= contour$ceiling
    terms[is_sure] <- if (density) 0 else marginal(x)[is_sure]
    total <- colSums(matrix(terms * moved$weight, count))
    if (density || side < 0) total else 1 - total
  }
}

# After GLS detrending S >= 3 theta^2 x^2, and the contour sum diverges below that bound. So the
# range of x ends where b meets it, in place of at 1.
within_gls_bound <- function(nodes, q, side) {
  r <- sqrt(3) * (1 - gls_roots[["trend"]]) / gls_roots[["trend"]]^2 * q
  end <- r + sqrt(1 + r^2)
  x <- if (side < 0) nodes$x * end else end + nodes$distance
  list(x = x, distance = abs(1 - x), weight = nodes$weight * if (side < 0) end else 1)
}
