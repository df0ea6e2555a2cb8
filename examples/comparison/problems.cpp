#include "comparison/problems.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>
#include <array>
#include <boost/algorithm/string/predicate.hpp>
#include <cmath>

// The head of a right-hand side; in its body, T is the floating-point type.
#define ARKPAIRS_RHS(...)                                \
  [=]([[maybe_unused]] auto t, const auto* y, auto* f) { \
    using T [[maybe_unused]] = decltype(t);              \
    __VA_ARGS__;                                         \
  }

namespace arkpairs {
namespace {

template <class T>
T cube(T x) {
  return x * x * x;
}

template <class T, class... Values>
void assign(T* f, Values... values) {
  ((*f++ = static_cast<T>(values)), ...);
}

PreciseState first_unit_vector(std::size_t size) {
  PreciseState start(size, 0);
  start[0] = 1;
  return start;
}

/// A chain of decays in which member i decays at `rate(i)` and the last is stable.
template <class T, class Rate>
void decay_chain(const T* y, T* f, Rate rate) {
  for (int i = 0; i < 10; ++i) {
    f[i] = (i > 0 ? T(rate(i - 1)) * y[i - 1] : 0) - (i < 9 ? T(rate(i)) * y[i] : 0);
  }
}

template <class T>
void heat_chain(const T* y, T* f, int size) {
  for (int i = 0; i < size; ++i)
    f[i] = (i > 0 ? y[i - 1] : 0) - 2 * y[i] + (i + 1 < size ? y[i + 1] : 0);
}

template <class T>
void outer_planets(const T* y, T* f) {
  constexpr T kGravity = T(2.95912208286L);
  constexpr T kSun = T(1.00000597682L);
  constexpr std::array<T, 5> kMass{T(0.000954786104043L), T(0.000285583733151L),
                                   T(0.0000437273164546L), T(0.0000517759138449L),
                                   T(0.00000277777777778L)};
  const auto inverse_cube = [](T dx, T dy, T dz) {
    return 1 / cube(std::sqrt(dx * dx + dy * dy + dz * dz));
  };
  std::copy(y + 15, y + 30, f);
  for (std::size_t j = 0; j < 5; ++j) {
    const T* q = y + 3 * j;
    T* pull = f + 15 + 3 * j;
    const T central = -kGravity * (kSun + kMass[j]) * inverse_cube(q[0], q[1], q[2]);
    for (int i = 0; i < 3; ++i) pull[i] = central * q[i];
    for (std::size_t k = 0; k < 5; ++k) {
      if (k == j) continue;
      const T* p = y + 3 * k;
      const T direct = inverse_cube(p[0] - q[0], p[1] - q[1], p[2] - q[2]);
      const T indirect = inverse_cube(p[0], p[1], p[2]);
      for (int i = 0; i < 3; ++i)
        pull[i] += kGravity * kMass[k] * ((p[i] - q[i]) * direct - p[i] * indirect);
    }
  }
}

template <class T>
void pleiades(const T* y, T* f) {
  std::copy(y + 14, y + 28, f);
  std::fill(f + 14, f + 28, T(0));
  for (int i = 0; i < 7; ++i) {
    for (int j = 0; j < 7; ++j) {
      if (i == j) continue;
      const T dx = y[j] - y[i];
      const T dy = y[7 + j] - y[7 + i];
      const T pull = T(j + 1) / cube(std::sqrt(dx * dx + dy * dy));
      f[14 + i] += pull * dx;
      f[21 + i] += pull * dy;
    }
  }
}

template <class T>
void arenstorf(const T* y, T* f) {
  constexpr T kMoon = T(0.012277471L);
  constexpr T kEarth = 1 - kMoon;
  const T earth = kEarth / cube(std::hypot(y[0] + kMoon, y[1]));
  const T moon = kMoon / cube(std::hypot(y[0] - kEarth, y[1]));
  assign(f, y[2], y[3], y[0] + 2 * y[3] - earth * (y[0] + kMoon) - moon * (y[0] - kEarth),
         y[1] - 2 * y[2] - (earth + moon) * y[1]);
}

/// Equal masses and arms; the state is both angles, then their rates.
template <class T>
void double_pendulum(const T* y, T* f) {
  const T sine = std::sin(y[0] - y[1]);
  const T cosine = std::cos(y[0] - y[1]);
  const T first = -y[3] * y[3] * sine - 2 * std::sin(y[0]);
  const T second = y[2] * y[2] * sine - std::sin(y[1]);
  const T determinant = 2 - cosine * cosine;
  assign(f, y[2], y[3], (first - cosine * second) / determinant,
         (2 * second - cosine * first) / determinant);
}

void add_detest(std::vector<Problem>& list) {
  const auto add = [&list](const std::string& name, const PreciseState& start, auto rhs) {
    list.emplace_back(name, "DETEST", 20, start, rhs);
  };
  add("A1", {1}, ARKPAIRS_RHS(assign(f, -y[0])));
  add("A2", {1}, ARKPAIRS_RHS(assign(f, -cube(y[0]) / 2)));
  add("A3", {1}, ARKPAIRS_RHS(assign(f, y[0] * std::cos(t))));
  add("A4", {1}, ARKPAIRS_RHS(assign(f, y[0] / 4 * (1 - y[0] / 20))));
  add("A5", {4}, ARKPAIRS_RHS(assign(f, (y[0] - t) / (y[0] + t))));
  add("B1", {1, 3}, ARKPAIRS_RHS(assign(f, 2 * y[0] * (1 - y[1]), y[1] * (y[0] - 1))));
  add("B2", {2, 0, 1}, ARKPAIRS_RHS(assign(f, y[1] - y[0], y[0] - 2 * y[1] + y[2], y[1] - y[2])));
  add("B3", {1, 0, 0}, ARKPAIRS_RHS(assign(f, -y[0], y[0] - y[1] * y[1], y[1] * y[1])));
  add("B4", {3, 0, 0},
      ARKPAIRS_RHS(const T r = std::hypot(y[0], y[1]);
                   assign(f, -y[1] - y[0] * y[2] / r, y[0] - y[1] * y[2] / r, y[0] / r)));
  add("B5", {0, 1, 1}, ARKPAIRS_RHS(assign(f, y[1] * y[2], -y[0] * y[2], T(-0.51L) * y[0] * y[1])));
  add("C1", first_unit_vector(10), ARKPAIRS_RHS(decay_chain(y, f, [](int) { return 1; })));
  add("C2", first_unit_vector(10), ARKPAIRS_RHS(decay_chain(y, f, [](int i) { return i + 1; })));
  add("C3", first_unit_vector(10), ARKPAIRS_RHS(heat_chain(y, f, 10)));
  add("C4", first_unit_vector(51), ARKPAIRS_RHS(heat_chain(y, f, 51)));
  add("C5",
      {3.42947415189L,   3.35386959711L,   1.35494901715L,   6.64145542550L,   5.97156957878L,
       2.18231499728L,   11.2630437207L,   14.6952576794L,   6.27960525067L,   -30.1552268759L,
       1.65699966404L,   1.43785752721L,   -21.1238353380L,  28.4465098142L,   15.3882659679L,
       -0.557160570446L, 0.505696783289L,  0.230578543901L,  -0.415570776342L, 0.365682722812L,
       0.169143213293L,  -0.325325669158L, 0.189706021964L,  0.0877265322780L, -0.0240476254170L,
       -0.287659532608L, -0.117219543175L, -0.176860753121L, -0.216393453025L, -0.0148647893090L},
      ARKPAIRS_RHS(outer_planets(y, f)));
  for (int i = 1; i <= 5; ++i) {
    const long double e = (2 * i - 1) / 10.0L;
    add("D" + std::to_string(i), {1 - e, 0, 0, std::sqrt((1 + e) / (1 - e))},
        ARKPAIRS_RHS(const T r3 = cube(std::hypot(y[0], y[1]));
                     assign(f, y[2], y[3], -y[0] / r3, -y[1] / r3)));
  }
  const long double bessel = std::sqrt(2 / std::acos(-1.0L));
  add("E1", {bessel * std::sin(1.0L), bessel * (std::cos(1.0L) - std::sin(1.0L) / 2)},
      ARKPAIRS_RHS(assign(f, y[1], -y[1] / (t + 1) - (1 - 1 / (4 * (t + 1) * (t + 1))) * y[0])));
  add("E2", {2, 0}, ARKPAIRS_RHS(assign(f, y[1], (1 - y[0] * y[0]) * y[1] - y[0])));
  add("E3", {0, 0},
      ARKPAIRS_RHS(assign(f, y[1], cube(y[0]) / 6 - y[0] + 2 * std::sin(T(2.78535L) * t))));
  add("E4", {30, 0}, ARKPAIRS_RHS(assign(f, y[1], T(0.032L) - T(0.4L) * y[1] * y[1])));
  add("E5", {0, 0}, ARKPAIRS_RHS(assign(f, y[1], std::sqrt(1 + y[1] * y[1]) / (25 - t))));
}

void add_orbits(std::vector<Problem>& list) {
  list.emplace_back("PLEI", "ORBITS", 3,
                    PreciseState{3, 3, -1, -3, 2, -2,   2,    3, -3, 2, 0,     0, -4, 4,
                                 0, 0, 0,  0,  0, 1.75, -1.5, 0, 0,  0, -1.25, 1, 0,  0},
                    ARKPAIRS_RHS(pleiades(y, f)));
  list.emplace_back("AREN", "ORBITS", 17.0652165601579625588917206249L,
                    PreciseState{0.994L, 0, 0, -2.00158510637908252240537862224L},
                    ARKPAIRS_RHS(arenstorf(y, f)));
}

void add_extra(std::vector<Problem>& list) {
  const auto add = [&list](const std::string& name, long double end, const PreciseState& start,
                           auto rhs) { list.emplace_back(name, "EXTRA", end, start, rhs); };
  add("BRUSSELATOR", 20, {1.5, 3},
      ARKPAIRS_RHS(assign(f, 1 + y[0] * (y[0] * y[1] - 4), y[0] * (3 - y[0] * y[1]))));
  add("LORENZ", 4, {-8, 8, 27},
      ARKPAIRS_RHS(
          assign(f, 10 * (y[1] - y[0]), y[0] * (28 - y[2]) - y[1], y[0] * y[1] - 8 * y[2] / 3)));
  add("ROSSLER", 40, {1, 5, 0},
      ARKPAIRS_RHS(assign(f, -y[1] - y[2], y[0] + y[1] / 5, T(0.2L) + y[2] * (y[0] - T(5.7L)))));
  add("HENON_HEILES", 50, {0, 0.125, 0.375, 0.25},
      ARKPAIRS_RHS(assign(f, y[2], y[3], -y[0] * (1 + 2 * y[1]), y[1] * (y[1] - 1) - y[0] * y[0])));
  add("DOUBLE_PENDULUM", 15, {1.5, 0.5, 0, 0}, ARKPAIRS_RHS(double_pendulum(y, f)));
  add("DUFFING", 25, {1, 0},
      ARKPAIRS_RHS(assign(f, y[1], y[0] - cube(y[0]) - y[1] / 4 + 3 * std::cos(t) / 10)));
  add("FITZHUGH_NAGUMO", 20, {-1, 1},
      ARKPAIRS_RHS(assign(f, 3 * (y[0] + y[1]) - cube(y[0]), (1 - 5 * y[0] - y[1]) / 15)));
  add("MATHIEU", 30, {1, 0}, ARKPAIRS_RHS(assign(f, y[1], (std::cos(2 * t) - 3) * y[0])));
  add("SEIR", 100, {0.99L, 0.01L, 0},
      ARKPAIRS_RHS(const T infections = (2 + std::cos(t / 5)) * y[0] * y[2] / 3;
                   assign(f, -infections, infections - y[1] / 3, y[1] / 3 - y[2] / 5)));
  add("KURAMOTO", 20, {0, 1, 2, 3, 4, 5, 6, 7}, ARKPAIRS_RHS(for (int i = 0; i < 8; ++i) {
        f[i] = T(i) / 4 - 1;
        for (int j = 0; j < 8; ++j) f[i] += std::sin(y[j] - y[i]) / 8;
      }));
}

void add_unseen(std::vector<Problem>& list) {
  const auto add = [&list](const std::string& name, long double end, const PreciseState& start,
                           auto rhs) { list.emplace_back(name, "UNSEEN", end, start, rhs); };
  add("SELKOV", 40, {1, 1},
      ARKPAIRS_RHS(const T rate = (T(0.08L) + y[0] * y[0]) * y[1];
                   assign(f, rate - y[0], T(0.6L) - rate)));
  add("FOOD_CHAIN", 100, {0.75, 0.25, 8},
      ARKPAIRS_RHS(const T grazing = 5 * y[0] * y[1] / (1 + 3 * y[0]);
                   const T hunting = y[1] * y[2] / (10 + 20 * y[1]);
                   assign(f, y[0] * (1 - y[0]) - grazing, grazing - hunting - 2 * y[1] / 5,
                          hunting - y[2] / 100)));
  add("SPRING_PENDULUM", 20, {0.5, -1.25, 0, 0},
      ARKPAIRS_RHS(const T pull = 5 / std::hypot(y[0], y[1]) - 5;
                   assign(f, y[2], y[3], pull * y[0], pull * y[1] - 1)));
  add("TODA", 20, {1, 0, -0.5, 0, 0, 1, 0, -1}, ARKPAIRS_RHS(for (int i = 0; i < 4; ++i) {
        f[i] = y[4 + i];
        f[4 + i] = std::exp(y[(i + 3) % 4] - y[i]) - std::exp(y[i] - y[(i + 1) % 4]);
      }));
  add("LORENZ_96", 3, {1, 8, -2, 4, 0, 6, 3, -1}, ARKPAIRS_RHS(for (int i = 0; i < 8; ++i) {
        f[i] = (y[(i + 1) % 8] - y[(i + 6) % 8]) * y[(i + 7) % 8] - y[i] + 8;
      }));
  add("ABC_FLOW", 20, {1, 2, 3},
      ARKPAIRS_RHS(assign(f, 3 * std::sin(y[2]) / 2 + std::cos(y[1]) / 2,
                          std::sin(y[0]) + 3 * std::cos(y[2]) / 2,
                          std::sin(y[1]) / 2 + std::cos(y[0]))));
  add("DRIVEN_PENDULUM", 40, {0.25, 0},
      ARKPAIRS_RHS(assign(f, y[1], std::cos(2 * t / 3) - y[1] / 2 - std::sin(y[0]))));
  add("REPRESSILATOR", 40, {1, 2, 3},
      ARKPAIRS_RHS(for (int i = 0; i < 3; ++i) f[i] = 10 / (1 + cube(y[(i + 2) % 3])) - y[i]));
}

}  // namespace

const std::vector<Problem>& all_problems() {
  static const std::vector<Problem> problems = [] {
    std::vector<Problem> list;
    add_detest(list);
    add_orbits(list);
    add_extra(list);
    add_unseen(list);
    return list;
  }();
  return problems;
}

std::vector<const Problem*> choose_problems(const std::vector<std::string>& names) {
  std::vector<const Problem*> chosen;
  for (const std::string& name : names) {
    std::string known = "DETEST, ORBITS, EXTRA, UNSEEN";
    bool found = false;
    for (const Problem& problem : all_problems()) {
      known += ", " + problem.name;
      if (!boost::iequals(name, problem.name) && !boost::iequals(name, problem.group)) continue;
      found = true;
      if (std::count(chosen.begin(), chosen.end(), &problem) == 0) chosen.push_back(&problem);
    }
    if (!found) throw Error(known.insert(0, "unknown problem '" + name + "'; choose from "));
  }
  return chosen;
}

}  // namespace arkpairs
