#include "library/recording/summary.hpp"

#include <algorithm>
#include <cmath>

namespace arkpairs {
namespace {

constexpr std::size_t kMantissaBits = 52;
/// Each FoldedSketch of a Summary keeps this many more bits of a value than the one before it.
constexpr std::size_t kBitsPerFold = 5;

double from_bits(std::uint64_t bits) {
  double x = 0;
  std::memcpy(&x, &bits, sizeof x);
  return x;
}

double with_sign_of_top_bit(double x, std::uint64_t hash) {
  return from_bits(bits_of(x) ^ (hash >> 63 << 63));
}

struct Folded {
  double value;
  std::uint64_t hash;
};

/// The distance to the nearest number that has only a few bits of mantissa. Its slope is 1 or -1,
/// so it passes on a small error whole. It vanishes at those numbers, so each interval between them
/// may have a sum and a sign of its own.
Folded fold(double value, std::uint64_t place_hash, std::size_t fineness) {
  const std::size_t dropped_bits = kMantissaBits - kBitsPerFold * fineness;
  const std::uint64_t interval = bits_of(value) >> dropped_bits;
  const double distance = std::min(std::abs(value - from_bits(interval << dropped_bits)),
                                   std::abs(value - from_bits((interval + 1) << dropped_bits)));
  const std::uint64_t hash = scramble(place_hash + interval);
  return {with_sign_of_top_bit(distance, hash), hash};
}

template <class Sums>
void add_sketch(const Sums& part, Sums& sum) {
  for (std::size_t j = 0; j < kSketchSize; ++j) sum[j] += part[j];
}

}  // namespace

void fill_sketches(const sunrealtype* values, std::size_t length, Summary& summary) {
  summary.states = 1;
  for (std::size_t i = 0; i < length; ++i) {
    const auto value = static_cast<double>(values[i]);
    if (value == 0) continue;
    const std::uint64_t hash = scramble(i);
    ++summary.nonzero_entries;
    summary.squares += value * value;
    summary.linear[i % kSketchSize] += with_sign_of_top_bit(value, hash);
    for (std::size_t k = 0; k < summary.folded.size(); ++k) {
      const Folded folded = fold(value, hash, k);
      const bool negated = folded.hash >> 63 != 0;
      summary.folded[k].sums[folded.hash % kSketchSize] += folded.value;
      summary.folded[k].signs[folded.hash % kSketchSize] += negated ? -1 : 1;
    }
  }
}

// The array of any other type may be a stale copy of a device's, or of a length that is not known.
bool has_array(N_Vector vector) {
  const N_Vector_Ops ops = vector->ops;
  if (!ops->nvgetvectorid || !ops->nvgetarraypointer || !ops->nvbufsize) return false;
  const N_Vector_ID id = N_VGetVectorID(vector);
  return id == SUNDIALS_NVEC_SERIAL || id == SUNDIALS_NVEC_PARALLEL || id == SUNDIALS_NVEC_OPENMP ||
         id == SUNDIALS_NVEC_PTHREADS;
}

std::size_t array_length(N_Vector vector) {
  sunindextype local_bytes = 0;
  N_VBufSize(vector, &local_bytes);
  return static_cast<std::size_t>(local_bytes) / sizeof(sunrealtype);
}

void summarise_array(N_Vector y, N_Vector error_weights, Summary& summary) {
  const std::size_t length = array_length(y);
  const sunrealtype* values = N_VGetArrayPointer(y);
  const sunrealtype* weights =
      error_weights == nullptr ? nullptr : N_VGetArrayPointer(error_weights);
  fill_sketches(values, length, summary);
  // The sample takes a random entry from each stretch of the array. A fixed stride could miss one
  // of several interleaved fields.
  const std::size_t count = std::min(length, kSketchSize);
  for (std::size_t j = 0; j < count; ++j) {
    const std::size_t place = j * length / count + scramble(j) % (length / count);
    summary.entries[j] = std::abs(static_cast<double>(values[place]));
    if (weights != nullptr) summary.tolerances[j] = static_cast<double>(1 / weights[place]);
  }
}

void add_to_crowd(const Summary& summary, std::uint64_t problem, Crowd& crowd) {
  const auto add = [](double value, std::uint64_t hash, Buckets& buckets) {
    buckets.sums[hash % Buckets::kCount] += value;
    ++buckets.counts[hash % Buckets::kCount];
  };
  crowd.last_problem = std::max(crowd.last_problem, problem);
  for (std::size_t j = 0; j < kSketchSize; ++j) {
    if (summary.entries[j] == 0) continue;
    add(summary.entries[j], bucket_of(problem, j), crowd.by_problem);
    for (std::size_t k = 1; k < summary.folded.size(); ++k) {
      const Folded folded = fold(summary.entries[j], scramble(j), k);
      add(folded.value, folded.hash, crowd.by_value);
    }
  }
}

void add_summary(const Summary& part, Summary& sum) {
  sum.states += part.states;
  sum.squares += part.squares;
  sum.nonzero_entries += part.nonzero_entries;
  add_sketch(part.entries, sum.entries);
  add_sketch(part.tolerances, sum.tolerances);
  add_sketch(part.linear, sum.linear);
  for (std::size_t k = 0; k < sum.folded.size(); ++k) {
    add_sketch(part.folded[k].sums, sum.folded[k].sums);
    add_sketch(part.folded[k].signs, sum.folded[k].signs);
  }
}

}  // namespace arkpairs
