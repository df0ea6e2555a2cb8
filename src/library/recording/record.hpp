// The file through which `arkpairs try` sees one run of a program. The command creates it; every
// process and thread of the run maps it and adds to it, so its size is fixed, and nothing is lost
// when a process ends without freeing its integrators. Every member starts as zero bytes.
//
// Threads and processes create integrators in no fixed order. The record therefore holds sums
// over all states that were returned at the same time.
//
// Errors are distances from a reference run, which is far more accurate. Where the times differ
// from run to run, the command runs the reference again and asks it for its states at those times.
//
// Two words have a meaning of their own here:
// - A problem is one integration. A new one begins with each new integrator, and whenever an
//   integrator is set back to before its last step. Each process numbers its problems from 1.
// - Progress is the time, negated if the integration runs backwards, so that it always grows.
#pragma once

#include <arkode/arkode_butcher.h>

#include <array>
#include <atomic>
#include <cstdint>
#include <cstring>

namespace arkpairs {

inline constexpr const char* kRecordVariable = "ARKPAIRS_RECORD";
/// The first bytes of the file. Raise this number whenever the layout of Record changes.
inline constexpr std::uint64_t kRecordFormat = 0x61726b7061697207;

inline constexpr std::size_t kSketchSize = 128;
inline constexpr std::size_t kSampledTimes = 256;

/// A vector's entries, added with pseudo-random signs into a few sums. The distance between two
/// sketches estimates the Euclidean distance between their vectors (a count sketch).
using Sketch = std::array<double, kSketchSize>;

/// A sketch whose signs depend on an entry's value as well as on its place, so that the errors of
/// several states do not cancel in their sum. A fold is an interval of values with one sign.
struct FoldedSketch {
  Sketch sums;
  /// The sums of the signs alone. States that lie within one fold share a sign, so these show how
  /// many states have added up.
  std::array<std::int32_t, kSketchSize> signs;
};

/// What is kept of one state, or the sum of that over several states.
struct Summary {
  std::uint64_t states;
  double squares;  ///< The sum of the squares of all entries.
  double nonzero_entries;
  Sketch entries;     ///< The magnitudes of a sample of the entries, or of all if they fit.
  Sketch tolerances;  ///< ARKODE's tolerance for each sampled entry, or 0 with fixed steps.
  /// Its signs depend on an entry's place alone, so the errors of several states may cancel in it.
  Sketch linear;
  std::array<FoldedSketch, 4> folded;  ///< The folds get narrower from the first to the last.
};

/// What a program can look at. Each kind is judged by itself, as their errors may differ by far.
enum Kind : std::size_t {
  kOutput,      ///< A state from Evolve, at a time that the program chose or after a fixed step.
  kQuery,       ///< A state from GetDky.
  kDerivative,  ///< A derivative from GetDky.
  kStepEnd,     ///< A state from Evolve, after a single adaptive step.
  kStop,        ///< A step end at a stop time. It counts as a kStepEnd too.
  kEventState,  ///< A state from Evolve, at a root.
  kEventTime,   ///< The time of a root, taken as a state with one entry.
  kKindCount
};

/// The value of Point::problem where the numbers of two runs cannot be compared.
inline constexpr std::uint64_t kUnnumberedProblem = 0;

/// Where a state was seen.
struct Point {
  /// A hash of the length and of the time, or for an event of its number. States of two runs are
  /// compared if their keys are equal.
  std::uint64_t key;
  double time;
  int derivative;
  std::size_t length;  ///< It is 0 for a vector without an array.
  std::uint64_t problem;
};

/// Asks a reference run for its state at a point of another run. Several of the reference's
/// integrators may pass that time, and each offers an answer.
struct Question {
  /// How many states the other run had at the point. Several are taken for the parts of one state
  /// on several ranks, and the answers are added.
  std::uint64_t states;
  Sketch linear;        ///< The other run's sketch. For a single state, the nearest answer is kept.
  double nearest;       ///< The squared distance of the answer that is kept.
  double next_nearest;  ///< The squared distance of the best answer that was turned down.
};

struct Buckets {
  static constexpr std::size_t kCount = 1 << 15;
  std::array<double, kCount> sums;
  std::array<std::int32_t, kCount> counts;
};

/// The final states of many small problems that end at the same time. Their entries are spread
/// over so many buckets that the worst error shows, which it would not in a Summary.
struct Crowd {
  /// The bucket follows from the problem's number, so runs must solve them in the same order.
  Buckets by_problem;
  /// The bucket follows from the entry's fold. That holds in any order, but merges equal states.
  Buckets by_value;
  std::uint64_t last_problem;
};

/// All states of one kind that one problem has returned, taken as one long vector.
struct Trajectory {
  std::uint64_t states;
  std::uint64_t sum_of_keys;
  double squares;
  Sketch linear;
  // These are of the latest state alone.
  double last_squares;
  Sketch last_linear;
};

/// The problems of a process beyond this many get no Trajectory.
inline constexpr std::size_t kMostTrajectories = 512;

/// What is kept of all states of one kind. One slot holds the last point. The others hold a
/// sample: the points with the least keys, which are the same in all runs with the same points.
struct Series {
  static constexpr std::size_t kLastPoint = 0;
  static constexpr std::size_t kFirstSample = 1;
  static constexpr std::size_t kSlots = kFirstSample + kSampledTimes;

  // These three cover every state, whether or not it is in the sample.
  std::uint64_t count;
  std::uint64_t sum_of_keys;
  double sum_of_times;  ///< It adds their magnitudes, and unlike the keys moves little by rounding.

  double last_progress;  ///< The progress of the last point, or for an event its number.
  std::size_t size;      ///< How many slots are in use.
  /// The command has set the points and the questions, and the summaries are the answers.
  bool asked;
  std::array<Point, kSlots> points;
  std::array<Summary, kSlots> summaries;
  std::array<Question, kSlots> questions;
  bool has_crowd;  ///< Several short states share the last point, and `crowd` holds them.
  Crowd crowd;
  std::array<Trajectory, kMostTrajectories> trajectories;  ///< Problem 1 has the first.

  const Point& last_point() const { return points[kLastPoint]; }
  const Summary& last_summary() const { return summaries[kLastPoint]; }
};

struct TableIdentity {
  std::uint64_t fingerprint;  ///< It stays 0 until an integrator has taken a step.
  int order;
  /// The name that arkpairs selected. It is empty for a table that the program gave ARKODE itself.
  std::array<char, 256> selected_name;
};

/// How far the run went, in units of progress.
struct Span {
  bool known;  ///< Evolve has returned a state, and has set the other members.
  bool backwards;
  double start;
  double end;
  double last_stride;  ///< The length of the call of Evolve that reached `end`.
  double last_event;   ///< Minus infinity if there was no event.

  double time_at(double progress) const { return backwards ? -progress : progress; }
};

/// The least and the greatest of some positive numbers.
struct Range {
  bool known;
  double least;
  double greatest;
};

/// A loop of single steps passes the program's end by a part of its last step. A reference takes
/// shorter steps, and would stop before it reached the last point that it is asked for. So within
/// the asking run's last step, its Evolve does not return before that step's end.
struct Overshoot {
  double from;  ///< The progress at which the asking run's last step starts.
  double to;    ///< The progress at which that step ends. There is no overshoot if they are equal.
  /// A call of Evolve that starts earlier returns as usual, as the program wants a state there.
  double not_before;
};

struct Record {
  // The command sets these before the run.
  std::uint64_t format;
  bool lift_step_limit;  ///< A reference takes more steps than the program allows for.
  Overshoot overshoot;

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
  TableIdentity table;  ///< The first table that took a step.

  // Each of these two is the total of the thread that spent the most.
  double evolve_seconds;  ///< This is processor time, which a busy machine does not stretch.
  double recording_seconds;

  // The accuracy that the problems ask for. Each adds a number to one range, at its first state.
  Range sizes_in_tolerances;  ///< ARKODE's weighted norm of the state, which is near 1 / rtol.
  Range fixed_steps;

  std::uint64_t problems;  ///< The most that any process has numbered.
  std::int64_t threads;    ///< How many threads, over all processes, have called Evolve.
  std::int64_t steps;
  std::int64_t calls;                ///< The calls that reached the program's right-hand side.
  std::int64_t calls_before_states;  ///< Those calls that led to a state that can be compared.
  Span span;
  std::array<Series, kKindCount> series;
};

inline double squared_distance(const Sketch& x, const Sketch& y) {
  double sum = 0;
  for (std::size_t j = 0; j < kSketchSize; ++j) sum += (x[j] - y[j]) * (x[j] - y[j]);
  return sum;
}

/// A hash of 64 bits: the finaliser of SplitMix64.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

/// The place of a problem's entry in Crowd::by_problem.
constexpr std::size_t bucket_of(std::uint64_t problem, std::size_t entry) {
  return (scramble(entry) + problem) % Buckets::kCount;
}

inline std::uint64_t bits_of(double x) {
  std::uint64_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  return bits;
}

/// A hash of the weights, which tells tables apart.
inline std::uint64_t table_fingerprint(ARKodeButcherTable table) {
  std::uint64_t hash = 0;
  for (int j = 0; j < table->stages; ++j) {
    hash = scramble(hash + bits_of(static_cast<double>(table->b[j])));
  }
  return hash;
}

}  // namespace arkpairs
