# The t-statistic (U - 1) / (2 sqrt(S)) as an integral over the ends of the process. In the notation
# of src/mgf-detrended.h, with b = ((U - 1) / (2q))^2 and C(x, b) = P(x, S <= b) / dx,
#   q < 0:  P(t <= q) = integral of C over U < 1;    q > 0:  P(t > q) = integral of C over U > 1.

tau_model <- function(c, kind) {
  law <- function(x = 0, log_density = 0, mean = 1) {
    given <- list(c = c, c_bar = gls_roots[[2L]], x = x, log_density = log_density, mean = mean)
    describe_law("conditional", given, kind)
  }
  log_weight <- function(lambda, x) {
    size <- max(length(lambda), length(x))
    .Call(C_continued, law(), rep_len(as.complex(lambda), size), rep_len(as.complex(x), size))
  }
  # The law of S given each x, whose mean comes from a complex step.
  given <- function(x) {
    at_zero <- log_weight(1e-9i, x)
    list(log_density = Re(at_zero), law = law(x, Re(at_zero), -1e9 * Im(at_zero)))
  }
  list(
    c = c, kind = kind, is_gaussian = kind %in% c(0L, 3L), log_weight = log_weight, given = given,
    mean_s = limit_mean_square(c), # before detrending
    centre = -sqrt(c(0.25, 2.4, 4.7, 2.7)[kind + 1L] + max(-c, 0) / 2) + max(expm1(c), 0) / 3
  )
}

# Nodes and weights of the tanh-sinh rule on (0, 1), with `rest` = 1 - node kept exact.
tanh_sinh <- function(t) {
  node <- stats::plogis(pi * sinh(t))
  rest <- stats::plogis(-pi * sinh(t))
  list(node = node, rest = rest, weight = pi * cosh(t) * node * rest)
}

# Each piece of the range maps t to x, its `distance` from 1, and dx / dt.
between_distances <- function(near, far, side) {
  function(t) {
    rule <- tanh_sinh(t)
    x <- (1 + side * far) - side * (far - near) * rule$rest
    list(x = x, distance = near + (far - near) * rule$node, weight = (far - near) * rule$weight)
  }
}

# From x = 0 down to -`size`, with x kept exact at the singular end.
below_zero <- function(size) {
  function(t) {
    rule <- tanh_sinh(t)
    list(x = -size * rule$node, distance = 1 + size * rule$node, weight = size * rule$weight)
  }
}

beyond_distance <- function(near, scale, side) {
  function(t) {
    extra <- scale * exp(2 * t + 1 - exp(-2 * t))
    x <- (1 + side * near) + side * extra
    list(x = x, distance = near + extra, weight = 2 * extra * (1 + exp(-2 * t)))
  }
}

# The distance from 1 at which b passes E[S | x], or 0. C can rise there almost as a step.
tau_knee <- function(model, q) {
  side <- sign(q)
  distance <- abs(q) * 2^seq(-8, 14)
  if (side < 0) distance <- distance[distance < 0.5]
  for (zoom in 1:3) {
    nodes <- list(x = 1 + side * distance, distance = distance)
    past <- which(tau_bound(model, nodes, q) > model$given(nodes$x)$law$parameters$mean)[1L]
    if (is.na(past) || past == 1L) {
      return(0)
    }
    distance <- seq(distance[past - 1L], distance[past], length.out = 33L)
  }
  distance[17L]
}

# The pieces on one side of U = 1. They meet at the distance `near`, and at 0 where K_0 is singular.
tau_pieces <- function(model, side, near) {
  reach <- if (model$is_gaussian) sqrt(1 + model$mean_s) else 1 + model$mean_s
  c(
    if (near > 0) between_distances(0, near, side),
    if (side > 0) beyond_distance(near, reach, 1) else between_distances(near, 1, -1),
    if (side < 0 && !model$is_gaussian) beyond_distance(1, reach, -1)
  )
}

tau_bound <- function(model, nodes, q) {
  (nodes$distance * (if (model$is_gaussian) 1 + nodes$x else 1) / (2 * q))^2
}

# The log of the "lower" or "upper" tail, or of the "density", with a relative error. The engine
# takes the contour for each x through its own saddle point.
tau_integral <- function(model, q, what, control) {
  if (abs(q) > 1e6) caution("Full precision was not reached: the statistic is beyond 1e6.")
  side <- if (q > 0) 1 else -1
  q <- side * min(max(abs(q), 1e-11), 1e6)
  is_beyond <- (what == "lower") == (q < 0) # the tail away from zero
  inner <- inversion_control(control$rule, max(control$tol, 1e-10))
  conditional <- function(nodes) {
    given <- model$given(nodes$x)
    b <- tau_bound(model, nodes, q)
    # Where S is as good as sure to be below b, a lower b gives the same and is easier.
    b <- pmin(pmax(b, 1e-60), 1e6 * given$law$parameters$mean)
    part <- suppressWarnings(if (what == "density") {
      law_density(given$law, b, TRUE, inner) + log(2 * b / abs(q))
    } else {
      law_probability(given$law, b, is_beyond, TRUE, inner)
    })
    given$log_density + part
  }
  marginal <- function(nodes) model$given(nodes$x)$log_density
  as_part <- function(piece, log_integrand) list(piece = piece, log_integrand = log_integrand)
  parts <- lapply(tau_pieces(model, side, tau_knee(model, q)), as_part, conditional)
  if (what != "density" && !is_beyond) {
    parts <- c(parts, lapply(tau_pieces(model, -side, 0), as_part, marginal))
  }
  total <- log_trapezoid_sum(parts, max(control$tol, 1e-9), control$rule == "crossing")
  if (what == "density") total else min(total, 0)
}

# The values of t at which a piece's weight has not underflowed, nor its x come too near to 0.
usable_steps <- function(piece, step) {
  t <- seq(-3.5, 5, by = step)
  nodes <- piece(t)
  t[nodes$weight > 0 & abs(nodes$x) > 1e-40]
}

# The error allowed in the log of the `total`.
allowed_change <- function(total, tol, is_absolute) {
  tol * if (is_absolute) exp(-total) else max(1, abs(total) / 100)
}

# The log of a sum of integrals over t, each given as a piece and the log of its integrand. Every
# halving of the step keeps to the range of t that matters.
log_trapezoid_sum <- function(parts, tol, is_absolute) {
  log_terms <- function(part, t) {
    nodes <- part$piece(t)
    part$log_integrand(nodes) + log(nodes$weight)
  }
  step <- 1 / 4
  t <- lapply(parts, function(part) usable_steps(part$piece, step))
  terms <- Map(log_terms, parts, t)
  total <- NA
  for (level in 1:10) {
    peak <- max(unlist(terms), -Inf, na.rm = TRUE)
    if (peak == -Inf) {
      return(-Inf)
    }
    previous <- total
    total <- peak + log(step * sum(exp(unlist(terms) - peak), na.rm = TRUE))
    if (level > 2L && abs(total - previous) < allowed_change(total, tol, is_absolute)) {
      return(total)
    }
    for (k in seq_along(parts)) {
      alive <- t[[k]][which(terms[[k]] > peak - 30 - 1e-9 * abs(peak))]
      if (length(alive) == 0L) next
      middles <- seq(min(alive) - step / 2, max(alive) + step / 2, by = step)
      t[[k]] <- c(t[[k]], middles)
      terms[[k]] <- c(terms[[k]], log_terms(parts[[k]], middles))
      if (anyNA(terms[[k]][t[[k]] >= min(alive) & t[[k]] <= max(alive)])) tol <- 0
    }
    step <- step / 2
  }
  caution("Full precision was not reached in the law of the t-statistic.")
  total
}
