// What `arkpairs verify` finds out, for a table of ARKODE's own type.
#include <arkpairs/error.hpp>
#include <arkpairs/properties.hpp>
#include <cfloat>

#include "harness/text/strings.hpp"
#include "library/diagnostics.hpp"
#include "library/methods/user_pairs.hpp"
#include "library/user_tables/conversion.hpp"

namespace arkpairs {
namespace {

/// The proof names entries as on paper, which is not how a C program indexes them.
constexpr std::string_view kNotation = " (indices count from 1, and bhat is the table's array d)";

/// Some of ARKODE's own tables have only the digits of a double, however wide sunrealtype is.
Proof diagnose_with_fewer_digits_if_needed(Pair pair) {
  Proof proof = diagnose(pair);
  if (proof.broken_claims.empty() || pair.digits <= DBL_DIG) return proof;
  pair.digits = DBL_DIG;
  proof = diagnose(pair);
  if (proof.broken_claims.empty()) {
    proof.warnings.emplace_back("the table has its orders only to the precision of a double");
  }
  return proof;
}

ARKPairsTableReport report_on(const Pair& pair, const Proof& proof) {
  const Properties properties = compute_properties(pair, proof);
  ARKPairsTableReport report{};
  report.order = proof.method.order;
  if (proof.embedding) report.embedded_order = proof.embedding->order;
  report.real_stability = properties.method.real_interval;
  report.imaginary_stability = properties.method.imaginary_interval;
  if (!properties.error_norms.empty()) report.error_norm = properties.error_norms.front().value;
  return report;
}

}  // namespace

void verify_table(ARKodeButcherTable table, ARKPairsTableReport& report) {
  const Pair pair = to_pair(table, "");
  const Proof proof = diagnose_with_fewer_digits_if_needed(pair);
  report = report_on(pair, proof);
  if (!proof.broken_claims.empty()) throw Error(join(proof.broken_claims, "; ").append(kNotation));
  for (const std::string& warning : proof.warnings) report_warning(warning);
}

}  // namespace arkpairs
