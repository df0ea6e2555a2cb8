// The file through which `arkpairs try` sees one run of a program. The command creates it; every
// process and thread of the run maps it and adds to it, so its size is fixed, and nothing is lost
// when a process ends without freeing its integrators.
//
// Threads and processes create integrators in no fixed order. The record therefore never tells one
// integrator from another: it holds sums, over all states that were returned at the same time.
#pragma once

#include <arkode/arkode_butcher.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>

namespace arkpairs {

inline constexpr const char* kRecordVariable = "ARKPAIRS_RECORD";
/// Changes with the layout below.
inline constexpr std::uint64_t kRecordFormat = 0x61726b7061697203;

inline constexpr std::size_t kSketchSize = 128;
inline constexpr std::size_t kSampledTimes = 256;

/// Entries added with pseudo-random signs into a few sums. The distance between two sketches
/// estimates the Euclidean distance between their vectors (a count sketch).
using Sketch = std::array<double, kSketchSize>;

/// One or more states.
struct Summary {
  std::uint64_t states;
  double squares;
  Sketch entries;     ///< The magnitudes of some; of all, if they fit.
  Sketch tolerances;  ///< For those entries; 0 where they are not known.
  Sketch linear;      ///< Signs by an entry's place. The errors of several states may cancel in it.
  std::array<Sketch, 2> folded;  ///< Signs by an entry's value too, coarsely and finely.
};

struct TableIdentity {
  std::uint64_t fingerprint;
  std::array<char, 256> selected_name;  ///< Empty for a table that the program gave ARKODE itself.
};

struct Record {
  // Set by the command.
  std::uint64_t format;
  bool lift_step_limit;  ///< For a reference, which takes more steps than the program allows for.

  std::atomic<bool> locked;
  bool saw_explicit;
  bool saw_implicit;
  bool saw_adaptive_steps;
  bool saw_fixed_steps;
  bool saw_vector_without_array;
  bool saw_several_tables;
  TableIdentity table;

  double recording_seconds;  ///< Of the thread that spent the most on summaries.
  std::int64_t calls;
  std::int64_t calls_before_outputs;  ///< The others led to no state that can be compared.

  // An output is a state at a time that the program chose. Its key is a hash of time and length.
  std::uint64_t outputs;
  std::uint64_t sum_of_keys;
  double last_progress;  ///< The time, negated if it runs backwards.
  std::uint64_t last_key;
  Summary last;
  bool sample_overflowed;
  std::uint64_t sample_size;
  std::array<std::uint64_t, kSampledTimes> keys;  ///< The least ones, and so the same in each run.
  std::array<Summary, kSampledTimes> sample;
};

/// The finaliser of SplitMix64.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

inline std::uint64_t bits_of(double x) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  return bits;
}

inline std::uint64_t table_fingerprint(ARKodeButcherTable table) {
  std::uint64_t hash = 0;
  for (int j = 0; j < table->stages; ++j) {
    hash = scramble(hash + bits_of(static_cast<double>(table->b[j])));
  }
  return hash;
}

}  // namespace arkpairs
