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

# build PRESET FOLDER TARGET: configures the folder if need be, and brings the target up to date.
build() {
  if [[ ! -f $root/$2/build.ninja ]]; then
    install_missing g++ cmake ninja-build pkg-config python3 libboost-dev \
      libboost-program-options-dev libedit-dev libfmt-dev libgmock-dev libgmp-dev libgtest-dev \
      librapidcheck-dev libutf8proc-dev nlohmann-json3-dev
    cmake -S "$root" --preset "$1" --log-level=WARNING
  fi
  cmake --build "$root/$2" --target "$3" --parallel "$(nproc)" | sed '/^ninja: no work to do/d'
} >&2 </dev/null
