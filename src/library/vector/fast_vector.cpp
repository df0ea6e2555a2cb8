#include "library/vector/fast_vector.hpp"

#include <nvector/nvector_serial.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <type_traits>
#include <utility>

#if defined(__linux__)
#include <sys/mman.h>
#endif

#if defined(__ELF__)
// Weak, so that only programs which have an MPI+X vector need its library.
extern "C" [[gnu::weak, gnu::visibility("default")]] N_Vector N_VGetLocalVector_MPIPlusX(
    N_Vector v);
#endif

namespace arkpairs {
namespace {

using Real = sunrealtype;
using Index = sunindextype;

// Each `run` compiles the loop that it is given for one instruction set.
struct Baseline {
  template <class Loop>
  static auto run(Loop loop) {
    return loop();
  }
};
/// On a short vector, wide loads wait for narrow stores, and gathering the terms of a sum takes
/// longer than adding them.
struct Short : Baseline {
  static constexpr Index kBelow = 96;
};
// On Windows, GCC spills wide registers to a stack that it has not aligned (its bug 54412).
#if defined(__x86_64__) && defined(__GNUC__) && !defined(_WIN32)
#define ARKPAIRS_X86_DISPATCH
struct Avx2 {
  template <class Loop>
  [[gnu::target("avx2"), gnu::flatten]] static auto run(Loop loop) {
    return loop();
  }
};
struct Avx512 {
  template <class Loop>
  [[gnu::target("avx512f"), gnu::flatten]] static auto run(Loop loop) {
    return loop();
  }
};
#endif

/// z_i = entry(i). The operands may be z itself, as entry i reads only their entries i.
template <class Isa, class Entry>
void fill(N_Vector z, Entry entry) {
  Isa::run([out = NV_DATA_S(z), length = NV_LENGTH_S(z), entry] {
#pragma omp simd
    for (Index i = 0; i < length; ++i) out[i] = entry(i);
  });
}

/// As fill, from the last entry to the first. A right-hand side runs forwards, so this starts on
/// what that has left in the cache, and ends on what the next call reads first.
template <class Isa, class Entry>
void fill_backwards(N_Vector z, Entry entry) {
  Isa::run([out = NV_DATA_S(z), length = NV_LENGTH_S(z), entry] {
    constexpr Index kBlock = 8;
    Index start = length - length % kBlock;
    for (Index i = start; i < length; ++i) out[i] = entry(i);
    for (start -= kBlock; start >= 0; start -= kBlock) {
#pragma omp simd
      for (Index i = 0; i < kBlock; ++i) out[start + i] = entry(start + i);
    }
  });
}

constexpr std::size_t kTermsPerPass = 12;

struct Terms {
  std::array<Real, kTermsPerPass> factors;
  std::array<const Real*, kTermsPerPass> data;
};

template <class Isa, std::size_t... K>
void sum_terms(const Terms& terms, N_Vector z, std::index_sequence<K...> /*terms*/) {
  fill_backwards<Isa>(z,
                      [terms](Index i) { return (... + (terms.factors[K] * terms.data[K][i])); });
}

/// Picks the loop that is unrolled for `count` terms.
template <class Isa, std::size_t Count = 1>
void sum_terms(const Terms& terms, std::size_t count, N_Vector z) {
  if (count == Count) {
    sum_terms<Isa>(terms, z, std::make_index_sequence<Count>());
  } else if constexpr (Count < kTermsPerPass) {
    sum_terms<Isa, Count + 1>(terms, count, z);
  }
}

template <class Isa>
int linear_combination(int count, Real* factors, N_Vector* vectors, N_Vector z) {
  if (count < 1) return -1;
  Terms terms{};
  std::size_t gathered = 0;
  for (int k = 0; k < count; ++k) {
    if (factors[k] == 0) continue;
    if (gathered == kTermsPerPass) {
      sum_terms<Isa>(terms, gathered, z);
      terms.factors[0] = 1;
      terms.data[0] = NV_DATA_S(z);
      gathered = 1;
    }
    terms.factors[gathered] = factors[k];
    terms.data[gathered] = NV_DATA_S(vectors[k]);
    ++gathered;
  }
  if (gathered == 0) {
    N_VConst(0, z);
  } else {
    sum_terms<Isa>(terms, gathered, z);
  }
  return 0;
}

/// `Width` entries of the sum from `start` on, which stay in registers while the terms go by.
template <std::size_t Width>
void sum_block(int count, const Real* factors, const N_Vector* vectors, Real* out, Index start) {
  std::array<Real, Width> sum;
  sum.fill(-Real{0});  // Unlike +0, this leaves every number that it is added to as it is.
  for (int k = 0; k < count; ++k) {
    const Real factor = factors[k];
    if (factor == 0) continue;
    const Real* in = NV_DATA_S(vectors[k]) + start;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < Width; ++i) sum[i] += factor * in[i];
  }
#pragma GCC unroll 16
  for (std::size_t i = 0; i < Width; ++i) out[start + i] = sum[i];
}

/// Entry i of the result sums a block of i + 1 entries.
template <std::size_t... I>
constexpr auto sum_blocks(std::index_sequence<I...> /*entries*/) {
  return std::array{sum_block<I + 1>...};
}

template <>
int linear_combination<Short>(int count, Real* factors, N_Vector* vectors, N_Vector z) {
  constexpr Index kWidest = 16;
  static constexpr auto kBlocks = sum_blocks(std::make_index_sequence<kWidest>());
  if (count < 1) return -1;
  for (Index start = 0; start < NV_LENGTH_S(z); start += kWidest) {
    kBlocks[std::min(kWidest, NV_LENGTH_S(z) - start) - 1](count, factors, vectors, NV_DATA_S(z),
                                                           start);
  }
  return 0;
}

template <class Isa>
void linear_sum(Real a, N_Vector x, Real b, N_Vector y, N_Vector z) {
  fill<Isa>(z, [a, b, u = NV_DATA_S(x), v = NV_DATA_S(y)](Index i) { return a * u[i] + b * v[i]; });
}

template <class Isa>
void scale(Real factor, N_Vector x, N_Vector z) {
  fill<Isa>(z, [factor, in = NV_DATA_S(x)](Index i) { return factor * in[i]; });
}

template <class Isa>
void absolute(N_Vector x, N_Vector z) {
  fill<Isa>(z, [in = NV_DATA_S(x)](Index i) { return std::abs(in[i]); });
}

template <class Isa>
void invert(N_Vector x, N_Vector z) {
  fill<Isa>(z, [in = NV_DATA_S(x)](Index i) { return 1 / in[i]; });
}

template <class Isa>
void add_constant(N_Vector x, Real constant, N_Vector z) {
  fill<Isa>(z, [constant, in = NV_DATA_S(x)](Index i) { return in[i] + constant; });
}

/// The number of partial sums, and so the result, does not depend on the instruction set.
template <class Isa>
Real weighted_square_sum(N_Vector x, N_Vector w) {
  return Isa::run([values = NV_DATA_S(x), weights = NV_DATA_S(w), length = NV_LENGTH_S(x)] {
    constexpr Index kLanes = std::is_same_v<Isa, Short> ? 4 : 16;
    const auto square = [&](Index i) {
      return (values[i] * weights[i]) * (values[i] * weights[i]);
    };
    Real partial[kLanes] = {};
    Index start = 0;
    for (; start + kLanes <= length; start += kLanes) {
#pragma omp simd
      for (Index lane = 0; lane < kLanes; ++lane) partial[lane] += square(start + lane);
    }
    Real sum = 0;
    for (Index i = start; i < length; ++i) sum += square(i);
    if (start == 0) return sum;
    for (const Real part : partial) sum += part;
    return sum;
  });
}

template <class Isa>
Real weighted_rms_norm(N_Vector x, N_Vector w) {
  return std::sqrt(weighted_square_sum<Isa>(x, w) / static_cast<Real>(NV_LENGTH_S(x)));
}

#if !defined(_WIN32)  // There, free() cannot release aligned memory.
/// Huge pages take fewer page faults to touch and fewer address translations to read. The system
/// may ignore the request.
void ask_for_huge_pages([[maybe_unused]] void* data, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t kHugePage = std::size_t{1} << 21;
  const void* aligned = std::align(kHugePage, kHugePage, data, bytes);
  if (aligned != nullptr) madvise(data, bytes / kHugePage * kHugePage, MADV_HUGEPAGE);
#endif
}

/// A wide load that straddles two cache lines costs as much as two. The stock destructor frees
/// this memory as it does its own.
N_Vector clone_aligned(N_Vector pattern) {
  constexpr std::size_t kCacheLine = 64;
  N_Vector clone = N_VCloneEmpty(pattern);
  if (clone == nullptr || NV_LENGTH_S(clone) == 0) return clone;
  const std::size_t bytes = static_cast<std::size_t>(NV_LENGTH_S(clone)) * sizeof(Real);
  void* data = std::aligned_alloc(kCacheLine, (bytes + kCacheLine - 1) / kCacheLine * kCacheLine);
  if (data == nullptr) {
    N_VDestroy(clone);
    return nullptr;
  }
  ask_for_huge_pages(data, bytes);
  NV_DATA_S(clone) = static_cast<Real*>(data);
  NV_OWN_DATA_S(clone) = SUNTRUE;
  return clone;
}
#endif

template <class Operation>
void replace(Operation& operation, Operation stock, Operation fast) {
  if (operation == stock) operation = fast;
}

/// An operation that the program has set itself stays. So does any of SUNDIALS' that calls it.
template <class Isa>
void install_kernels(N_Vector_Ops ops) {
#if !defined(_WIN32)
  if (ops->nvcloneempty == N_VCloneEmpty_Serial && ops->nvdestroy == N_VDestroy_Serial) {
    replace(ops->nvclone, N_VClone_Serial, clone_aligned);
  }
#endif
  // Without a linear combination, SUNDIALS builds one from these two.
  const bool stock_sums =
      ops->nvlinearsum == N_VLinearSum_Serial && ops->nvscale == N_VScale_Serial;
  if (ops->nvlinearcombination == nullptr && stock_sums)
    ops->nvlinearcombination = linear_combination<Isa>;
  replace(ops->nvlinearcombination, N_VLinearCombination_Serial, linear_combination<Isa>);
  replace(ops->nvlinearsum, N_VLinearSum_Serial, linear_sum<Isa>);
  replace(ops->nvscale, N_VScale_Serial, scale<Isa>);
  replace(ops->nvabs, N_VAbs_Serial, absolute<Isa>);
  replace(ops->nvinv, N_VInv_Serial, invert<Isa>);
  replace(ops->nvaddconst, N_VAddConst_Serial, add_constant<Isa>);
  replace(ops->nvwrmsnorm, N_VWrmsNorm_Serial, weighted_rms_norm<Isa>);
  replace(ops->nvwsqrsumlocal, N_VWSqrSumLocal_Serial, weighted_square_sum<Isa>);
}

N_Vector serial_part(N_Vector vector) {
  if (vector == nullptr || vector->ops->nvgetvectorid == nullptr) return nullptr;
#if defined(__ELF__)
  if (N_VGetVectorID(vector) == SUNDIALS_NVEC_MPIPLUSX && N_VGetLocalVector_MPIPlusX != nullptr) {
    return serial_part(N_VGetLocalVector_MPIPlusX(vector));
  }
#endif
  return N_VGetVectorID(vector) == SUNDIALS_NVEC_SERIAL ? vector : nullptr;
}

InstructionSet best_instruction_set() {
#ifdef ARKPAIRS_X86_DISPATCH
  __builtin_cpu_init();
  if (__builtin_cpu_supports("avx512f")) return InstructionSet::kAvx512;
  if (__builtin_cpu_supports("avx2")) return InstructionSet::kAvx2;
#endif
  return InstructionSet::kBaseline;
}

}  // namespace

bool accelerate_vector(N_Vector vector, InstructionSet at_most) {
  N_Vector serial = serial_part(vector);
  if (serial == nullptr) return false;
  if (NV_LENGTH_S(serial) < Short::kBelow) {
    install_kernels<Short>(serial->ops);
    return true;
  }
  static const InstructionSet best = best_instruction_set();
  switch (std::min(best, at_most)) {
#ifdef ARKPAIRS_X86_DISPATCH
    case InstructionSet::kAvx512:
      install_kernels<Avx512>(serial->ops);
      break;
    case InstructionSet::kAvx2:
      install_kernels<Avx2>(serial->ops);
      break;
#endif
    default:
      install_kernels<Baseline>(serial->ops);
  }
  return true;
}

}  // namespace arkpairs
