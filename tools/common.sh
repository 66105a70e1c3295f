# Shared by the scripts in tools/ and by .ci/run, which source it from bash.
# Sets $root (the checkout) and $scratch (a directory that is removed on exit).

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export MAKEFLAGS=${MAKEFLAGS:--j2}

# is_present NAME: whether the command, the library, or the R package of an r-cran-* name is there.
is_present() {
  case $1 in
    r-cran-*) Rscript -e "quit(status = !'${1#r-cran-}' %in% tolower(dir(.libPaths())))" ;;
    r-base-dev) command -v R && command -v make && command -v "$(R CMD config CC | cut -d' ' -f1)" ;;
    lib* | locales-all) dpkg-query -W -f '${Status}' "$1" | grep 'ok installed' ;;
    *) command -v "$1" ;;
  esac >/dev/null 2>&1
}

# need NAME...: install those of these Debian packages that are lacking.
need() {
  local name lacking=() as_root=()
  for name in "$@"; do
    is_present "$name" || lacking+=("$name")
  done
  [ ${#lacking[@]} -gt 0 ] || return 0
  if ! command -v apt-get >/dev/null; then
    echo "Install your system's equivalent of these Debian packages: ${lacking[*]}" >&2
    return 1
  fi
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  echo "Installing from Debian: ${lacking[*]}"
  "${as_root[@]}" apt-get update -qq &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -qq -y --no-install-recommends "${lacking[@]}"
}

# need_suggests [PACKAGE...]: install the R packages that DESCRIPTION suggests, except these.
need_suggests() {
  local names
  need r-base-dev || return
  mapfile -t names < <(
    Rscript -e 'given <- commandArgs(TRUE)' \
      -e 'entries <- strsplit(read.dcf(given[1], "Suggests"), ",")[[1]]' \
      -e 'writeLines(tolower(setdiff(trimws(sub("[(].*", "", entries)), given[-1])))' \
      "$root/DESCRIPTION" "$@"
  )
  need "${names[@]/#/r-cran-}"
}

# copy_sources DIRECTORY: copy the checkout there, without history or compiled files.
copy_sources() {
  mkdir -p "$1" &&
    tar -C "$root" --exclude=.git --exclude='*.o' --exclude='*.so' -cf - . | tar -C "$1" -xf -
}

# install_into LIBRARY [OPTION...]: build from a fresh copy, so that the checkout stays clean.
install_into() {
  local sources
  sources=$(mktemp -d "$scratch/build.XXXXXX") &&
    copy_sources "$sources" &&
    mkdir -p "$1" &&
    R CMD INSTALL --library="$1" "${@:2}" "$sources"
}

# with_library LIBRARY COMMAND...: run COMMAND with LIBRARY first on the path of every R that it
# starts. ~/.Renviron could put another build first, so only its libraries are kept.
with_library() {
  R_LIBS="$1:$(Rscript -e 'cat(.libPaths(), sep = ":")')" R_ENVIRON_USER=/dev/null "${@:2}"
}

# run_tests LIBRARY [PATTERN]: run a copy of the tests, those that CRAN skips included, on the
# build in LIBRARY.
run_tests() {
  local copy
  copy=$(mktemp -d "$scratch/tests.XXXXXX") &&
    cp -R "$root/tests/testthat" "$copy" &&
    NOT_CRAN=true with_library "$1" Rscript "$root/tools/run-tests.R" "$copy/testthat" "${@:2}"
}

# The C files that are compiled, from the checkout's root.
c_sources() {
  (cd "$root" && find src -name '*.c' | sort)
}
