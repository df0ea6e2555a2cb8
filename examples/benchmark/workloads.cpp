#include "benchmark/workloads.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <memory>
#include <random>

namespace arkpairs {
namespace {

constexpr std::size_t kBodies = 100;
constexpr std::size_t kPeriod = 1000;

Workload workload_of(const Problem& problem) {
  struct Solved {
    explicit Solved(Problem given) : problem(std::move(given)), reference(problem) {}
    Problem problem;
    Reference reference;
    std::map<double, PreciseState> known;
  };
  const auto solved = std::make_shared<Solved>(problem);
  return {problem.name,
          problem.start.size(),
          static_cast<double>(problem.end),
          1e-6,
          1000,
          [solved](sunrealtype* y) {
            std::copy(solved->problem.start.begin(), solved->problem.start.end(), y);
          },
          problem.rhs,
          [solved](double t, const sunrealtype* y) {
            PreciseState& exact = solved->known[t];
            if (exact.empty()) exact = solved->reference.at(t);
            return distance(exact, y);
          }};
}

template <class T>
void softened_gravity(const T* y, T* f) {
  constexpr T kSoftening = T(0.01L);
  T* pull = std::copy(y + 3 * kBodies, y + 6 * kBodies, f);
  std::fill(pull, pull + 3 * kBodies, T(0));
  for (std::size_t i = 0; i < 3 * kBodies; i += 3) {
    for (std::size_t j = 0; j < i; j += 3) {
      const std::array<T, 3> gap{y[j] - y[i], y[j + 1] - y[i + 1], y[j + 2] - y[i + 2]};
      const T square = gap[0] * gap[0] + gap[1] * gap[1] + gap[2] * gap[2] + kSoftening;
      const T strength = 1 / (kBodies * square * std::sqrt(square));
      for (std::size_t k = 0; k < 3; ++k) {
        pull[i + k] += strength * gap[k];
        pull[j + k] -= strength * gap[k];
      }
    }
  }
}

/// Three waves, each of which the differences move at the speed sin(k) / k.
double advected_wave(std::size_t point, double t) {
  double sum = 0;
  for (const double waves : {7.0, 23.0, 50.0}) {
    const double k = 2 * std::acos(-1.0) * waves / kPeriod;
    sum += std::sin(k * static_cast<double>(point) - std::sin(k) * t);
  }
  return sum;
}

}  // namespace

Workload pleiades_workload() { return workload_of(*choose_problems({"PLEI"}).front()); }

Workload n_body_workload() {
  std::mt19937 random(1);
  PreciseState start(6 * kBodies);
  for (std::size_t i = 0; i < start.size(); ++i) {
    start[i] = (static_cast<long double>(random()) / std::mt19937::max() - 0.5L) *
               (i < 3 * kBodies ? 2 : 1);
  }
  Workload workload = workload_of(Problem(
      "N-body", "", 3, start, [](auto, const auto* y, auto* f) { softened_gravity(y, f); }));
  workload.outputs = 200;
  return workload;
}

Workload advection_workload(std::size_t unknowns, int end) {
  return {"advection",
          unknowns,
          static_cast<double>(end),
          1e-6,
          3 * end / 2,
          [unknowns](sunrealtype* y) {
            for (std::size_t i = 0; i < unknowns; ++i) {
              y[i] = i < kPeriod ? static_cast<sunrealtype>(advected_wave(i, 0)) : y[i - kPeriod];
            }
          },
          [last = unknowns - 1](sunrealtype, const sunrealtype* y, sunrealtype* f) {
            f[0] = (y[last] - y[1]) / 2;
            for (std::size_t i = 1; i < last; ++i) f[i] = (y[i - 1] - y[i + 1]) / 2;
            f[last] = (y[last - 1] - y[0]) / 2;
          },
          [unknowns](double t, const sunrealtype* y) {
            double largest = 0;
            for (std::size_t point = 0; point < kPeriod; ++point) {
              const double exact = advected_wave(point, t);
              for (const std::size_t i : {point, unknowns - kPeriod + point}) {
                largest = std::max(largest, std::abs(static_cast<double>(y[i]) - exact));
              }
            }
            return largest;
          }};
}

}  // namespace arkpairs
