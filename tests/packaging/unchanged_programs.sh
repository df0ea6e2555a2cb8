# SUNDIALS' own examples, built where they are without arkpairs, and then run with it preloaded.
source "$(dirname "$0")/common.sh"
[[ -d $SUNDIALS_EXAMPLES ]] || { echo "SUNDIALS' examples are not installed" && exit 77; }
quietly cmake --install "$BUILD_DIR" --prefix prefix
use_prefix "$PWD/prefix"
sundials=$(pkg-config --variable=sundials_libs arkpairs)
preloaded() { env LD_PRELOAD="$libdir/libarkpairs_dropin.so" "$@"; }

build() {
  quietly "$PLAIN_CC" "$SUNDIALS_EXAMPLES/C_serial/$1.c" -o "$1" $(pkg-config --cflags arkpairs) $sundials
}

# unchanged PROGRAM [VARIABLE=VALUE]: the output is the same bit for bit.
unchanged() {
  "./$1" >stock
  preloaded "${@:2}" "./$1" >ours
  [[ -s stock ]] && cmp stock ours || fail "$* changed the output"
}

uses_pair() {
  expect 'ARKPAIRS_TUNED: [1-9][0-9]* calls reached' preloaded ARKPAIRS_TABLE=tuned ARKPAIRS_VERBOSE=1 "./$1"
}

# same_solution PROGRAM TOLERANCE: the rows of numbers that it prints agree with the stock ones.
same_solution() {
  rows() { grep -E '^[-+.0-9eE ]*[0-9][-+.0-9eE ]*$'; }
  paste <("./$1" | rows) <(preloaded ARKPAIRS_TABLE=tuned "./$1" | rows) | awk -v tolerance="$2" '
    { for (i = 1; i <= NF / 2; ++i) if (($i - $(i + NF / 2)) ^ 2 > tolerance ^ 2) { print; wrong = 1 } }
    END { exit wrong || NR < 5 }' || fail "$1 gives another solution"
}

for implicit in ark_analytic ark_brusselator_fp; do
  build $implicit
  unchanged $implicit ARKPAIRS_TABLE=tuned
done

for explicit in ark_analytic_nonlin ark_twowaycouple_mri; do
  build $explicit
  unchanged $explicit
  uses_pair $explicit
done
same_solution ark_analytic_nonlin 1e-4
same_solution ark_twowaycouple_mri 0.5  # Its own inner method, of order 3, is off by this much.

expect 'only implicit' fails prefix/bin/arkpairs try -- ./ark_analytic
expect 'No advice: .* inner integrator of a multirate' prefix/bin/arkpairs try -- ./ark_twowaycouple_mri
expect 'Advice: .* from [0-9]+% fewer calls' prefix/bin/arkpairs try -- ./ark_analytic_nonlin
# ARKODE's defaults from 7.3 leave little to gain.
! grep -q 'ZONNEVELD_5_3_4 (own)' log || grep -Eq 'from [3-9][0-9]% fewer' log || fail "too little is saved"
advised=$(grep -A 1 '^Advice: ' log | tail -n 1)
# In units of 1e-7; the example prints its solution to 6 places.
error_of() {
  sh -c "$1" | awk 'NF == 2 && $1 > 0 && $1 + 0 == $1 { e = $2 - log($1 * $1 / 2 + $1 + 1); if (e * e > m) m = e * e; ++n }
    END { print n == 10 ? int(1e7 * sqrt(m)) : "no rows" }'
}
(($(error_of "$advised") <= $(error_of ./ark_analytic_nonlin) + 5)) || fail "$advised is less accurate"

preloaded ARKPAIRS_TABLE=tunde ./ark_analytic_nonlin >output 2>&1 && fail "a bad name went unnoticed"
expect 'did you mean ARKPAIRS_TUNED' cat output

modules=$(find "$(pkg-config --variable=sundials_includedir arkpairs)" -name farkode_arkstep_mod.mod -printf '%h' -quit)
[[ -n $modules ]] || { echo "this SUNDIALS has no Fortran interface" && exit 0; }
fortran=("$SUNDIALS_EXAMPLES"/F2003_custom/{fnvector_complex_mod,ark_analytic_complex_f2003}.f90 -I"$modules")
quietly gfortran "${fortran[@]}" -o fortran -lsundials_farkode_mod $sundials
unchanged fortran
uses_pair fortran
expect 'Error: max = +[0-9.]+E-0[4-9]' preloaded ARKPAIRS_TABLE=tuned ./fortran
quietly gfortran "${fortran[@]}" -o linked $(pkg-config --libs arkpairs-dropin) -lsundials_farkode_mod
expect 'ARKStep uses ARKPAIRS_TUNED' env ARKPAIRS_TABLE=tuned ARKPAIRS_VERBOSE=1 ./linked
