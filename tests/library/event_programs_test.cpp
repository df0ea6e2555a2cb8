// Seeded programs with events, judged by their exact root times: ARKODE alone fails some of them.
#include <random>

#include "library/run.hpp"

using namespace arkpairs;

namespace {

constexpr double kLongestStep = 0.25;
constexpr double kHalfTurn = 3.14159265358979323846;
constexpr double kSameTime = 1e-8;
constexpr std::size_t kSignals = 3;

/// A root function of s, the time since the start. Unless it is an alarm, it takes s from the
/// state.
struct Signal {
  double alarm = 0;  ///< If not 0, the function is s - alarm, and otherwise a wave.
  double half_period = 1;
  double phase = 0;
  double level = 0;
  double scale = 1;
  double silent_until = 0;  ///< It is 0 before.
  double hole_value = 0;    ///< If not 0, it has this value in the first `hole_size` of each unit.
  double hole_size = 0;
  int direction = 0;
  double changed_at = -1;

  double wave(double s) const { return std::sin(kHalfTurn * (s + phase) / half_period) - level; }
  bool in_hole(double s) const { return s - std::floor(s) < hole_size; }

  double value(double s, double clock) const {
    if (alarm != 0) return s - alarm;
    if (s < silent_until) return 0;
    return in_hole(s) ? hole_value : scale * (wave(clock) + 1e-20);
  }

  /// With their directions, a little beyond both ends.
  std::vector<std::pair<double, int>> roots(double from, double to) const {
    if (alarm != 0) return {{alarm, 1}};
    std::vector<std::pair<double, int>> found;
    for (auto k = static_cast<int>((from + phase) / half_period) - 2;
         (k - 2) * half_period < to + phase; ++k) {
      const int rising = k % 2 == 0 ? 1 : -1;
      const double s = (k + rising * std::asin(level) / kHalfTurn) * half_period - phase;
      if (s > silent_until && !in_hole(s)) found.emplace_back(s, rising);
    }
    return found;
  }

  /// From the next root, or from anything else that changes the sign.
  double clearance(double s) const {
    double least = std::min(s - silent_until, std::abs(s - changed_at));
    for (const auto& [root, rising] : roots(s, s)) {
      if (std::abs(root - s) > kSameTime) least = std::min(least, std::abs(root - s));
    }
    if (hole_size > 0) least = std::min({least, s - std::floor(s) - hole_size, std::ceil(s) - s});
    return least;
  }
};

/// The state is a clock for each signal, and an oscillator that sets the steps.
class EventProgram : Solver {
 public:
  explicit EventProgram(unsigned seed)
      : Solver(seed % 2 == 0 ? Stepper::kArk : Stepper::kErk, rhs, this, 0, {0, 0, 0, 0, 1}),
        random_(seed) {
    select(ARKPairsGetPairName(static_cast<int>(seed / 2) % kCataloguePairs));
    ARKPAIRS_CHECKED(*this, SStolerances, 1e-6, 1e-6);
    one_in(2) ? ARKPAIRS_CHECKED(*this, SetFixedStep, sign_ * kLongestStep)
              : ARKPAIRS_CHECKED(*this, SetMaxStep, kLongestStep);
    for (double s = 0; s < 5;) targets_.push_back(s += one_in(2) ? 0.25 : share());
    std::vector<int> directions;
    for (Signal& signal : signals_) directions.push_back((signal = new_signal()).direction);
    ARKPAIRS_CHECKED(*this, RootInit, kSignals, evaluate);
    ARKPAIRS_CHECKED(*this, SetRootDirection, directions.data());
    ARKPAIRS_SHARED(stepper_, SetNoInactiveRootWarn)(memory_);
    const auto callback = random_() % 6;
    if (callback < 2) ARKPAIRS_CHECKED(*this, SetPostprocessStepFn, wrap_a_clock);
#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 7)
    if (callback == 2)
      ARKodeSetPostStepFn(
          memory_, [](double t, N_Vector y, long, void* self) { return wrap_a_clock(t, y, self); });
    if (one_in(2)) ARKodeSetPreRhsFn(memory_, [](double, N_Vector, void*) { return 0; });
#endif
  }

  /// Throws Error at the first fault.
  long play() {
    for (const double target : targets_) {
      while (target - now() > kSameTime) {
        if (stops_) ARKPAIRS_CHECKED(*this, SetStopTime, sign_ * target);
        const bool at_root = advance(target, task_);
        if (changes_levels_ && one_in(3)) change_level();
        if (restarts_ && (at_root || one_in(3))) restart();
      }
      if (looks_back_ && one_in(2)) look_back();
    }
    return required_;
  }

 private:
  static int rhs(double /*t*/, N_Vector y, N_Vector ydot, void* self) {
    N_VConst(static_cast<EventProgram*>(self)->sign_, ydot);
    NV_Ith_S(ydot, 3) = 3 * NV_Ith_S(y, 4);
    NV_Ith_S(ydot, 4) = -3 * NV_Ith_S(y, 3);
    return 0;
  }

  static int evaluate(double t, N_Vector y, double* g, void* self) {
    auto& program = *static_cast<EventProgram*>(self);
    for (std::size_t i = 0; i < kSignals; ++i)
      g[i] = program.signals_[i].value(program.sign_ * t, NV_Ith_S(y, i));
    return ++program.evaluations_ > 50000 ? -1 : 0;  // In place of a hang.
  }

  /// By whole periods, and only in a step in which ARKODE alone has no need to interpolate.
  static int wrap_a_clock(double t, N_Vector y, void* self) {
    const auto& program = *static_cast<EventProgram*>(self);
    const double end = program.sign_ * t;
    const auto in_step = [end](double s) { return std::abs(end - s - 0.125) < 0.13; };
    bool quiet = !program.changes_levels_ && !program.looks_back_ &&
                 std::none_of(program.targets_.begin(), program.targets_.end(), in_step);
    for (const Signal& signal : program.signals_) {
      for (const auto& [s, rising] : signal.roots(end - kLongestStep, end))
        quiet = quiet && !in_step(s);
      quiet = quiet && signal.hole_size == 0 && end - kLongestStep > signal.silent_until;
    }
    if (quiet) NV_Ith_S(y, 0) -= 2 * program.signals_[0].half_period;
    return 0;
  }

  Signal new_signal() {
    Signal signal;
    signal.half_period = kLongestStep * (one_in(2) ? 0.34 + share() : 2 + 4 * share());
    signal.phase = 0.01 + share();
    signal.direction = static_cast<int>(random_() % 3) - 1;
    const auto kind = random_() % 8;
    if (kind < 2) signal.alarm = targets_[random_() % targets_.size()];
    if (kind == 2) signal.scale = 1e-140;
    if (kind == 3) signal.silent_until = 0.1 + share();
    if (kind == 4) signal.hole_size = 0.6 * share();
    signal.hole_value = std::array{std::nan(""), std::nan(""), HUGE_VAL, -HUGE_VAL}[random_() % 4];
    return signal;
  }

  bool advance(double target, int task) {
    const double from = now();
    const bool at_root = evolve(sign_ * target, task) == ARK_ROOT_RETURN;
    std::array<int, kSignals> found{};
    if (at_root) ARKPAIRS_CHECKED(*this, GetRootInfo, found.data());
    require(at_root == (found != decltype(found){}), "a root of no function");
    for (std::size_t i = 0; i < kSignals; ++i) judge(i, from, found[i]);
    frontier_ = std::max(frontier_, now());
    return at_root;
  }

  void judge(std::size_t i, double from, int found) {
    const Signal& signal = signals_[i];
    const bool new_ground = from >= frontier_ && now() >= from;
    // ARKODE takes a level that has jumped across for a root.
    bool real = std::abs(now() - signal.changed_at) < kSameTime;
    for (const auto& [s, rising] : signal.roots(std::min(from, now()), now())) {
      const bool reported = found != 0 && std::abs(s - now()) < kSameTime;
      real = real || (reported && (!new_ground || (found == rising && s != latest_root_[i])));
      if (reported) latest_root_[i] = s;
      const bool passed = s > frontier_ - kSameTime && s < now() - kSameTime;
      if (signal.direction == -rising || signal.clearance(s) < kLongestStep / 3) continue;
      if (in_step_that_ends_a_silence(s)) continue;
      require(!passed || s == latest_root_[i] || s == latest_new_root_[i], "a lost root");
      if (reported && s > frontier_ - kSameTime) latest_new_root_[i] = s, ++required_;
    }
    require(found == 0 || real, "a false root");
  }

  // There a function starts at rest, and the checks at which it has another sign are dropped.
  bool in_step_that_ends_a_silence(double s) const {
    return std::any_of(signals_.begin(), signals_.end(), [s](const Signal& signal) {
      return signal.silent_until > 0 && std::abs(s - signal.silent_until) < kLongestStep;
    });
  }

  void change_level() {
    Signal& signal = signals_[random_() % kSignals];
    signal.level = 1.8 * share() - 0.9;
    signal.changed_at = now();
  }

  // ARKODE alone fails where a function that it has seen leave 0 is 0 again.
  bool all_have_spoken_at(double s) const {
    return std::all_of(signals_.begin(), signals_.end(),
                       [s](const Signal& signal) { return s > signal.silent_until; });
  }

  void restart() {
    if (!all_have_spoken_at(now())) return;
    ARKPAIRS_CHECKED(*this, Reset, t_, y());
    restarted_at_ = now();
  }

  void look_back() {
    double end = 0;
    double step = 0;
    ARKPAIRS_CHECKED(*this, GetCurrentTime, &end);
    ARKPAIRS_CHECKED(*this, GetLastStep, &step);
    const double start = sign_ * (end - step);
    const double target = start + (0.1 + 0.8 * share()) * (now() - start);
    const auto has_hole = [](const Signal& signal) { return signal.hole_size > 0; };
    if (restarted_at_ == now() || sign_ * end - now() < kSameTime || !all_have_spoken_at(start) ||
        std::any_of(signals_.begin(), signals_.end(), has_hole)) {
      return;
    }
    while (advance(target, ARK_NORMAL)) {
    }
  }

  void require(bool holds, const std::string& fault) const {
    if (!holds) throw Error(fault + " at " + std::to_string(now()));
  }
  double now() const { return sign_ * t_; }
  bool one_in(unsigned count) { return random_() % count == 0; }
  double share() { return static_cast<double>(1 + random_() % 9972) / 9973; }

  std::mt19937 random_;
  const double sign_ = one_in(3) ? -1 : 1;
  const int task_ = one_in(3) ? ARK_ONE_STEP : ARK_NORMAL;
  const bool stops_ = one_in(2);
  const bool restarts_ = one_in(2);
  const bool changes_levels_ = one_in(2);
  const bool looks_back_ = !changes_levels_ && one_in(2);
  State targets_;
  std::array<Signal, kSignals> signals_;

  double frontier_ = 0;
  double restarted_at_ = -1;
  std::array<double, kSignals> latest_root_{};
  std::array<double, kSignals> latest_new_root_{};
  long evaluations_ = 0;
  long required_ = 0;
};

}  // namespace

BOOST_AUTO_TEST_CASE(no_root_is_false_and_none_is_lost_that_is_a_third_of_a_step_from_the_next) {
  const unsigned seeds = seeds_per_pair() * static_cast<unsigned>(kCataloguePairs);
  long roots = 0;
  for (unsigned seed = 0; seed < seeds; ++seed) {
    try {
      roots += EventProgram(seed).play();
    } catch (const Error& error) {
      BOOST_ERROR("seed " << seed << ": " << error.what());
    }
  }
  BOOST_TEST_MESSAGE(seeds << " programs, " << roots << " roots");
  BOOST_TEST(roots > 10 * seeds);
}
