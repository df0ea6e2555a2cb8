# The drop-in with a SUNDIALS that comes with a plug-in, or is of another release or build.
source "$(dirname "$0")/common.sh"
quietly cmake --install "$BUILD_DIR" --prefix prefix
use_prefix "$PWD/prefix"
sources=$SOURCE_DIR/tests/packaging/plug_in
preloaded() { env LD_PRELOAD="$libdir/libarkpairs_dropin.so" "$@"; }

quietly cc "$sources/host.c" -o host -ldl
quietly cc -shared -fPIC -DARKODE "$sources/other_release.c" -o libother.so
other=("$sources/other_release.c" -L. -lother -Wl,-rpath,"$PWD")
quietly cc "${other[@]}" -o other_program
quietly cc -O2 -shared -fPIC "${other[@]}" -o other_plug_in.so
quietly "$PLAIN_CC" -shared -fPIC -Dmain=example consumer/bouncing_ball.c -o same_plug_in.so \
  $(pkg-config --cflags arkpairs) $(pkg-config --libs arkpairs)

both_named='built for SUNDIALS [0-9.]+, but the program runs 99\.8\.7'
expect "$both_named" preloaded ./other_program
expect "$both_named" preloaded ARKPAIRS_TABLE=TUNED ./host ./other_plug_in.so main
expect 'uses ARKPAIRS_CASH_KARP' preloaded ARKPAIRS_TABLE=CASH_KARP ARKPAIRS_VERBOSE=1 \
  ./host ./other_plug_in.so main ./same_plug_in.so example ./other_plug_in.so later

# The same release with other types.
release=$(sed -En 's/.*built for SUNDIALS ([0-9]+)\.([0-9]+).*/-DMAJOR=\1 -DMINOR=\2/p;T;q' <(preloaded ./other_program 2>&1))
config=$(pkg-config --variable=sundials_includedir arkpairs)/sundials/sundials_config.h
if grep -q '^#define SUNDIALS_INT64_T' "$config"; then bits=(64 32); else bits=(32 64); fi
passed_on() {
  local types=($release "-DREAL=$1" "-DINDEX=int$2_t" -include stdint.h)
  quietly cc -shared -fPIC -DARKODE "${types[@]}" "$sources/other_release.c" -o libother.so
  quietly cc "${types[@]}" "${other[@]}" -o other_program
  expect "in $3 precision with $2-bit indices, not double with ${bits[0]}" preloaded ./other_program
}
passed_on float "${bits[0]}" single
passed_on 'long double' "${bits[0]}" extended
passed_on double "${bits[1]}" double

# A link to the drop-in, and a copy without the library.
quietly "$PLAIN_CC" consumer/select_by_name.c -o plain $(pkg-config --cflags arkpairs) \
  $(pkg-config --variable=sundials_libs arkpairs)
mkdir view alone
ln -s "$libdir/libarkpairs_dropin.so" view/
cp "$libdir/libarkpairs_dropin.so" alone/
from() { env LD_LIBRARY_PATH="${LD_LIBRARY_PATH#*:}" LD_PRELOAD="$PWD/$1/libarkpairs_dropin.so" "${@:2}"; }
expect_relay from view ./plain
expect 'cannot load its library' from alone ./plain ARKODE_DORMAND_PRINCE_7_4_5

# As Python's ctypes does.
for library in dropin ctypes; do
  for name in N_VNew_Serial ERKStepSStolerances ERKStepCreate ARKPairsLoadTable; do
    quietly ./host "$libdir/libarkpairs_$library.so" "?$name"
  done
done
quietly preloaded ./host "$libdir/libarkpairs_ctypes.so" '?N_VNew_Serial'

names() { nm -D --defined-only --format=just-symbols "$libdir/$1" | grep ^ARKPairs | grep -v Dropin; }
[[ $(names libarkpairs.so) == "$(names libarkpairs_dropin.so)" ]] || fail "the drop-in lacks a name"
