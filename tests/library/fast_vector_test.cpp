#include "library/vector/fast_vector.hpp"

#include <cmath>
#include <functional>
#include <optional>
#include <random>

#include "checks.hpp"
#include "tools/support/solver.hpp"

using namespace arkpairs;

namespace {

using Real = sunrealtype;
using Operation = std::function<Real(std::vector<N_Vector>&)>;
constexpr Real kInfinity = std::numeric_limits<Real>::infinity();

bool alike(Real x, Real y, Real allowed) {
  return x == y || (std::isnan(x) && std::isnan(y)) || std::abs(x - y) <= allowed;
}

/// Compilers fuse multiply and add by default where the processor can, as on ARM. Ours never does.
bool stock_sums_are_fused(const Context& context) {
  const VectorHandle x = make_vector({1 - kRoundoff}, context);
  const VectorHandle y = make_vector({(kRoundoff - 1) / 2}, context);
  N_VLinearSum(1 + kRoundoff, x.get(), 2 * (1 + kRoundoff), y.get(), x.get());
  return NV_Ith_S(x.get(), 0) != 0;
}

/// Applies `operation` to stock and to fast vectors of short and long lengths, with every set of
/// instructions. Vectors must come out the same bit for bit, and the result to rounding.
void check_against_stock(const Operation& operation, std::size_t count = 3) {
  const Context context;
  const Real fusing = stock_sums_are_fused(context) ? 1024 * kRoundoff : 0;  // Sums stay below 512.
  std::mt19937 random(4);
  int mismatches = 0;
  for (std::size_t length = 0; length <= 130; length += length == 35 ? 59 : 1) {
    for (const Real special :
         {Real{1}, kInfinity, -kInfinity, std::numeric_limits<Real>::quiet_NaN()}) {
      std::vector<State> inputs(count, State(length));
      for (State& input : inputs) {
        for (Real& entry : input) entry = static_cast<Real>(random() % 20001) / 3001 - 3;
        if (length > 0) input[random() % length] *= special;
      }
      const auto apply = [&](std::optional<InstructionSet> instructions) {
        std::vector<VectorHandle> owned;
        std::vector<N_Vector> vectors;
        for (const State& input : inputs) {
          vectors.push_back(owned.emplace_back(make_vector(input, context)).get());
          if (instructions) accelerate_vector(vectors.back(), *instructions);
        }
        State outputs{operation(vectors)};
        for (N_Vector vector : vectors)
          outputs.insert(outputs.end(), NV_DATA_S(vector), NV_DATA_S(vector) + length);
        return outputs;
      };
      const State stock = apply(std::nullopt);
      const Real baseline_result = apply(InstructionSet::kBaseline)[0];
      for (const auto instructions :
           {InstructionSet::kBaseline, InstructionSet::kAvx2, InstructionSet::kAvx512}) {
        const State fast = apply(instructions);
        mismatches +=
            alike(fast[0], stock[0], 16 * std::numeric_limits<Real>::epsilon() * std::abs(stock[0]))
                ? 0
                : 1;
        mismatches += alike(fast[0], baseline_result, 0) ? 0 : 1;
        for (std::size_t i = 1; i < stock.size(); ++i)
          mismatches += alike(fast[i], stock[i], fusing) ? 0 : 1;
      }
    }
  }
  BOOST_TEST(mismatches == 0);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(fast_vector)

BOOST_AUTO_TEST_CASE(entrywise_kernels_in_and_out_of_place) {
  for (const std::size_t z : {0, 1}) {
    check_against_stock([z](auto& v) { return N_VAbs(v[0], v[z]), 0; });
    check_against_stock([z](auto& v) { return N_VInv(v[0], v[z]), 0; });
    check_against_stock([z](auto& v) { return N_VAddConst(v[0], Real{1} / 3, v[z]), 0; });
    for (const Real factor : {Real{0}, Real{1}, Real{-1}, Real{7} / 3}) {
      check_against_stock([=](auto& v) { return N_VScale(factor, v[0], v[z]), 0; });
    }
  }
}

BOOST_AUTO_TEST_CASE(linear_sum_with_every_aliasing) {
  const std::vector<std::array<Real, 2>> factors{
      {1, 1}, {1, -1}, {0, 3}, {Real{1} / 3, 1}, {Real{-7} / 3, Real{1} / 7}};
  for (const auto& pair : factors) {
    for (const std::size_t z : {0, 1, 2})
      check_against_stock(
          [=](auto& v) { return N_VLinearSum(pair[0], v[0], pair[1], v[1], v[z]), 0; });
    check_against_stock(
        [=](auto& v) { return N_VLinearSum(pair[0], v[0], pair[1], v[0], v[0]), 0; });
  }
}

BOOST_AUTO_TEST_CASE(linear_combination_of_any_number_of_terms) {
  for (const int terms : {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 24}) {
    State factors;
    for (int k = 0; k < terms; ++k) factors.push_back(static_cast<Real>(2 * k - 5) / 7);
    const auto count = static_cast<std::size_t>(terms);
    for (const std::size_t z : {std::size_t{0}, count}) {
      check_against_stock(
          [&](auto& v) {
            return static_cast<Real>(N_VLinearCombination(terms, factors.data(), v.data(), v[z]));
          },
          count + 1);
    }
  }
}

BOOST_AUTO_TEST_CASE(linear_combination_does_not_read_terms_with_factor_zero) {
  const Context context;
  const VectorHandle good = make_vector({1, 2}, context);
  const VectorHandle bad = make_vector({kInfinity, kInfinity}, context);
  const VectorHandle z = make_vector({7, 7}, context);
  BOOST_TEST(ARKPairsAccelerate(z.get()) == 0);
  std::array<N_Vector, 2> terms{bad.get(), good.get()};
  State factors{0, 3};
  N_VLinearCombination(2, factors.data(), terms.data(), z.get());
  BOOST_TEST(values_of(z.get()) == State({3, 6}));
  N_VLinearCombination(1, factors.data(), terms.data(), z.get());
  BOOST_TEST(values_of(z.get()) == State({0, 0}));
}

BOOST_AUTO_TEST_CASE(norms) {
  for (const std::size_t w : {0, 1}) {
    check_against_stock(
        [w](auto& v) { return NV_LENGTH_S(v[0]) == 0 ? 0 : N_VWrmsNorm(v[0], v[w]); });
    check_against_stock([w](auto& v) { return N_VWSqrSumLocal(v[0], v[w]); });
  }
}

BOOST_AUTO_TEST_CASE(operations_that_the_program_has_set_stay) {
  const Context context;
  const VectorHandle v = make_vector(State(100, 2), context);
  const auto own_norm = +[](N_Vector x, N_Vector /*w*/) { return N_VMaxNorm(x); };
  const auto own_scale = +[](Real c, N_Vector x, N_Vector z) { N_VScale_Serial(c, x, z); };
  const auto own_destroy = +[](N_Vector x) { N_VDestroy_Serial(x); };
  v->ops->nvwrmsnorm = own_norm;
  v->ops->nvscale = own_scale;
  v->ops->nvdestroy = own_destroy;
  BOOST_TEST(ARKPairsAccelerate(v.get()) == 0);
  BOOST_TEST((v->ops->nvwrmsnorm == own_norm && v->ops->nvscale == own_scale));
  BOOST_TEST((v->ops->nvlinearcombination == nullptr), "it would pass the program's scale by");
  BOOST_TEST((v->ops->nvclone == N_VClone_Serial), "the program frees its clones");
  BOOST_TEST((v->ops->nvlinearsum != N_VLinearSum_Serial));
}

BOOST_AUTO_TEST_CASE(clones_inherit_the_kernels_and_are_aligned) {
  const Context context;
  for (const std::size_t length : {0, 1, 9, 1000, 1000000}) {
    const VectorHandle original = make_vector(State(length, 2), context);
    BOOST_TEST(ARKPairsAccelerate(original.get()) == 0);
    const VectorHandle clone(N_VClone(original.get()), N_VDestroy);
    BOOST_TEST(clone->ops->nvlinearcombination != nullptr);
#if !defined(_WIN32)
    BOOST_TEST(reinterpret_cast<std::uintptr_t>(NV_DATA_S(clone)) % 64 == 0U);
#endif
    N_VScale(3, original.get(), clone.get());
    BOOST_TEST((values_of(clone.get()) == State(length, 6)));
  }
}

BOOST_AUTO_TEST_SUITE_END()
