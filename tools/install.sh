#!/usr/bin/env bash
# Install nearunit, and whatever it needs from Debian, then test one of R's own series.
set -euo pipefail
source "$(dirname "$0")/common.sh"

need r-base-dev

# R's first library if it can be written to, and otherwise the user's own.
library=$(Rscript -e 'first <- .libPaths()[1]' \
  -e 'own <- strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1]' \
  -e 'cat(if (file.access(first, 2) == 0) first else path.expand(own))')
install_into "$library"

Rscript -e 'library(nearunit)' \
  -e 'cat("\nVector path in use:", vector_path(), fill = TRUE)' \
  -e 'unit_root(lh)'
