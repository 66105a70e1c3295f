# The tables of src/laws/sine-modes.h, which has the formulas and the same three numbers.

first_cutoff <- 4L
most_modes <- 1024L
series_terms <- 28L

# The t-statistic with regressors takes tens of thousands of transforms, which repay these tables.
# They are far larger than the border, so they are made for each call and no result keeps them.
with_sine_modes <- function(law) {
  if (law$key == "tau_xreg" && is.numeric(law$parameters$n)) {
    sizes <- law$parameters$n + 1 # of which any that do not fit will give NaN
    size <- sizes[which(
      sizes > 3 & sizes == round(sizes) & length(law$tables$border) %% sizes == 0
    )[1L]]
    if (!is.na(size)) law$tables <- c(law$tables, sine_mode_tables(law$tables$border, size))
  }
  law
}

# The tables for a `border` of `size` rows, which is given row by row.
sine_mode_tables <- function(border, size) {
  inner <- size - 2L
  modes <- seq_len(inner)
  angles <- pi * modes / (inner + 1)
  eigenvalues <- 4 * sin(angles / 2)^2
  columns <- matrix(border, size, byrow = TRUE)[modes + 1L, , drop = FALSE]
  ends <- sin(angles) * cbind((-1)^(modes + 1L), 1)
  transformed <- sqrt(2 / (inner + 1)) * cbind(sine_transform(columns), ends)
  widths <- seq_len(ncol(transformed))
  products <- function(rows) {
    transformed[rows, rep(widths, widths), drop = FALSE] *
      transformed[rows, sequence(widths), drop = FALSE]
  }
  cutoffs <- first_cutoff * 2L^(0:log2(most_modes / first_cutoff))
  series <- lapply(cutoffs[cutoffs < inner], chebyshev_sums, eigenvalues, products)
  low <- seq_len(min(inner, most_modes))
  list(
    eigenvalues = eigenvalues[seq_len(min(inner, most_modes + 1L))],
    mode_sums = c(t(cbind(products(low), 0)), unlist(series))
  )
}

# A column for each term of the series over the modes above `cutoff`. Taking a thousand modes at a
# time bounds the memory.
chebyshev_sums <- function(cutoff, eigenvalues, products) {
  orders <- seq_len(series_terms - 1L)
  total <- 0
  for (from in seq.int(cutoff + 1L, length(eigenvalues), by = 1000L)) {
    rows <- from:min(from + 999L, length(eigenvalues))
    mu <- eigenvalues[rows]
    twice <- 2 * cos(tcrossprod(acos(2 * eigenvalues[cutoff + 1L] / mu - 1), orders))
    total <- total + rbind(
      crossprod(products(rows), cbind(1, twice) / mu), c(sum(log(mu)), -colSums(twice) / orders)
    )
  }
  total
}

# The sum over t of x[t] sin(pi k t / (n + 1)), for k from 1 to n, in each column. Since
# 2kt = k^2 + t^2 - (k - t)^2, it is a convolution (Bluestein's), whose length need not be n's.
sine_transform <- function(x) {
  n <- nrow(x)
  size <- stats::nextn(2L * n)
  chirp <- exp(1i * pi * ((0:n)^2 %% (4 * (n + 1))) / (2 * (n + 1)))
  kernel <- Conj(c(chirp[seq_len(n)], numeric(size - 2L * n + 1L), rev(chirp[seq_len(n)][-1L])))
  padded <- rbind(x * chirp[-1L], matrix(0, size - n, ncol(x)))
  spread <- stats::mvfft(stats::mvfft(padded) * stats::fft(kernel), inverse = TRUE)
  Im(spread[seq_len(n), , drop = FALSE] * chirp[-1L]) / size
}
