#include <set>

#include "library/random_play.hpp"
#include "library/run.hpp"

using namespace arkpairs;

namespace {

std::vector<std::vector<Event>> traces_without_arkpairs(unsigned first_seed, unsigned seeds,
                                                        const std::vector<PlayedTable>& tables) {
  std::ostringstream input;
  input.precision(17);
  input << first_seed << ' ' << first_seed + seeds - 1;
  for (const auto& [name, table] : tables) {
    input << '\n' << table->stages << ' ' << table->q << ' ' << table->p;
    for (int i = 0; i < table->stages; ++i) {
      input << '\n' << table->c[i] << ' ' << table->b[i] << ' ' << table->d[i];
      for (int j = 0; j < table->stages; ++j) input << ' ' << table->A[i][j];
    }
  }
  const ScratchDirectory scratch;
  const std::string command = ARKPAIRS_STOCK_PLAYER " <" + scratch.write("in", input.str()) + " >" +
                              scratch.path("out") + " 2>" + scratch.path("errors");
  const int status = std::system(command.c_str());
  BOOST_TEST_REQUIRE(status == 0, file_text(scratch.path("errors")));

  std::ifstream output(scratch.path("out"));
  std::vector<std::vector<Event>> traces;
  for (std::size_t count = 0; output >> count;) {
    for (Event& event : traces.emplace_back(count)) {
      int kind = 0;
      output >> kind >> event.t >> event.value;
      event.kind = static_cast<Event::Kind>(kind);
    }
  }
  BOOST_TEST_REQUIRE(traces.size() == seeds);
  return traces;
}

/// Empty if the pair's event is as good as that by hand.
std::string fault_in(const Event& ours, const Event& by_hand) {
  // An error estimate near round-off makes the next step's size differ, and the state with it.
  const double shift = std::abs(ours.t - by_hand.t);
  const double gap = shift > (ours.adaptive ? 1e-4 : 0)
                         ? INFINITY
                         : std::max(0.0, max_gap({ours.value}, {by_hand.value}) - 10 * shift);
  const double round_off = ours.adaptive ? 1e-6 : 1e-12;
  if (ours.kind != by_hand.kind) return "another course";
  switch (ours.kind) {
    case Event::kStepEnd:
      return gap <= round_off ? "" : "another step end";
    case Event::kOutput:
      return gap <= (ours.adaptive ? 5e-6 : 1e-7) ? "" : "a wrong output";
    case Event::kAccumulatedError:
      return gap <= 1e-3 * by_hand.value ? "" : "another error estimate";
    case Event::kFlag:
      return gap == 0 ? "" : "another flag";
    case Event::kPastStopTime:
      return ours.value <= by_hand.value + 1e-4 * ours.adaptive ? "" : "a call past the stop time";
    case Event::kTableMoved:
      return ours.value == 0 ? "" : "a table that has moved";
    default:
      return ours.value <= by_hand.value ? "" : "more calls";
  }
}

}  // namespace

BOOST_AUTO_TEST_CASE(random_programs_run_as_in_a_process_without_arkpairs) {
  const unsigned seeds = seeds_per_pair();
  for (int pair = 0; pair < kCataloguePairs; ++pair) {
    std::vector<PlayedTable> tables;
    for (const char* name : {ARKPairsGetPairName(pair), "STEPANOV_AP"}) {
      ButcherTable table = table_as_selected(name);
      if (tables.empty() || table->stages == tables[0].coefficients->stages)
        tables.push_back({name, std::move(table)});
    }
    unsigned seed = static_cast<unsigned>(pair) * seeds;
    for (const std::vector<Event>& stock : traces_without_arkpairs(seed, seeds, tables)) {
      BOOST_TEST_CONTEXT(tables[0].name << ", seed " << seed) {
        BOOST_TEST((RandomPlay::trace(seed, tables, true) == stock),
                   "without a pair, all is as it was");
        const std::vector<Event> ours = RandomPlay::trace(seed, tables, false);
        BOOST_TEST(ours.size() == stock.size());
        std::set<std::string> faults{""};
        for (std::size_t i = 0; i < std::min(ours.size(), stock.size()); ++i) {
          const std::string fault = fault_in(ours[i], stock[i]);
          if (faults.insert(fault).second)
            BOOST_ERROR(fault << " at event " << i << ": off by "
                              << ours[i].value - stock[i].value);
        }
      }
      ++seed;
    }
  }
}
