#!/usr/bin/env bash
# Run the tests on a temporary build, after installing whatever they need from Debian.
# Usage: tools/test.sh [PATTERN]     (only the test files whose names match)
set -euo pipefail
source "$(dirname "$0")/common.sh"

need_suggests knitr rmarkdown
install_into "$scratch/library"
run_tests "$scratch/library" "$@"
