// Problems with exact solutions, drawn from a seed.
#pragma once

#include <cmath>
#include <functional>
#include <random>
#include <vector>

class Draw {
 public:
  explicit Draw(const std::seed_seq::result_type seed) : engine_(seed) {}
  /// The standard's distributions differ between libraries.
  double between(double low, double high) {
    return low + (high - low) * std::ldexp(static_cast<double>(engine_()), -32);
  }
  double power_of_ten(double low, double high) { return std::pow(10, between(low, high)); }
  int below(int count) { return static_cast<int>(between(0, count)); }

 private:
  std::mt19937 engine_;
};

struct ExactProblem {
  const char* name;
  double end;
  std::function<void(double t, const double* y, double* ydot)> slope;
  std::function<std::vector<double>(double t)> solution;
};

inline ExactProblem kepler_orbit(double eccentricity, double end) {
  const double e = eccentricity;
  return {"orbit", end,
          [](double, const double* y, double* ydot) {
            const double pull = -std::pow(y[0] * y[0] + y[1] * y[1], -1.5);
            for (int i = 0; i < 2; ++i) {
              ydot[i] = y[2 + i];
              ydot[2 + i] = pull * y[i];
            }
          },
          [e](double t) {
            double anomaly = t + e * std::sin(t);
            for (int i = 0; i < 12; ++i) {
              anomaly -= (anomaly - e * std::sin(anomaly) - t) / (1 - e * std::cos(anomaly));
            }
            const double c = std::cos(anomaly);
            const double s = std::sin(anomaly);
            const double minor = std::sqrt(1 - e * e);
            return std::vector{c - e, minor * s, -s / (1 - e * c), minor * c / (1 - e * c)};
          }};
}

/// It settles, so that its end tells nothing of its error.
inline ExactProblem logistic_front(double delay, double end) {
  constexpr int kLength = 8;
  return {"front", end,
          [](double, const double* y, double* ydot) {
            for (int i = 0; i < kLength; ++i) ydot[i] = y[i] * (1 - y[i]);
          },
          [delay](double t) {
            std::vector<double> y(kLength);
            for (int i = 0; i < kLength; ++i) y[i] = 1 / (1 + std::exp(delay + 0.3 * i - t));
            return y;
          }};
}

inline ExactProblem damped_oscillator(double damping, double end) {
  return {"oscillator", end,
          [damping](double, const double* y, double* ydot) {
            ydot[0] = -damping * y[0] - y[1];
            ydot[1] = y[0] - damping * y[1];
          },
          [damping](double t) {
            const double size = std::exp(-damping * t);
            return std::vector{size * std::cos(t), size * std::sin(t)};
          }};
}

/// Prothero and Robinson's, with a slow and a fast rate.
inline ExactProblem forced_decay(double rate, double end) {
  return {"forced", end,
          [rate](double t, const double* y, double* ydot) {
            ydot[0] = -(y[0] - std::sin(t)) + std::cos(t);
            ydot[1] = -rate * (y[1] - std::cos(t)) - std::sin(t);
          },
          [](double t) {
            return std::vector{std::sin(t) + std::exp(-t), std::cos(t)};
          }};
}

/// Two modes under central differences. With much diffusion, stability sets the steps.
inline ExactProblem travelling_wave(double diffusion, double end) {
  constexpr int kLength = 24;
  return {"wave", end,
          [diffusion](double, const double* u, double* udot) {
            for (int i = 0; i < kLength; ++i) {
              const double left = u[(i + kLength - 1) % kLength];
              const double right = u[(i + 1) % kLength];
              udot[i] = (left - right) / 2 + diffusion * (left - 2 * u[i] + right);
            }
          },
          [diffusion](double t) {
            std::vector<double> u(kLength, 1.0);
            for (const double k : {2 * M_PI / kLength, 6 * M_PI / kLength}) {
              const double size = std::exp(-2 * diffusion * (1 - std::cos(k)) * t) / (8 * k);
              for (int i = 0; i < kLength; ++i) u[i] += size * std::sin(k * i - std::sin(k) * t);
            }
            return u;
          }};
}

inline ExactProblem sudden_rise(double width, double end) {
  const auto rise = [=](double t) { return std::tanh((t - 0.4 * end) / width); };
  return {"rise", end,
          [=](double t, const double* y, double* ydot) {
            ydot[0] = (1 - rise(t) * rise(t)) / width - (y[0] - 2 - rise(t));
          },
          [=](double t) { return std::vector{2 + rise(t)}; }};
}

/// With one more entry, which soon falls to almost nothing, and its error with it.
inline ExactProblem with_transient(const ExactProblem& problem, double rate) {
  constexpr double kDepth = 8;
  const std::size_t last = problem.solution(0).size();
  return {problem.name, problem.end,
          [=](double t, const double* y, double* ydot) {
            problem.slope(t, y, ydot);
            ydot[last] = -kDepth * rate * y[last] * std::exp(-rate * t);
          },
          [=](double t) {
            std::vector<double> y = problem.solution(t);
            y.push_back(10 * std::exp(kDepth * std::expm1(-rate * t)));
            return y;
          }};
}

/// Its parameter grows with `share`, from 0 to 1.
inline ExactProblem exact_problem(int family, double share, double end) {
  switch (family) {
    case 0:
      return kepler_orbit(0.7 * share, end);
    case 1:
      return logistic_front(2 + 3 * share, end);
    case 2:
      return damped_oscillator(0.4 * share * share, end);
    case 3:
      return forced_decay(std::pow(100, share), end);
    case 4:
      return travelling_wave(8 * std::pow(share, 4), end);
    default:
      return sudden_rise(0.3 + share, end);
  }
}
inline constexpr int kFamilies = 6;
