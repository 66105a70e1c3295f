#!/usr/bin/env bash
# Run the tests on a temporary build, after installing whatever they need from Debian.
# Usage: tools/test.sh [PATTERN]     (only the test files whose names match)
set -euo pipefail
source "$(dirname "$0")/common.sh"

need r-base-dev r-cran-testthat r-cran-urca r-cran-xts r-cran-zoo
install_into "$scratch/library"
cp -R "$root/tests/testthat" "$scratch"
NOT_CRAN=true R_LIBS="$scratch/library${R_LIBS:+:$R_LIBS}" \
  Rscript "$root/tools/run-tests.R" "$scratch/testthat" "$@"
