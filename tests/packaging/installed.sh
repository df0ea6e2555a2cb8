# An installed arkpairs, moved afterwards: find_package, pkg-config, and what the libraries export.
source "$(dirname "$0")/common.sh"
quietly cmake --install "$BUILD_DIR" --prefix first
mv first prefix

build_consumer found -DCMAKE_PREFIX_PATH="$PWD/prefix" -DWITH_ANALYSIS=ON
for program in redirected interposed both_routes signature signaturePRIVATE; do expect_relay found/$program; done
expect 'calls for' found/both
expect "order 5, type B'" found/analysis
expect 'OK: the claims hold' prefix/bin/arkpairs verify TUNED

# The command finds the drop-in, even in a folder that LD_PRELOAD cannot name.
cp -a prefix 'with space'
for folder in prefix 'with space'; do
  expect "$PWD/$folder/lib" "$folder/bin/arkpairs" try --tables TSITOURAS -- "$BUILD_DIR/bin/subject" orbit
  expect 'uses ARKPAIRS_TSITOURAS' env ARKPAIRS_VERBOSE=1 sh -c "$(grep -A 1 '^Advice: ' log | tail -n 1)"
done

use_prefix "$PWD/prefix"
quietly "$PLAIN_CC" -std=c99 -pedantic-errors consumer/bouncing_ball.c -o plain \
  $(pkg-config --cflags --libs arkpairs-dropin)
expect 'calls for' ./plain
quietly "$PLAIN_CC" -include arkpairs/redirect.h consumer/select_by_name.c -o plain \
  $(pkg-config --cflags --libs arkpairs)
expect_relay ./plain

for library in "$libdir"/libarkpairs{,_dropin}.so; do
  symbols=$(nm -D --defined-only --format=just-symbols "$library")
  if grep -Ev '^(ARKPairs|ARKStep|ERKStep|ARKode)' <<<"$symbols"; then fail "$library exports more"; fi
  if ldd "$library" | grep -E 'boost|fmt|nlopt|gmp'; then fail "$library needs more than SUNDIALS"; fi
done

# Both routes bind the same calls.
bound=$(nm -D --defined-only --format=just-symbols "$libdir/libarkpairs_dropin.so" | grep -v ^ARKPairs | sort)
redirected=$(echo | "$PLAIN_CC" -E -dM -include arkpairs/redirect.h $(pkg-config --cflags arkpairs) - |
  awk '$3 == "ARKPairs_" $2 { print $2 }' | sort)
[[ -n $bound && $bound == "$redirected" ]] || fail "the drop-in and the header bind different calls"

# The drop-in passes on every function of the C interface.
for name in $(grep -o 'ARKPairs[A-Za-z]*(' prefix/include/arkpairs/arkpairs.h | tr -d '('); do
  expect "^$name$" nm -D --defined-only --format=just-symbols "$libdir/libarkpairs_dropin.so"
done
