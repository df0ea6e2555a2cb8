// A plain norm misses any error of phase. Each fold |z - crease| turns the signs with which the
// entries' errors enter the next norm. Mixing in the initial state makes those signs depend on the
// place as well as on the value, without which a shifted wave would look the same.
//
// Coarse folds show the size of an error, but weigh some shapes of error far more than others.
// Under fine ones the signs are as if random and favour no shape, but the size is lost.
#include "recording/norm_probe.hpp"

#include <algorithm>
#include <cmath>
#include <new>

namespace arkpairs {
namespace {

constexpr std::array kMixtures{0.19, -0.31, 0.47, -0.61, 0.79, -0.97};
constexpr int kCoarseFolds = 3;
constexpr int kFineFolds = 6;

struct Magnitude {
  double largest = 0;
  /// The root of sum y^4 / sum y^2. It is near the largest, but follows no one entry's error.
  double typical = 0;
};

Magnitude magnitude_of(N_Vector y, N_Vector ones, N_Vector scratch) {
  const sunrealtype largest = N_VMaxNorm(y);
  if (!std::isnormal(largest)) return {static_cast<double>(largest), 0};
  N_VScale(1 / largest, y, scratch);
  const sunrealtype share = N_VWrmsNorm(scratch, scratch) / N_VWrmsNorm(scratch, ones);
  return {static_cast<double>(largest), static_cast<double>(largest * share)};
}

void fold_at(double crease, N_Vector z) {
  N_VAddConst(z, static_cast<sunrealtype>(-crease), z);
  N_VAbs(z, z);
}

void take_coarse_norms(N_Vector z, N_Vector ones, double crease, sunrealtype* norms) {
  for (int fold = 0; fold < kCoarseFolds; ++fold, crease *= 0.55) {
    fold_at(crease, z);
    norms[fold] = N_VWrmsNorm(z, ones);
  }
}

/// The creases are `base` times powers of 2 from about `widest` down, and z lies within `range`.
/// They do not move with the vector, or they would hide an error of amplitude. Where `widest`
/// passes from one power to the next, the first and the last fade into each other.
void take_fine_norms(N_Vector z, N_Vector ones, double range, double base, double widest,
                     double* norms) {
  const double position = std::log2(widest / base);
  const int first = static_cast<int>(std::floor(position));
  const int last = first - kFineFolds;
  // Halving creases leave the distance to an odd multiple of the last, however high they start.
  for (int power = std::clamp(std::ilogb(range / base), first, first + 64); power >= last;
       --power) {
    const double crease = std::ldexp(base, power);
    fold_at(crease, z);
    if (power > first) continue;
    const double share = power == first  ? position - first
                         : power == last ? 1 + first - position
                                         : 1;
    const double norm_if_evenly_spread = crease / std::sqrt(3.0);
    norms[(power % kFineFolds + kFineFolds) % kFineFolds] +=
        share * (static_cast<double>(N_VWrmsNorm(z, ones)) - norm_if_evenly_spread);
  }
}

}  // namespace

OwnedVector clone_of(N_Vector vector) {
  OwnedVector clone(N_VClone(vector));
  if (!clone) throw std::bad_alloc();
  return clone;
}

NormProbe::NormProbe(N_Vector initial_state) : initial_state_(clone_of(initial_state)) {
  N_VScale(1, initial_state, initial_state_.get());
}

void NormProbe::summarise(N_Vector y, Summary& summary) const {
  const OwnedVector ones = clone_of(y);
  const OwnedVector z = clone_of(y);
  N_VConst(1, ones.get());
  const Magnitude now = magnitude_of(y, ones.get(), z.get());
  const Magnitude initial = magnitude_of(initial_state_.get(), ones.get(), z.get());

  std::array<sunrealtype, kMixtures.size() * kCoarseFolds> coarse{};
  coarse.fill(static_cast<sunrealtype>(now.largest));  // It stands if y is 0, or not finite.
  for (std::size_t i = 0; i < kMixtures.size() && now.typical > 0; ++i) {
    const double weight = initial.typical > 0 ? kMixtures[i] * now.typical / initial.typical : 0;
    const auto mix = [&] {
      N_VLinearSum(1, y, static_cast<sunrealtype>(weight), initial_state_.get(), z.get());
    };
    const double variety = 1.03 + 0.16 * static_cast<double>(i);
    mix();
    take_coarse_norms(z.get(), ones.get(), variety * now.typical / 2, &coarse[i * kCoarseFolds]);
    mix();
    const double offset = variety * initial.typical / 5;  // Tells z from -z.
    fold_at(offset, z.get());
    take_fine_norms(z.get(), ones.get(), offset + now.largest + std::abs(weight) * initial.largest,
                    variety, now.typical / 8, &summary.entries[i * kFineFolds]);
  }
  const double roundoff = 1e-14 * (initial.typical > 0 ? initial.typical : now.typical);
  std::fill_n(summary.tolerances.begin(), kMixtures.size() * kFineFolds, roundoff);
  fill_sketches(coarse.data(), coarse.size(), summary);
}

}  // namespace arkpairs
