#!/usr/bin/env bash
# Run the tests on a temporary build, after installing whatever they need from Debian.
# Usage: tools/test.sh [PATTERN]     (only the test files whose names match)
set -euo pipefail
source "$(dirname "$0")/common.sh"

need_suggests knitr rmarkdown
library=${NEARUNIT_TEST_LIBRARY:-$scratch/library} # .ci/run keeps the build for its other stages
install_into "$library"
run_tests "$library" "$@"
