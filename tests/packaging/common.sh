# Sourced by the packaging tests, each of which works in a scratch folder outside the checkout.
set -euo pipefail
unset ARKPAIRS_TABLE ARKPAIRS_TOLERANCE_FACTOR ARKPAIRS_ACCELERATE ARKPAIRS_VERBOSE
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
export CCACHE_BASEDIR=$scratch
cp -r "$SOURCE_DIR/tests/packaging/consumer" consumer
cp "$SOURCE_DIR"/examples/{select_by_name.c,bouncing_ball.c,arkode_names.h} consumer

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# Runs a command, and shows its output only if it fails.
quietly() { "$@" >"$scratch/log" 2>&1 || { cat "$scratch/log" && fail "$*"; }; }

fails() { ! "$@"; }

# expect PATTERN COMMAND...: the command succeeds and prints the pattern.
expect() {
  quietly "${@:2}"
  grep -Eq -- "$1" "$scratch/log" || { cat "$scratch/log" && fail "no '$1' from ${*:2}"; }
}

# Fewer than 1,000 calls for 2,000 outputs shows that the relay is at work.
expect_relay() { expect '2000 outputs, [0-9]{3} calls, largest error [0-9.]+e-0[56]' "$@"; }

# Puts the sources into a git repository in ./repository, for FetchContent to clone.
make_repository() {
  mkdir repository
  cp -r "$SOURCE_DIR"/{CMakeLists.txt,LICENSE,README.md,cmake,docs,include,src,tables} repository
  git -C repository init -q -b main
  git -C repository add .
  git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm snapshot
}

build_consumer() {
  quietly cmake -S consumer -B "$1" -DSUNDIALS_DIR="$SUNDIALS_DIR" "${@:2}"
  quietly cmake --build "$1" --parallel 2
}

use_prefix() {
  PKG_CONFIG_PATH=$(dirname "$(find "$1" -name arkpairs.pc)")
  export PKG_CONFIG_PATH
  libdir=$(pkg-config --variable=libdir arkpairs)
  LD_LIBRARY_PATH=$libdir:$(pkg-config --variable=sundials_libdir arkpairs)
  export LD_LIBRARY_PATH
}
