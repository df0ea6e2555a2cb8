#include "tools/try/candidates.hpp"

#include <algorithm>

#include "library/methods/steady_suffix.hpp"

namespace arkpairs::trial {
namespace {

std::string steady(const std::string& table) { return table + std::string(kSteadySuffix); }

/// Tries each table once, and remembers the best that any has done.
class Attempts {
 public:
  explicit Attempts(const TryTable& try_table) : try_table_(try_table) {}

  Prospect attempt(const std::string& table) {
    if (prospects_.count(table) == 0) prospects_[table] = try_table_(table);
    const Prospect prospect = prospects_[table];
    fewest_calls_ = std::min(fewest_calls_, prospect.proven_calls);
    return prospect;
  }
  bool has_saved_a_fifth() const { return fewest_calls_ <= 0.8; }
  /// Whether the table came so near the best that it might win with another step size controller.
  bool is_in_reach(const Prospect& prospect) const { return prospect.calls < 1.3 * fewest_calls_; }

 private:
  const TryTable& try_table_;
  std::map<std::string, Prospect> prospects_;
  double fewest_calls_ = 1;  ///< The program's own table is the first to beat.
};

}  // namespace

std::optional<std::string> twin_of(const Plan& plan, const Record& own) {
  if (own.table.selected_name[0] != '\0') return std::nullopt;
  const std::string name = plan.built_in_name_of(own).value_or("");
  for (const std::string twin : {"DORMAND_PRINCE", "TSITOURAS", "CASH_KARP", "FEHLBERG"}) {
    if (own.table.order == 5 && name.find("ARKODE_" + twin) == 0) return "ARKPAIRS_" + twin;
  }
  return std::nullopt;
}

void try_adaptive_candidates(const Plan& plan, const Record& own, const TryTable& try_table) {
  Attempts attempts(try_table);
  const Prospect sixth = attempts.attempt(steady(kSixthOrderPair));
  const Prospect fifth = attempts.attempt(steady(kFifthOrderPair));

  // The order goes on in the direction in which it has paid, and on less evidence while no table
  // has saved a fifth.
  const double leniency = attempts.has_saved_a_fifth() ? 1 : 1.2;
  if (sixth.calls < 0.9 * leniency * fifth.calls) {
    const Prospect seventh = attempts.attempt(steady("ARKPAIRS_TUNED7"));
    const std::string verner = "ARKODE_VERNER_13_7_8";
    if (seventh.calls < leniency * sixth.calls && plan.has_built_in(verner))
      attempts.attempt(steady(verner));
  }
  // Where the tolerance does not set the steps, a table with few stages wins.
  if (sixth.ignores_tolerance || fifth.ignores_tolerance || fifth.calls <= leniency * sixth.calls) {
    const Prospect third = attempts.attempt("ARKODE_BOGACKI_SHAMPINE_4_2_3");
    if (third.calls < 1.15 * fifth.calls) {
      const std::string heun_euler = "ARKODE_HEUN_EULER_2_1_2";
      const Prospect second = attempts.attempt(heun_euler);
      if (attempts.is_in_reach(second)) attempts.attempt(steady(heun_euler));
    }
  }

  // The rest gain little, which counts only while nothing has gained much.
  const std::optional<std::string> twin = twin_of(plan, own);
  if (twin && !attempts.has_saved_a_fifth()) attempts.attempt(*twin);
  const std::optional<std::string> own_name = plan.built_in_name_of(own);
  if (own_name && !attempts.has_saved_a_fifth()) attempts.attempt(steady(*own_name));
  if (attempts.is_in_reach(sixth) && !attempts.has_saved_a_fifth())
    attempts.attempt(kSixthOrderPair);
  if (attempts.is_in_reach(fifth) && !attempts.has_saved_a_fifth())
    attempts.attempt(kFifthOrderPair);
}

double calls_per_step(const Record& record) {
  return static_cast<double>(record.calls) / static_cast<double>(record.steps);
}

std::vector<std::string> fixed_step_candidates(const Plan& plan, const Record& own) {
  std::vector<std::string> tables;
  if (const auto twin = twin_of(plan, own)) tables.push_back(*twin);
  // The two pairs take 6 and 10 calls a step. A few more calls than the program's may buy an
  // accuracy that allows longer steps.
  if (calls_per_step(own) > 3.9) tables.emplace_back(kFifthOrderPair);
  if (calls_per_step(own) > 5.9 && own.table.order >= 5) tables.emplace_back(kSixthOrderPair);
  return tables;
}

}  // namespace arkpairs::trial
