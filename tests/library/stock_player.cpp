// Plays random_play.hpp in a process that has no arkpairs. It reads the first and the last seed and
// then tables from its input, and writes for each seed the number of events and the events.
#include <iostream>

#include "library/random_play.hpp"

int main() try {
  using namespace arkpairs;
  unsigned seed = 0;
  unsigned last_seed = 0;
  std::cin >> seed >> last_seed;
  std::vector<PlayedTable> tables;
  for (int stages = 0; std::cin >> stages;) {
    ButcherTable table(ARKodeButcherTable_Alloc(stages, 1));
    std::cin >> table->q >> table->p;
    for (int i = 0; i < stages; ++i) {
      std::cin >> table->c[i] >> table->b[i] >> table->d[i];
      for (int j = 0; j < stages; ++j) std::cin >> table->A[i][j];
    }
    tables.push_back({"", std::move(table)});
  }
  std::cout.precision(17);
  for (; seed <= last_seed; ++seed) {
    const std::vector<Event> events = RandomPlay::trace(seed, tables, true);
    std::cout << events.size() << '\n';
    for (const Event& event : events)
      std::cout << event.kind << ' ' << event.t << ' ' << event.value << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
