#include "comparison/rough.hpp"

#include <cmath>
#include <limits>
#include <numeric>
#include <random>

#include "tools/support/solver.hpp"

namespace arkpairs {
namespace {

constexpr double kFailed = std::numeric_limits<double>::infinity();
constexpr int kPositions = 400;

/// One integration. Once it has failed, its state and its calls are infinite.
class RoughRun {
 public:
  using Rhs = std::function<void(sunrealtype t, const sunrealtype* y, sunrealtype* ydot)>;

  RoughRun(const RoughSetting& setting, Rhs rhs, const std::vector<double>& start, double t0 = 0,
           double absolute_share = 1)
      : rhs_(std::move(rhs)),
        solver_(setting.stepper, count_and_call, this, t0, State(start.begin(), start.end())) {
    solver_.select(setting.table);
    ARKPAIRS_CHECKED(solver_, SStolerances, setting.tolerance, absolute_share * setting.tolerance);
    ARKPAIRS_CHECKED(solver_, SetMaxErrTestFails, 30);
    ARKPAIRS_CHECKED(solver_, SetMaxHnilWarns, -1);
  }

  /// Gives the solution at `t` by dense output.
  RoughRun& advance(double t) {
    try {
      if (!failed_) solver_.evolve(t);
    } catch (const Error&) {
      failed_ = true;  // ARKODE has said why.
    }
    return *this;
  }

  /// Ends a step at `t`, so that no interpolant has a part in the result.
  RoughRun& finish(double t) {
    ARKPAIRS_CHECKED(solver_, SetStopTime, t);
    return advance(t);
  }

  /// Makes an event of y[0] = level. A direction of -1 leaves out those on the way up.
  void watch(double level, int direction) {
    level_ = static_cast<sunrealtype>(level);
    ARKPAIRS_CHECKED(solver_, RootInit, 1, [](sunrealtype, N_Vector y, sunrealtype* g, void* self) {
      return g[0] = NV_Ith_S(y, 0) - static_cast<RoughRun*>(self)->level_, 0;
    });
    ARKPAIRS_CHECKED(solver_, SetRootDirection, &direction);
  }

  bool finds_event_before(double t) {
    return !advance(t).failed_ && solver_.time() < static_cast<sunrealtype>(t);
  }

  void restart(const State& values) {
    std::copy(values.begin(), values.end(), NV_DATA_S(solver_.y()));
    ARKPAIRS_CHECKED(solver_, Reset, solver_.time(), solver_.y());
  }

  double time() const { return static_cast<double>(solver_.time()); }
  bool failed() const { return failed_; }
  double y(int i = 0) const { return unless_failed(NV_Ith_S(solver_.y(), i)); }
  double calls() const { return unless_failed(static_cast<double>(calls_)); }

 private:
  double unless_failed(double value) const {
    if (failed_) return kFailed;
    return value;
  }

  static int count_and_call(sunrealtype t, N_Vector y, N_Vector ydot, void* self) {
    constexpr long kCallLimit = 2000000;
    auto& run = *static_cast<RoughRun*>(self);
    run.rhs_(t, NV_DATA_S(y), NV_DATA_S(ydot));
    return ++run.calls_ > kCallLimit ? -1 : 0;
  }

  Rhs rhs_;
  sunrealtype level_ = 0;
  long calls_ = 0;
  bool failed_ = false;
  Solver solver_;
};

/// y' = force(t) - y
template <class Force>
RoughRun::Rhs relaxing_to(Force force) {
  return [force](auto t, const auto* y, auto* ydot) { ydot[0] = force(t) - y[0]; };
}

double percentile(std::vector<double> values, std::size_t percent) {
  std::sort(values.begin(), values.end());
  return values[values.size() * percent / 100];
}

/// Something in the force that ARKODE is not told of, as a function of the time since it happened.
struct Event {
  double (*force)(double since);
  double (*response)(double since);  ///< What it has added to y, well afterwards.
};

constexpr double kPulseWidth = 0.1;
constexpr Event kPulse{
    [](double since) { return std::exp(-std::pow(since / kPulseWidth, 2)) / kPulseWidth; },
    [](double since) {
      return std::sqrt(std::acos(-1.0)) * std::exp(kPulseWidth * kPulseWidth / 4 - since);
    }};
constexpr Event kJump{[](double since) { return since > 0 ? 1.0 : 0.0; },
                      [](double since) { return -std::expm1(-since); }};
constexpr Event kKink{[](double since) { return std::max(since, 0.0); },
                      [](double since) { return since + std::expm1(-since); }};

constexpr double kEventsEnd = 5;

double event_time(int position) { return 2 + 2 * (position + 0.5) / kPositions; }

double error_across(const Event& event, double when, const RoughSetting& setting) {
  RoughRun run(setting, relaxing_to([&](double t) { return event.force(t - when); }), {1});
  return std::abs(run.finish(kEventsEnd).y() - std::exp(-kEventsEnd) -
                  event.response(kEventsEnd - when));
}

double pulses_lost(const RoughSetting& setting) {
  int lost = 0;
  for (int i = 0; i < kPositions; ++i) {
    const double when = event_time(i);
    lost += error_across(kPulse, when, setting) > kPulse.response(kEventsEnd - when) / 2 ? 1 : 0;
  }
  return lost;
}

template <const Event& kEvent>
double high_error_across(const RoughSetting& setting) {
  std::vector<double> errors(kPositions);
  for (int i = 0; i < kPositions; ++i) errors[i] = error_across(kEvent, event_time(i), setting);
  return percentile(errors, 98) / setting.tolerance;
}

double error_with_scattered_data(const RoughSetting& setting) {
  constexpr int kSets = 40;
  constexpr std::size_t kIntervals = 2000;
  constexpr double kSpacing = 0.005;
  std::mt19937 random(1);
  double squares = 0;
  for (int set = 0; set < kSets; ++set) {
    std::vector<double> data(kIntervals + 1);
    for (std::size_t i = 0; i <= kIntervals; ++i) {
      const double uniform = static_cast<double>(random()) / 4294967296.0;
      data[i] = std::cos(kSpacing * static_cast<double>(i)) + 0.2 * (uniform - 0.5);
    }
    double exact = 0;
    for (std::size_t i = 0; i < kIntervals; ++i) {
      exact += (data[i] - exact) * kJump.response(kSpacing) +
               (data[i + 1] - data[i]) / kSpacing * kKink.response(kSpacing);
    }
    const auto interpolated = [&](double t) {
      const double place = std::clamp(t / kSpacing, 0.0, kIntervals - 1e-9);
      const auto i = static_cast<std::size_t>(place);
      return data[i] + (place - std::floor(place)) * (data[i + 1] - data[i]);
    };
    RoughRun run(setting, relaxing_to(interpolated), {0});
    squares += std::pow(run.finish(kIntervals * kSpacing).y() - exact, 2);
  }
  return std::sqrt(squares / kSets) / setting.tolerance;
}

double calls_with_late_clock(const RoughSetting& setting) {
  constexpr double kStart = 1.7e9;
  RoughRun run(setting, relaxing_to([](double t) { return std::cos(t - kStart); }), {0.5}, kStart);
  return run.finish(kStart + 32).calls();
}

double calls_with_float_slopes(const RoughSetting& setting) {
  const auto van_der_pol = [](auto, const auto* y, auto* ydot) {
    // Volatile, since optimisers have been known to drop a round trip through float.
    const volatile auto speed = static_cast<float>(y[1]);
    const volatile auto pull = static_cast<float>((1 - y[0] * y[0]) * y[1] - y[0]);
    ydot[0] = speed;
    ydot[1] = pull;
  };
  return RoughRun(setting, van_der_pol, {2, 0}).finish(20).calls();
}

double calls_at_stability_limit(const RoughSetting& setting) {
  constexpr int kCells = 30;
  const auto heat = [](auto t, const auto* y, auto* ydot) {
    for (int i = 0; i < kCells; ++i) {
      const auto left = i > 0 ? y[i - 1] : std::sin(t);
      ydot[i] = kCells * kCells * (left - 2 * y[i] + (i + 1 < kCells ? y[i + 1] : 0));
    }
  };
  return RoughRun(setting, heat, std::vector<double>(kCells, 0.0)).finish(2).calls();
}

/// Prothero and Robinson's problem. The steps settle at the stability limit, where only the
/// estimate holds the stiff part down.
double error_at_stability_limit(const RoughSetting& setting) {
  std::vector<double> errors;
  for (int rate = 200; rate < 400; rate += 20) {
    const auto stiff = [rate](auto t, const auto* y, auto* ydot) {
      ydot[0] = rate * (std::cos(t) - y[0]) - std::sin(t);
    };
    RoughRun run(setting, stiff, {1});
    for (int i = 1; i <= 200; ++i)
      errors.push_back(std::abs(run.advance(0.05 * i).y() - std::cos(0.05 * i)));
  }
  return percentile(errors, 98) / setting.tolerance;
}

double energy_drift(const RoughSetting& setting) {
  const auto double_well = [](auto, const auto* y, auto* ydot) {
    ydot[0] = y[1];
    ydot[1] = y[0] * (1 - y[0] * y[0]);
  };
  const auto energy = [](double q, double p) { return p * p / 2 + std::pow(q * q - 1, 2) / 4; };
  std::vector<double> drifts;
  for (int i = 0; i < 20; ++i) {
    const double speed = 1.5 + i / 20.0;
    RoughRun run(setting, double_well, {0, speed});
    run.finish(500);
    drifts.push_back(std::abs(energy(run.y(0), run.y(1)) / energy(0, speed) - 1));
  }
  return percentile(drifts, 50);
}

double epidemics_with_negative_output(const RoughSetting& setting) {
  int negative = 0;
  for (int i = 0; i < 100; ++i) {
    const auto epidemic = [rate = 0.2 + i / 50.0](auto, const auto* y, auto* ydot) {
      ydot[0] = -rate * y[0] * y[1];
      ydot[1] = (rate * y[0] - 0.08) * y[1];
    };
    RoughRun run(setting, epidemic, {0.999, 0.001}, 0, 1e-3);
    double least = 0;
    for (int day = 5; day <= 1000; day += 5) {
      run.advance(day);
      least = std::min({least, run.y(0), run.y(1)});
    }
    negative += least < 0 || run.failed() ? 1 : 0;
  }
  return negative;
}

/// Evenly spread over 0 to 1, and differently for each irrational `stride`.
double spread(int i, double stride) { return std::fmod((i + 1) * std::sqrt(stride), 1.0); }

/// On a parabola the estimate is mere round-off, and nothing else bounds the step.
double error_of_bounces(const RoughSetting& setting) {
  constexpr double kGravity = 9.81;
  const auto fall = [](auto, const auto* y, auto* ydot) {
    ydot[0] = y[1];
    ydot[1] = -kGravity;
  };
  std::vector<double> errors(50, 0.0);
  for (int i = 0; i < 50; ++i) {
    const double height = 1 + 49 * spread(i, 2);
    const double kept = 0.7 + 0.25 * spread(i, 3);
    RoughRun run(setting, fall, {height, 0});
    run.watch(0, -1);
    double speed = std::sqrt(2 * kGravity * height);
    double exact = speed / kGravity;
    for (int bounce = 0; bounce < 15; ++bounce) {
      if (!run.finds_event_before(200)) {
        errors[i] = kFailed;
        break;
      }
      errors[i] = std::max(errors[i], std::abs(run.time() - exact));
      speed *= kept;
      exact += 2 * speed / kGravity;
      // From exactly 0, ARKODE 6.7 to 7.1 lose every ball with their own tables.
      run.restart({kRoundoff * kRoundoff, static_cast<sunrealtype>(-kept * run.y(1))});
    }
  }
  return percentile(errors, 50) / setting.tolerance;
}

double crossings_missed(const RoughSetting& setting) {
  const double pi = std::acos(-1.0);
  int missed = 0;
  for (int i = 0; i < 25; ++i) {
    const double rate = 0.5 + 2 * spread(i, 2);
    const double phase = 2 + 2 * spread(i, 3);
    const auto swing = [rate](auto, const auto* y, auto* ydot) {
      ydot[0] = y[1];
      ydot[1] = -rate * rate * y[0];
    };
    RoughRun run(setting, swing, {std::cos(phase), -rate * std::sin(phase)});
    run.watch(0.97, 0);
    int found = 0;
    while (run.finds_event_before((41 * pi - phase) / rate)) ++found;
    missed += std::abs(40 - found);
  }
  return missed;
}

}  // namespace

double RoughMeasure::summarise(const std::vector<double>& by_tolerance) const {
  if (unit == Unit::kRuns) return std::accumulate(by_tolerance.begin(), by_tolerance.end(), 0.0);
  double logs = 0;
  for (const double value : by_tolerance) logs += std::log(value);
  return std::exp(logs / static_cast<double>(by_tolerance.size()));
}

const std::vector<RoughMeasure>& rough_measures() {
  using Unit = RoughMeasure::Unit;
  const std::vector<double> loose{1e-3, 1e-4, 1e-5, 1e-6};
  const std::vector<double> tight{1e-8, 1e-9, 1e-10};
  // clang-format off
  static const std::vector<RoughMeasure> measures{
      {"lost", Unit::kRuns, "of 400 smooth pulses, those of which half or more is lost",
       {1e-3, 3e-4, 1e-4}, pulses_lost},
      {"pulse", Unit::kTolerances, "98th percentile of the error across those pulses",
       loose, high_error_across<kPulse>},
      {"jump", Unit::kTolerances, "the same across a jump in f", loose, high_error_across<kJump>},
      {"kink", Unit::kTolerances, "the same across a kink in f", loose, high_error_across<kKink>},
      {"data", Unit::kTolerances, "rms error with a force interpolated from scattered data",
       {1e-3, 1e-4}, error_with_scattered_data},
      {"clock", Unit::kCalls, "calls on a smooth problem that starts at t = 1.7e9",
       tight, calls_with_late_clock},
      {"float", Unit::kCalls, "calls with f rounded to float", tight, calls_with_float_slopes},
      {"stiff", Unit::kCalls, "calls on the heat equation, where stability limits the step",
       {1e-3, 1e-6}, calls_at_stability_limit},
      {"limit", Unit::kTolerances, "98th percentile of the error at outputs, at the stability limit",
       loose, error_at_stability_limit},
      {"drift", Unit::kRelative, "median relative change of an oscillator's energy",
       {1e-3}, energy_drift},
      {"negative", Unit::kRuns, "of 100 dying epidemics, those with a negative output",
       {1e-6}, epidemics_with_negative_output},
      {"ball", Unit::kTolerances, "median error in the times at which a ball bounces",
       {1e-4, 1e-6, 1e-9}, error_of_bounces},
      {"crests", Unit::kRuns, "of 1,000 crossings of 0.97 of an oscillator's amplitude, those missed",
       {1e-4, 1e-5, 1e-6}, crossings_missed}};
  // clang-format on
  return measures;
}

std::vector<double> sweep(const RoughMeasure& measure, const std::string& table, Stepper stepper) {
  std::vector<double> values;
  values.reserve(measure.tolerances.size());
  for (const double tolerance : measure.tolerances)
    values.push_back(measure.take({table, stepper, tolerance}));
  return values;
}

}  // namespace arkpairs
