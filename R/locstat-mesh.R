# The meshes on which the C code sweeps a locally stationary model. src/mgf-locstat-model.h has the
# layout.

# Each mesh has this many cells for each cell of the base, so the steps shrink by 2/3 and 3/4.
mesh_refinements <- as.vector(outer(2:3, 2^(0:8)))

# A break is known to about this, so one-sided limits are taken this far from it.
break_margin <- 1e-13

# The ends of the pieces on which every profile is smooth.
profile_edges <- function(profiles) {
  breaks <- unlist(lapply(profiles, function(profile) profile$breaks()), use.names = FALSE)
  breaks <- breaks[breaks > 1e-12 & breaks < 1 - 1e-12]
  if (length(breaks) > 1L) breaks <- sort(breaks)
  breaks <- breaks[diff(c(0, breaks)) > 1e-12]
  if (length(breaks) >= max_profile_pieces) {
    refuse(
      "The profiles have ", length(breaks) + 1L, " pieces, and the most is ", max_profile_pieces,
      ". Average them over fewer steps."
    )
  }
  c(0, breaks, 1)
}

# The cells of several meshes at once. `counts` has a row for each piece and a column for each mesh.
mesh_cells <- function(profiles, edges, counts) {
  piece <- rep.int(row(counts), counts)
  size <- rep.int(counts, counts)
  place <- sequence(counts)
  h <- (edges[piece + 1L] - edges[piece]) / size
  middle <- edges[piece] + (place - 0.5) * h
  variance <- profiles$volatility$at(middle)^2
  weight <- profiles$weight$at(middle)
  tilt <- numeric(length(h))
  left <- right <- weight
  if (!profiles$weight$is_step) {
    left <- profiles$weight$at(edges[piece] + (place - 1) * h + break_margin * (place == 1L))
    right <- profiles$weight$at(edges[piece] + place * h - break_margin * (place == size))
    tilt <- (right - left) / (2 * h)
  }
  list(
    length = h, middle = middle, root = profiles$c$at(middle), variance = variance,
    weight = weight, tilt = tilt, mass = (place == 1L) * (left - c(0, right[-length(h)])) / 2,
    short_run = if (is.null(profiles$short_run)) variance else profiles$short_run$at(middle),
    end_weights = c(left[1L], right[length(h)]), piece = piece
  )
}

# One exact cell a piece where that will do, and otherwise as many meshes as a fixed budget allows.
choose_meshes <- function(profiles, edges, order) {
  pieces <- length(edges) - 1L
  single <- matrix(1L, pieces)
  if (order == 1L && all(vapply(profiles, `[[`, NA, "is_step"))) {
    return(c(mesh_cells(profiles, edges, single), list(sizes = pieces)))
  }
  # The error takes its limiting form only in cells that are short beside the time 1 / |c|.
  # The coarsest mesh has |c| h below 6, or 1 for a higher order, until the cap of 200 bounds the
  # work. These are choices of cost: the extrapolation warns if the meshes do not settle.
  density <- min(2 + max(abs(profiles$c$at(0:64 / 64))) %/% (if (order == 1L) 12 else 2), 200)
  base <- as.integer(ceiling(density * diff(edges) - 1e-9))
  base[base < 1L] <- 1L
  # 250 cells for each of the base buy 11 meshes, more than the 7 that are extrapolated at once.
  # A small base is cheap, so it may have 2500 cells in all: 15 meshes for a base of 2.
  affordable <- cumsum(mesh_refinements) * sum(base) <= max(2500, 250 * sum(base))
  counts <- outer(base, mesh_refinements[affordable])
  cells <- mesh_cells(profiles, edges, counts)
  first <- match(cells$piece, cells$piece)
  is_flat <- function(field) all(cells[[field]] == cells[[field]][first])
  if (order == 1L && all(vapply(c("variance", "root", "weight", "short_run"), is_flat, NA))) {
    return(c(mesh_cells(profiles, edges, single), list(sizes = pieces)))
  }
  c(cells, list(sizes = colSums(counts)))
}

# The support. If the masses and the constant of Q have one sign, so has Q wherever
# k = q w + w' / 2 shares it. The mass at a start that is not random is part of the constant.
locstat_support <- function(cells, end_masses, kappa, start, order, deterministic) {
  is_pinned <- deterministic == "none" && (order > 1L || start[2L] == 0)
  constant <- kappa + is_pinned * (order == 1L) * end_masses[1L] * start[1L]^2
  signs <- c(cells$mass[!is_pinned | cells$middle > cells$length], end_masses[2L], constant)
  zeros <- range((-cells$tilt / cells$weight)[cells$weight > 0])
  c(if (all(signs <= 0)) zeros[1L] else -Inf, if (all(signs >= 0)) zeros[2L] else Inf)
}

# Least squares with constant profiles. Its own family keeps more digits for an explosive root.
is_autoregression <- function(cells, start, ochi, order) {
  length(cells$root) == 1L && order == 1L && all(ochi == 1:0, start[2L] == 0) &&
    cells$short_run == cells$variance
}

# The law does not change with the scale of the series or of the weight, so both are set to 1.
locstat_description <- function(profiles, start, ochi, order, deterministic) {
  cells <- choose_meshes(profiles, profile_edges(profiles), order)
  mesh <- rep.int(seq_along(cells$sizes), cells$sizes)
  unit <- max(cells$variance)
  heaviest <- max(cells$weight)
  if (!(unit > 0 && unit < Inf)) refuse("`volatility` must be between 1e-150 and 1e150 somewhere.")
  if (heaviest == 0) refuse("`weight` is zero everywhere.")
  if (any(abs(start) > 1e6 * sqrt(unit))) {
    refuse("`start_mean` and `start_sd` must be at most 1e6 times the volatility.")
  }
  if (is_autoregression(cells, start, ochi, order)) {
    return(autoreg_law(cells$root, Inf, start[1L] / sqrt(unit), deterministic))
  }
  growth <- cumsum((cells$root * cells$length)[mesh == length(cells$sizes)])
  if (min(cells$root) < -1e6 || max(growth - cummin(pmin(growth, 0))) > 30) {
    refuse("`c` must be at least -1e6, and its integral over any stretch at most 30.")
  }
  end_masses <- cells$end_weights * (ochi - 0.5)
  cells$mass[cumsum(cells$sizes) - cells$sizes + 1L] <- end_masses[1L]
  kappa <- rowsum(cells$length * cells$weight * cells$short_run, mesh) / 2 * (order == 1L)
  support <- locstat_support(cells, end_masses, kappa[length(kappa)], start, order, deterministic)
  parameters <- list(
    order = order, start_mean = start[1L] / sqrt(unit), start_sd = start[2L] / sqrt(unit),
    end_mass = end_masses[2L] / heaviest, lower = support[1L], upper = support[2L]
  )
  describe_law("locstat", parameters, list(deterministic = deterministic), list(
    sizes = as.double(cells$sizes), kappa = c(kappa) / unit / heaviest,
    cells = c(rbind(
      cells$length, cells$middle, cells$root, cells$variance / unit,
      cells$weight / heaviest, cells$tilt / heaviest, cells$mass / heaviest
    ))
  ))
}
