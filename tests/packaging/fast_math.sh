# A host that adds arkpairs as a folder, and compiles everything with loose floating-point flags.
# The static, unoptimised build also lets the linker choose between the host's inline functions and ours.
source "$(dirname "$0")/common.sh"
cp -r "$SOURCE_DIR/tests/packaging/fast_math_host" host

# check FOLDER FLAGS [CMAKE_OPTION]
check() {
  quietly cmake -S host -B "$1" -DSUNDIALS_DIR="$SUNDIALS_DIR" -DARKPAIRS_FOLDER="$SOURCE_DIR" \
    -DCMAKE_CXX_FLAGS="$2" "${@:3}"
  quietly cmake --build "$1" --parallel 2 --target host
  expect '^4 roots, 0 misplaced, ended at 10$' timeout 60 "$1/host"
}

check shared '-Ofast -fsingle-precision-constant' -DARKPAIRS_USER_TABLES=OFF
check static -ffast-math -DARKPAIRS_USER_TABLES=OFF -DBUILD_SHARED_LIBS=OFF
