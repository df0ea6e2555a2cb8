# The .deb. It is really installed only where ARKPAIRS_TEST_DPKG is set; otherwise it is unpacked.
source "$(dirname "$0")/common.sh"
command -v dpkg-shlibdeps >/dev/null || exit 77
quietly cpack -G DEB --config "$BUILD_DIR/CPackConfig.cmake" -B .
expect 'libsundials-dev' dpkg-deb --field arkpairs_*.deb Depends

if [[ -n ${ARKPAIRS_TEST_DPKG:-} ]]; then
  trap 'dpkg --purge arkpairs >/dev/null; rm -rf "$scratch"' EXIT
  quietly dpkg --install arkpairs_*.deb
  root=
else
  dpkg-deb --extract arkpairs_*.deb root
  root=$PWD/root
  use_prefix "$root"
fi
expect 'OK: the claims hold' "$root/usr/bin/arkpairs" verify "$root/usr/share/arkpairs/tables/tuned.rk"
quietly "$PLAIN_CC" consumer/select_by_name.c -o plain $(pkg-config --cflags --libs arkpairs-dropin)
expect_relay ./plain
