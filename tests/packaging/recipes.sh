# The recipes of docs/adopting.md, run as they are printed there.
source "$(dirname "$0")/common.sh"

# recipe NAME: the code block that follows the comment with that name.
recipe() {
  awk -v mark="<!-- recipe: $1 -->" '
    $0 == mark { found = 1; next }
    found && /^```/ { if (inside) exit; inside = 1; next }
    inside { print }
    END { exit !inside }' "$SOURCE_DIR/docs/adopting.md"
}
follow() {
  recipe "$1" >"$scratch/recipe.sh" || fail "there is no recipe $1"
  quietly bash -e "$scratch/recipe.sh"
}
works() { expect 'ARKPAIRS_STEPANOV_AP: [0-9]{3} calls reached' env ARKPAIRS_VERBOSE=1 "$1"; }

make_repository
mkdir home

# The reader's machine. Without Boost and without optimisation, each build takes seconds.
cat >machine.cmake <<END
set(CMAKE_DISABLE_FIND_PACKAGE_Boost ON CACHE BOOL "")
set(ARKPAIRS_URL "file://$PWD/repository" CACHE STRING "")
END
export HOME=$PWD/home CMAKE_TOOLCHAIN_FILE=$PWD/machine.cmake CMAKE_BUILD_TYPE=None
export CMAKE_GENERATOR='Unix Makefiles'
export SUNDIALS_PREFIX=${SUNDIALS_DIR%/lib*}
export LD_LIBRARY_PATH=${SUNDIALS_DIR%/cmake/*}

new_project() {
  mkdir "$scratch/$1"
  cd "$scratch/$1"
  cp ../consumer/select_by_name.c app.c
  cp ../consumer/arkode_names.h .
  ln -s ../repository arkpairs
}

for way in subdirectory fetch; do
  new_project $way
  recipe $way >CMakeLists.txt
  follow build
  works build/app
done
# Building the command takes minutes, so this only asks where it would go.
quietly cmake -B build -DARKPAIRS_BUILD_TOOLS=ON -DCMAKE_DISABLE_FIND_PACKAGE_Boost=OFF
expect '^_deps/arkpairs-build/bin/arkpairs:' grep -r ^_deps/arkpairs-build/bin/arkpairs: -h build/_deps/arkpairs-build

new_project shared
follow install
CC=$PLAIN_CC follow link-dropin
works ./app
quietly "$PLAIN_CC" app.c -o app $(pkg-config --cflags "$HOME/arkpairs-shared/lib/pkgconfig/arkpairs.pc") \
  $(pkg-config --variable=sundials_libs "$HOME/arkpairs-shared/lib/pkgconfig/arkpairs.pc")
ARKPAIRS_VERBOSE=1 follow preload
grep -q 'uses ARKPAIRS_TUNED6+steady' "$scratch/log" || fail "the preload selects no pair"

[[ $HAS_STATIC_SUNDIALS == 1 ]] || { echo "This SUNDIALS has no static libraries" && exit 77; }
new_project static
follow install-static
recipe makefile >Makefile
quietly make CC="$PLAIN_CC"
works ./app
if ldd app | grep -E 'arkode|arkpairs'; then fail "the program is not static"; fi
