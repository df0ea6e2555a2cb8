# Sourced by the scripts that build. BUILD_DIR chooses the build folder.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=${BUILD_DIR:-$root/build}

configure() {
  local generator=(-G Ninja)
  [[ -f $build/CMakeCache.txt ]] && generator=()
  cmake -S "$root" -B "$build" "${generator[@]}" --log-level=WARNING \
    -DARKPAIRS_USER_TABLES=ON -DARKPAIRS_BUILD_TESTS=ON -DARKPAIRS_BUILD_TOOLS=ON -DARKPAIRS_BUILD_EXAMPLES=ON "$@"
}

compile() { cmake --build "$build" --parallel "$(nproc)" "$@"; }
