#!/usr/bin/env bash
# The platforms that CI does not have, from Debian on x86-64.
# Usage: tools/cross.sh windows            compile the C with mingw-w64
#        tools/cross.sh arm64 [PATTERN]    build for arm64, and run the test files that match in
#                                          Debian's arm64 R under qemu
set -euo pipefail
source "$(dirname "$0")/common.sh"

strict_flags=(-O2 -Wall -Wextra -pedantic -Werror)
system=$scratch/arm64

# There is no R.dll here to link with.
compile_for_windows() {
  need r-base-dev
  command -v x86_64-w64-mingw32-gcc >/dev/null || need gcc-mingw-w64-x86-64-posix
  c_sources |
    xargs -P2 -I{} x86_64-w64-mingw32-gcc -pthread "${strict_flags[@]}" \
      -isystem "$(Rscript -e 'cat(R.home("include"))')" -I"$root/src" -c "$root"/{} -o /dev/null
  echo "The C compiles for Windows without a warning."
}

# unpack_arm64 PACKAGE...: these and all they need, into $system. apt keeps its state in $scratch, so
# the machine's own packages are not touched.
unpack_arm64() {
  local archive apt=(
    apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures::=arm64 -o Debug::NoLocking=1
    -o "APT::Sandbox::User=$(id -un)" -o "Dir::State=$scratch/apt" -o "Dir::Cache=$scratch/apt"
    -o Dir::State::status=/dev/null
  )
  mkdir -p "$scratch"/apt/{lists,archives}/partial "$system"
  "${apt[@]}" update
  "${apt[@]}" install -y --download-only --no-install-recommends "$@"
  for archive in "$scratch"/apt/archives/*.deb; do
    dpkg-deb -x "$archive" "$system"
  done
}

# The host's R installs the package with a cross-compiler: only the shared library is for arm64.
test_on_arm64() {
  local home=$system/usr/lib/R libraries=$system/usr/lib/aarch64-linux-gnu
  need r-base-dev libc6-dev-arm64-cross
  command -v aarch64-linux-gnu-gcc >/dev/null || need gcc-aarch64-linux-gnu
  command -v qemu-aarch64-static >/dev/null || need qemu-user-static
  unpack_arm64 r-base-core libblas3 liblapack3 r-cran-{testthat,mgcv,urca}
  printf '%s\n' "CC = aarch64-linux-gnu-gcc" "CFLAGS = ${strict_flags[*]}" "FLIBS = -lm" \
    "BLAS_LIBS = $libraries/blas/libblas.so.3" "LAPACK_LIBS = $libraries/lapack/liblapack.so.3" \
    "LIBR = -L$home/lib -lR" "LDFLAGS =" >"$scratch/Makevars"
  R_MAKEVARS_USER=$scratch/Makevars install_into "$home/site-library" --no-test-load
  cp -R "$root/tests/testthat" "$scratch"
  # qemu looks for each absolute path under $system first. Debian links R's settings to /etc.
  cp --remove-destination -L /etc/R/Renviron "$home/etc"
  R_HOME=/usr/lib/R R_SHARE_DIR=/usr/share/R/share R_LIBS=$home/site-library \
    R_ENVIRON_USER=/dev/null LC_ALL=C.UTF-8 NEARUNIT_TEST_PATIENCE=60 \
    qemu-aarch64-static -cpu neoverse-n1 -L "$system" \
    -E "LD_LIBRARY_PATH=$home/lib:$libraries/blas:$libraries/lapack" "$home/bin/exec/R" \
    --no-echo --no-restore -f "$root/tools/run-tests.R" --args "$scratch/testthat" "$1"
}

case ${1:-} in
  windows) compile_for_windows ;;
  arm64) test_on_arm64 "${2:-^(law-(engine|describe|fou|autoreg|locstat|quadform|tau|kpss|fou-filter)|test-pp)$}" ;;
  *)
    echo "Usage: tools/cross.sh windows | arm64 [PATTERN]" >&2
    exit 2
    ;;
esac
