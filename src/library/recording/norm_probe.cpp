// A plain norm of the state misses any error of phase. So the vector is folded first: a fold at a
// "crease" replaces each entry z by |z - crease|, which turns the signs with which the entries'
// errors enter the next norm. Mixing in the initial state makes those signs depend on the place as
// well as on the value, without which a shifted wave would look the same.
//
// Norms after coarse folds show the size of an error, but weigh some shapes of error far more than
// others. They take the place of the entries in the Summary's sketches. After fine folds the signs
// are as if random and favour no shape, but the size is lost. Those norms become Summary::entries.
#include "library/recording/norm_probe.hpp"

#include <algorithm>
#include <cmath>
#include <new>

namespace arkpairs {
namespace {

/// The multiples of the initial state that are mixed in, once it is scaled to the size of y.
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
  for (int fold = 0; fold < kCoarseFolds; ++fold) {
    fold_at(crease, z);
    norms[fold] = N_VWrmsNorm(z, ones);
    crease *= 0.55;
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
  // Creases that halve leave the distance to an odd multiple of the last one, however high they
  // start. So the folding may start as high as z needs, and the norms do not depend on that.
  const int highest = std::clamp(std::ilogb(range / base), first, first + 64);
  for (int power = highest; power >= last; --power) {
    const double crease = std::ldexp(base, power);
    fold_at(crease, z);
    if (power > first) continue;
    double share = 1;
    if (power == first) share = position - first;
    if (power == last) share = 1 + first - position;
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
  // If y is 0 or not finite, nothing is folded, and these values say so.
  coarse.fill(static_cast<sunrealtype>(now.largest));
  for (std::size_t i = 0; i < kMixtures.size() && now.typical > 0; ++i) {
    const double weight = initial.typical > 0 ? kMixtures[i] * now.typical / initial.typical : 0;
    const auto mix = [&] {
      N_VLinearSum(1, y, static_cast<sunrealtype>(weight), initial_state_.get(), z.get());
    };
    // Each mixture has creases of its own.
    const double variety = 1.03 + 0.16 * static_cast<double>(i);
    mix();
    take_coarse_norms(z.get(), ones.get(), variety * now.typical / 2, &coarse[i * kCoarseFolds]);
    mix();
    // Without a first fold away from 0, z and -z would have the same norms.
    const double offset = variety * initial.typical / 5;
    fold_at(offset, z.get());
    take_fine_norms(z.get(), ones.get(), offset + now.largest + std::abs(weight) * initial.largest,
                    variety, now.typical / 8, &summary.entries[i * kFineFolds]);
  }
  // The fine norms have no tolerances of their own, and all count alike.
  const double roundoff = 1e-14 * (initial.typical > 0 ? initial.typical : now.typical);
  std::fill_n(summary.tolerances.begin(), kMixtures.size() * kFineFolds, roundoff);
  fill_sketches(coarse.data(), coarse.size(), summary);
}

}  // namespace arkpairs
