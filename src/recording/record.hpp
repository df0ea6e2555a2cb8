// The file through which `arkpairs try` sees one run of a program. The command creates it; every
// process and thread of the run maps it and adds to it, so its size is fixed, and nothing is lost
// when a process ends without freeing its integrators.
//
// Threads and processes create integrators in no fixed order. The record therefore holds sums,
// over all states that were returned at the same time.
// Where the times differ from run to run, the reference is run again and asked for them.
#pragma once

#include <arkode/arkode_butcher.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>

namespace arkpairs {

inline constexpr const char* kRecordVariable = "ARKPAIRS_RECORD";
/// Changes with the layout below.
inline constexpr std::uint64_t kRecordFormat = 0x61726b7061697206;

inline constexpr std::size_t kSketchSize = 128;
inline constexpr std::size_t kSampledTimes = 256;

/// Entries added with pseudo-random signs into a few sums. The distance between two sketches
/// estimates the Euclidean distance between their vectors (a count sketch).
using Sketch = std::array<double, kSketchSize>;

/// Signs by an entry's value as well as its place, so that the errors of several states do not
/// cancel. Those of states that lie within one fold still add up.
struct FoldedSketch {
  Sketch sums;
  std::array<std::int32_t, kSketchSize> signs;  ///< They add up likewise, and so show by how much.
};

/// One or more states.
struct Summary {
  std::uint64_t states;
  double squares;
  double nonzero_entries;
  Sketch entries;     ///< The magnitudes of some; of all, if they fit.
  Sketch tolerances;  ///< For those entries; 0 where they are not known.
  Sketch linear;      ///< Signs by an entry's place. The errors of several states may cancel in it.
  std::array<FoldedSketch, 4> folded;  ///< From coarse to fine.
};

/// What a program can look at. Each is judged by itself, as their errors may differ by far.
enum Kind : std::size_t {
  kOutput,      ///< From Evolve, at a time that the program chose or after a fixed step.
  kQuery,       ///< From GetDky.
  kDerivative,  ///< From GetDky.
  kStepEnd,     ///< From Evolve, after a single adaptive step.
  kStop,        ///< A step end at a stop time.
  kEventState,
  kEventTime,
  kKindCount
};

struct Point {
  std::uint64_t key;  ///< A hash of the time, or of an event's number, and of the length.
  double time;
  int derivative;
  std::size_t length;  ///< 0 for a vector without an array.
  /// Counts the new integrators and the returns to an earlier time in a process. With one thread,
  /// it helps to tell similar integrators apart.
  std::uint64_t problem;
};

/// Asks a reference run for its state at a point of another run.
struct Question {
  std::uint64_t states;  ///< If there are several, they are those of ranks, and answers are added.
  Sketch linear;         ///< If there is one, the integrator that comes nearest to this answers.
  double nearest;        ///< Squared, as is the next.
  double next_nearest;
};

struct Buckets {
  static constexpr std::size_t kCount = 1 << 15;
  std::array<double, kCount> sums;
  std::array<std::int32_t, kCount> counts;
};

/// The entries of many short states, spread over so many buckets that the worst error shows.
struct Crowd {
  Buckets by_problem;  ///< Exact, if each run solves them in the same order.
  Buckets by_value;    ///< Folded. It holds in any order, but cannot tell equal states apart.
  std::uint64_t last_problem;
};

/// All states of one kind that one problem has returned, as one long vector.
struct Trajectory {
  std::uint64_t states;
  std::uint64_t sum_of_keys;
  double squares;
  Sketch linear;
};

/// The problems of a process beyond this many get no Trajectory.
inline constexpr std::size_t kMostTrajectories = 512;

/// All of one kind. The first slot holds the last point. The others hold the points with the least
/// keys, which are the same in all runs that have the same points.
struct Series {
  static constexpr std::size_t kSlots = 1 + kSampledTimes;

  std::uint64_t count;
  std::uint64_t sum_of_keys;
  double sum_of_times;  ///< Of their magnitudes. Unlike the keys, it moves little with rounding.
  double last_progress;
  std::size_t size;
  bool asked;  ///< The command has set the points, and the summaries are the answers.
  std::array<Point, kSlots> points;
  std::array<Summary, kSlots> summaries;
  std::array<Question, kSlots> questions;
  bool crowded;
  Crowd crowd;                                             ///< Of the last point, if `crowded`.
  std::array<Trajectory, kMostTrajectories> trajectories;  ///< By Point::problem less 1.
};

struct TableIdentity {
  std::uint64_t fingerprint;
  int order;
  std::array<char, 256> selected_name;  ///< Empty for a table that the program gave ARKODE itself.
};

/// How far the run went. Progress is the time, negated if it runs backwards.
struct Span {
  bool known;
  bool backwards;
  double start;
  double end;
  double last_stride;  ///< Between the last two returns from Evolve.
  double last_event;

  /// From a progress to its time, and back.
  double directed(double x) const { return backwards ? -x : x; }
};

/// The least and the greatest of some positive numbers.
struct Range {
  bool known;
  double least;
  double greatest;
};

struct Record {
  // Set by the command.
  std::uint64_t format;
  bool lift_step_limit;  ///< For a reference, which takes more steps than the program allows for.
  /// The last stride of the run that asks, which has overshot the program's end by more than a
  /// reference would. Single steps that end in it go on to its end.
  double run_on_from;
  double run_on_to;
  double run_on_after;  ///< A step that starts earlier may hold a time that the program wants.

  std::atomic<bool> locked;
  bool saw_explicit;
  bool saw_implicit;
  bool saw_implicit_steps;
  bool saw_adaptive_steps;
  bool saw_fixed_steps;
  bool saw_serial_vector;
  bool saw_vector_without_array;
  bool saw_several_tables;
  bool saw_inner_integrator;
  bool saw_ssp_table;
  TableIdentity table;

  // Each of the thread that spent the most.
  double evolve_seconds;  ///< Processor time, which a busy machine does not stretch.
  double recording_seconds;

  // What the problems ask for. Each problem adds one number to one of these, at its first state.
  Range sizes_in_tolerances;  ///< ARKODE's weighted norm of the state, which is near 1 / rtol.
  Range fixed_steps;

  std::uint64_t problems;  ///< The most that any process has numbered.
  std::int64_t threads;
  std::int64_t steps;
  std::int64_t calls;
  std::int64_t calls_before_states;  ///< The others led to no state that can be compared.
  Span span;
  std::array<Series, kKindCount> series;
};

inline double squared_distance(const Sketch& x, const Sketch& y) {
  double sum = 0;
  for (std::size_t j = 0; j < kSketchSize; ++j) sum += (x[j] - y[j]) * (x[j] - y[j]);
  return sum;
}

/// The finaliser of SplitMix64.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// In Crowd::by_problem.
constexpr std::size_t bucket_of(std::uint64_t problem, std::size_t entry) {
  return (scramble(entry) + problem) % Buckets::kCount;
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
