#include "comparison/study.hpp"

#include <atomic>
#include <cmath>
#include <future>
#include <limits>
#include <mutex>
#include <thread>

#include "comparison/reference.hpp"
#include "tools/support/solver.hpp"

namespace arkpairs {
namespace {

// At a loose tolerance an orbit can fall into the centre, and never come out.
constexpr double kLostError = 1;
constexpr long kMostCalls = 1000000;

struct CountedProblem {
  const Problem& problem;
  long calls = 0;

  static int rhs(sunrealtype t, N_Vector y, N_Vector ydot, void* self) {
    auto& counted = *static_cast<CountedProblem*>(self);
    counted.problem.rhs(t, NV_DATA_S(y), NV_DATA_S(ydot));
    return ++counted.calls > kMostCalls ? -1 : 0;
  }
};

class ProblemRunner {
 public:
  ProblemRunner(const Problem& problem, const Reference& reference, Mode mode)
      : problem_(problem),
        reference_(reference),
        mode_(mode),
        end_(static_cast<sunrealtype>(problem.end)) {
    for (int i = 1; i <= mode.outputs; ++i) exact_outputs_.push_back(reference.at(output_time(i)));
  }

  Sample run(const std::string& table, double tolerance) const {
    CountedProblem counted{problem_};
    Solver solver(mode_.stepper, CountedProblem::rhs, &counted, 0,
                  State(problem_.start.begin(), problem_.start.end()));
    solver.select(table);
    const auto both = static_cast<sunrealtype>(tolerance);
    ARKPAIRS_CHECKED(solver, SStolerances, both, both);
    ARKPAIRS_CHECKED(solver, SetStopTime, end_);
    ARKPAIRS_CHECKED(solver, SetMaxErrTestFails, 30);
    ARKPAIRS_CHECKED(solver, SetMaxHnilWarns, -1);
    double error = kLostError;
    try {
      error = largest_error(solver);
    } catch (const Error&) {
      // ARKODE has said why.
    }
    if (error >= kLostError) error = std::numeric_limits<double>::infinity();
    return {tolerance, error, static_cast<double>(counted.calls)};
  }

 private:
  sunrealtype output_time(int i) const {
    return end_ * (static_cast<sunrealtype>(i) / static_cast<sunrealtype>(mode_.outputs));
  }

  double largest_error(Solver& solver) const {
    const sunrealtype* y = NV_DATA_S(solver.y());
    double largest = 0;
    for (std::size_t i = 0; i < exact_outputs_.size() && largest < kLostError; ++i) {
      solver.evolve(output_time(static_cast<int>(i) + 1));
      largest = std::max(largest, distance(exact_outputs_[i], y));
    }
    while (mode_.outputs == 0 && solver.time() < end_ && largest < kLostError) {
      solver.evolve(end_, ARK_ONE_STEP);
      largest = std::max(largest, distance(reference_.at(solver.time()), y));
    }
    return largest;
  }

  const Problem& problem_;
  const Reference& reference_;
  Mode mode_;
  sunrealtype end_;
  std::vector<PreciseState> exact_outputs_;
};

Results::value_type run_problem(const Study& study, const Problem& problem) {
  const Reference reference(problem);
  Results::value_type by_mode;
  for (const Mode& mode : study.modes) {
    const ProblemRunner runner(problem, reference, mode);
    auto& by_table = by_mode.emplace_back();
    for (const std::string& table : study.tables) {
      std::vector<Sample>& samples = by_table.emplace_back();
      for (const double tolerance : study.tolerances)
        samples.push_back(runner.run(table, tolerance));
    }
  }
  return by_mode;
}

/// The order with which the name of each of ARKODE's tables ends; 0 for any other name.
int built_in_order(const std::string& name) {
  return name.rfind("ARKODE_", 0) == 0 ? std::atoi(name.c_str() + name.rfind('_') + 1) : 0;
}

}  // namespace

std::vector<std::string> built_in_rivals() {
  std::vector<std::string> rivals{kBaselineTable};
  for (const std::string& name : arkode_table_names()) {
    const bool half_of_imex_pair = name.find("_ERK_") != std::string::npos;
    if (built_in_order(name) >= 5 && !half_of_imex_pair && name != kBaselineTable)
      rivals.push_back(name);
  }
  return rivals;
}

Results run_study(const Study& study, const std::function<void(const Problem&)>& on_done) {
  Results results(study.problems.size());
  std::atomic<std::size_t> next{0};
  std::mutex reporting;
  const auto work = [&] {
    for (std::size_t i = next++; i < results.size(); i = next++) {
      results[i] = run_problem(study, *study.problems[i]);
      const std::lock_guard lock(reporting);
      if (on_done) on_done(*study.problems[i]);
    }
  };
  std::vector<std::future<void>> workers(std::clamp(std::thread::hardware_concurrency(), 1U, 16U));
  for (std::future<void>& worker : workers) worker = std::async(std::launch::async, work);
  for (std::future<void>& worker : workers) worker.get();
  return results;
}

Ranking rank_tables(const Study& study, const Results& results, std::size_t mode) {
  Ranking ranking;
  ranking.cases_reached.resize(study.tables.size());
  std::vector<double> log_sums(study.tables.size(), 0.0);
  for (const auto& by_mode : results) {
    for (const double error : study.errors) {
      std::vector<std::optional<double>> calls;
      bool counts = true;
      for (std::size_t table = 0; table < log_sums.size(); ++table) {
        calls.push_back(at_equal_error(by_mode[mode][table], error, &Sample::calls));
        const bool may_miss = table > 0 && built_in_order(study.tables[table]) > 5;
        counts = counts && (calls.back() || may_miss);
      }
      if (!counts) continue;
      ++ranking.cases;
      for (std::size_t table = 0; table < calls.size(); ++table) {
        if (!calls[table]) continue;
        ++ranking.cases_reached[table];
        log_sums[table] += std::log(calls[table].value() / calls[0].value());
      }
    }
  }
  for (std::size_t table = 0; table < log_sums.size() && ranking.cases > 0; ++table) {
    const int reached = ranking.cases_reached[table];
    ranking.relative_calls.push_back(reached > 0 ? std::exp(log_sums[table] / reached)
                                                 : std::numeric_limits<double>::infinity());
  }
  return ranking;
}

EqualTolerance compare_at_equal_tolerance(const Study& study, const Results& results,
                                          std::size_t mode, std::optional<std::size_t> tolerance) {
  EqualTolerance means;
  std::vector<double> call_logs(study.tables.size(), 0.0);
  std::vector<double> error_logs = call_logs;
  for (const auto& by_mode : results) {
    const std::vector<std::vector<Sample>>& by_table = by_mode[mode];
    for (std::size_t i = 0; i < study.tolerances.size(); ++i) {
      const bool comparable = std::all_of(by_table.begin(), by_table.end(), [i](const auto& runs) {
        return std::isnormal(runs[i].error);
      });
      if (!comparable || tolerance.value_or(i) != i) continue;
      ++means.cases;
      for (std::size_t table = 0; table < by_table.size(); ++table) {
        call_logs[table] += std::log(by_table[table][i].calls / by_table[0][i].calls);
        error_logs[table] += std::log(by_table[table][i].error / by_table[0][i].error);
      }
    }
  }
  for (std::size_t table = 0; table < call_logs.size() && means.cases > 0; ++table) {
    means.relative_calls.push_back(std::exp(call_logs[table] / means.cases));
    means.relative_error.push_back(std::exp(error_logs[table] / means.cases));
  }
  return means;
}

}  // namespace arkpairs
