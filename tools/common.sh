# Shared by the scripts in tools/ and by .ci/run, which source it from bash.
# Sets $root (the checkout) and $scratch (a directory that is removed on exit).

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export MAKEFLAGS=${MAKEFLAGS:--j2}

# is_present NAME: whether the command, or the R package of an r-cran-* name, can be used.
is_present() {
  case $1 in
    r-cran-*) Rscript -e "quit(status = !nzchar(system.file(package = '${1#r-cran-}')))" ;;
    r-base-dev) command -v R && command -v make && command -v "$(R CMD config CC | cut -d' ' -f1)" ;;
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

# copy_sources DIRECTORY: copy the checkout there, without history or compiled files.
copy_sources() {
  mkdir -p "$1" &&
    tar -C "$root" --exclude=.git --exclude='*.o' --exclude='*.so' -cf - . | tar -C "$1" -xf -
}

# install_into LIBRARY: build from a fresh copy, so that the checkout stays clean.
install_into() {
  local sources
  sources=$(mktemp -d "$scratch/build.XXXXXX") &&
    copy_sources "$sources" &&
    mkdir -p "$1" &&
    R CMD INSTALL --library="$1" "$sources"
}
