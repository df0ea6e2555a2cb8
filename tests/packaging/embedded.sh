# FetchContent from a git URL: shared, static, and static with a static SUNDIALS. The last is then
# installed and used through find_package and pkg-config.
source "$(dirname "$0")/common.sh"
make_repository

for shared in ON OFF; do
  build_consumer fetched -DARKPAIRS_URL="file://$PWD/repository" -DBUILD_SHARED_LIBS=$shared
  for program in redirected interposed both_routes; do expect_relay fetched/$program; done
  expect 'calls for' fetched/both
done
[[ -z $(find fetched -name '*_tests' -o -name arkpairs -type f) ]] || fail "a consumer built the tools"

[[ $HAS_STATIC_SUNDIALS == 1 ]] || { echo "This SUNDIALS has no static libraries" && exit 77; }
build_consumer fetched -DARKPAIRS_STATIC_SUNDIALS=ON -DARKPAIRS_INSTALL=ON
quietly cmake --install fetched --prefix prefix
build_consumer found -DCMAKE_PREFIX_PATH="$PWD/prefix"
for program in {fetched,found}/redirected; do
  expect_relay "$program"
  expect 'uses ARKPAIRS_TUNED' env ARKPAIRS_TABLE=TUNED ARKPAIRS_VERBOSE=1 "$program"
  expect 'ARKPAIRS_STEPANOV_AP .own. +[1-9]' "$BUILD_DIR/bin/arkpairs" try --tables TSITOURAS -- "$program"
  if ldd "$program" | grep -E 'arkode|arkpairs'; then fail "$program is not static"; fi
done
use_prefix "$PWD/prefix"
quietly "$PLAIN_CC" -include arkpairs/redirect.h consumer/select_by_name.c -o plain \
  $(pkg-config --static --cflags --libs arkpairs)
expect_relay ./plain
