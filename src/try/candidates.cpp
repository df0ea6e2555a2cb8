#include "try/candidates.hpp"

#include <algorithm>
#include <cmath>

#include "arkode/methods/steady_suffix.hpp"

namespace arkpairs::trial {
namespace {

std::string steady(const std::string& table) { return table + std::string(kSteadySuffix); }

std::optional<std::string> built_in_name(const Plan& plan, const Record& own) {
  const auto found = plan.built_in_tables.find(own.table.fingerprint);
  if (own.saw_several_tables || found == plan.built_in_tables.end()) return std::nullopt;
  return found->second;
}

}  // namespace

std::optional<std::string> twin_of(const Plan& plan, const Record& own) {
  if (own.table.selected_name[0] != '\0') return std::nullopt;
  const std::string name = built_in_name(plan, own).value_or("");
  for (const std::string twin : {"DORMAND_PRINCE", "TSITOURAS", "CASH_KARP", "FEHLBERG"}) {
    if (own.table.order == 5 && name.find("ARKODE_" + twin) == 0) return "ARKPAIRS_" + twin;
  }
  return std::nullopt;
}

void try_adaptive_candidates(const Plan& plan, const Record& own, const TryTable& try_table) {
  double fewest = INFINITY;
  std::map<std::string, Prospect> tried;
  const auto attempt = [&](const std::string& table) {
    if (tried.count(table) == 0) tried[table] = try_table(table);
    fewest = std::min(fewest, tried[table].proven_calls);
    return tried[table];
  };
  const auto in_reach = [&fewest](const Prospect& it) {
    return it.calls < 1.3 * std::min(fewest, 1.0);
  };

  const Prospect sixth = attempt(steady(kSixthOrderPair));
  const Prospect fifth = attempt(steady(kFifthOrderPair));
  const bool limited = sixth.ignores_tolerance || fifth.ignores_tolerance;

  // The order goes on in the direction in which it has paid, and on less evidence while no table
  // has saved a fifth.
  const auto wanting = [&fewest] { return fewest > 0.8; };
  const double doubt = wanting() ? 1.2 : 1;
  const std::string eighth = "ARKODE_VERNER_13_7_8";
  if (sixth.calls < 0.9 * doubt * fifth.calls) {
    const Prospect seventh = attempt(steady("ARKPAIRS_TUNED7"));
    if (seventh.calls < doubt * sixth.calls && plan.has_built_in(eighth)) attempt(steady(eighth));
  }
  if (limited || fifth.calls <= doubt * sixth.calls) {
    const Prospect third = attempt("ARKODE_BOGACKI_SHAMPINE_4_2_3");
    const std::string second = "ARKODE_HEUN_EULER_2_1_2";
    if (third.calls < 1.15 * fifth.calls && in_reach(attempt(second))) attempt(steady(second));
  }

  // The rest gain little, which counts only where nothing has gained much.
  if (const auto twin = twin_of(plan, own); twin && wanting()) attempt(*twin);
  if (const auto name = built_in_name(plan, own); name && wanting()) attempt(steady(*name));
  if (wanting() && in_reach(sixth)) attempt(kSixthOrderPair);
  if (wanting() && in_reach(fifth)) attempt(kFifthOrderPair);
}

std::vector<std::string> fixed_step_candidates(const Plan& plan, const Record& own) {
  std::vector<std::string> tables;
  if (const auto twin = twin_of(plan, own)) tables.push_back(*twin);
  // The pairs take 6 and 10. A few more calls may buy an accuracy that allows longer steps.
  if (calls_per_step(own) > 3.9) tables.emplace_back(kFifthOrderPair);
  if (calls_per_step(own) > 5.9 && own.table.order >= 5) tables.emplace_back(kSixthOrderPair);
  return tables;
}

}  // namespace arkpairs::trial
