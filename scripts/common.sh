# shellcheck shell=bash
# What scripts/run, scripts/test and .ci/run share. Everything here talks on standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Installs those of the named Debian packages that are missing. Other systems bring their own.
install_missing() {
  command -v dpkg-query >/dev/null || return 0
  local package missing=() sudo=()
  for package in "$@"; do
    dpkg-query -W -f='${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || sudo=(sudo)
  echo "Installing ${missing[*]}"
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends "${missing[@]}"
} >&2 </dev/null

# configure PRESET FOLDER, unless that has been done.
configure() {
  [[ ! -f $root/$2/build.ninja ]] || return 0
  install_missing g++ cmake ninja-build pkg-config python3 libboost-dev \
    libboost-program-options-dev libedit-dev libfmt-dev libgmock-dev libgmp-dev libgtest-dev \
    librapidcheck-dev libutf8proc-dev nlohmann-json3-dev
  cmake -S "$root" --preset "$1" --log-level=WARNING
} >&2 </dev/null

# build PRESET FOLDER TARGET brings the target up to date, and says nothing if it was.
build() {
  configure "$1" "$2"
  cmake --build "$root/$2" --target "$3" --parallel "$(nproc)" |
    sed -u '/^ninja: no work to do/d; /Re-checking globbed/d'
} >&2 </dev/null
