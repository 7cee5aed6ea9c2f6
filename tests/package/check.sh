#!/usr/bin/env bash
# check.sh BUILD-FOLDER [deb|fetch]...: uses refract as another project does. The example projects
# are the code blocks of docs/extending.md and docs/embedding.md.
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
build=$(cd "$1" && pwd)
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# Prints those code blocks of a page whose first line is a comment that names the file.
blocks() {
  awk -v name="$2" '/^```/ { inside = !inside; first = 1; wanted = 0; next }
                    inside && first { wanted = ($2 == name); first = 0 }
                    wanted' "$root/docs/$1"
}

# expect TEXT COMMAND...
expect() {
  local output
  output=$("${@:2}" 2>&1) && grep -qF -- "$1" <<<"$output" && return
  printf 'Expected "%s" from: %s\n%s\n' "$1" "${*:2}" "$output" >&2
  return 1
}

write_example() {
  mkdir "$1"
  blocks extending.md CMakeLists.txt >"$1/CMakeLists.txt"
  blocks embedding.md CMakeLists.txt >>"$1/CMakeLists.txt"
  blocks extending.md replay.cpp >"$1/replay.cpp"
  blocks embedding.md host.cpp >"$1/host.cpp"
  blocks embedding.md property.cpp >"$1/property.cpp"
}

build_example() {
  cmake -S "$1" -B "$1/build" -G Ninja --log-level=WARNING "${@:2}" >/dev/null
  expect "" cmake --build "$1/build" --parallel "$(nproc)"
}

# try_example FOLDER REFRACT EXPERIMENTS
try_example() {
  local plugin=(--plugin "$1/build/libreplay.so")
  expect dynamic "$2" compare "$3/scoping/scope-test.scm"
  expect replay "$2" list "${plugin[@]}"
  expect '***4' "$2" "${plugin[@]}" --format json --strategy replay \
    -e '((lambda (x) (display (+ x x))) (begin (display "*") 2))'
  expect '"status": "found"' "$2" distinguish name replay --format json "${plugin[@]}"
  expect "$(blocks embedding.md prints: | tail -n 1)" "$1/build/host"
  expect Falsifiable env RC_PARAMS="seed=1 max_success=10000" sh -c "! $1/build/property"
}

check_deb() {
  expect generated cpack --config "$build/CPackConfig.cmake" -B package
  dpkg-deb --extract package/*.deb system
  local usr=$scratch/system/usr
  write_example found
  build_example found -DCMAKE_PREFIX_PATH="$usr"
  try_example found "$usr/bin/refract" "$usr/share/refract/experiments"

  expect distinguish man -l "$usr/share/man/man1/refract.1"
  # shellcheck disable=SC2016 # the inner shells expand these
  {
    expect dynamic bash -c 'source "$1/share/bash-completion/completions/refract"
      COMP_LINE="refract run --scope dyn" COMP_POINT=99 _refract "$1/bin/refract"
      echo "${COMPREPLY[@]}"' - "$usr"
    expect dynamic zsh -fc 'fpath=($1/share/zsh/vendor-completions); autoload _refract
      compadd() { print -l ${(P)2} }
      words=($1/bin/refract run --scope dyn); CURRENT=4; _refract' - "$usr"
  }
}

check_fetch() {
  write_example fetched
  local fetch="include(FetchContent)\n"
  fetch+="FetchContent_Declare(refract GIT_REPOSITORY file://$root"
  fetch+=" GIT_TAG $(git -C "$root" rev-parse HEAD))\nFetchContent_MakeAvailable(refract)"
  sed -i "s|^find_package(refract.*|$fetch|" fetched/CMakeLists.txt
  build_example fetched
  mv fetched/build/_deps/refract-src moved
  try_example fetched fetched/build/_deps/refract-build/refract moved/experiments
}

(($#)) || set -- deb fetch
for way in "$@"; do
  "check_$way"
  echo "refract works by way of: $way"
done
