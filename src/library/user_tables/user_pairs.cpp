#include "library/methods/user_pairs.hpp"

#include <algorithm>
#include <arkpairs/admission.hpp>
#include <arkpairs/error.hpp>
#include <arkpairs/rk_file.hpp>
#include <cmath>
#include <filesystem>
#include <map>
#include <mutex>

#include "harness/text/names.hpp"
#include "harness/text/strings.hpp"
#include "library/diagnostics.hpp"
#include "library/floating_point.hpp"
#include "library/user_tables/conversion.hpp"
#include "library/user_tables/exact_pairs.hpp"

namespace arkpairs {
namespace {

Matrix<Rational> to_rational_rows(const sunrealtype* entries, std::size_t rows,
                                  std::size_t columns) {
  Matrix<Rational> matrix;
  for (std::size_t i = 0; i < rows; ++i)
    matrix.push_back(to_rationals(entries + i * columns, columns));
  return matrix;
}

Pair admit_file(const std::string& path) {
  Pair pair = read_pair(path);
  try {
    pair = admit(std::move(pair), kWorkingDigits);
  } catch (const Error& error) {
    throw Error(path + ": " + error.what());
  }
  for (const std::string& warning : pair.warnings) report_warning(join({path, warning}, ": "));
  return pair;
}

/// Whether the two pairs have the same matrix A, up to rounding.
bool have_same_stages(const Pair& x, const Pair& y) {
  const Tableau<sunrealtype> one = x.tableau.cast<sunrealtype>();
  const Tableau<sunrealtype> other = y.tableau.cast<sunrealtype>();
  if (one.stages() != other.stages()) return false;
  for (std::size_t i = 0; i < one.stages(); ++i) {
    const sunrealtype gap = max_magnitude(add_multiple(one.a[i], sunrealtype{-1}, other.a[i]));
    if (gap > static_cast<sunrealtype>(1e-5) * max_magnitude(one.a[i])) return false;
  }
  return true;
}

}  // namespace

/// A pair with a new name is registered under it. The path serves as the name if the file's own is
/// free text, or if the file restates a known pair, perhaps with another estimate or interpolant.
const Method& method_from_file(const std::string& path) {
  struct Files {
    std::mutex mutex;
    std::map<std::string, Method> methods;
  };
  // The methods are never destroyed, since an application's static destructors may still use them.
  static auto* const files = new Files;
  const std::lock_guard lock(files->mutex);
  if (const auto known = files->methods.find(path); known != files->methods.end()) {
    return known->second;
  }
  Pair pair = admit_file(path);
  const bool usable_name = is_plain_name(pair.name) && !is_arkode_name(pair.name);
  const bool taken = usable_name && is_pair_name(pair.name);
  if (taken && !have_same_stages(pair, find_pair(pair.name))) {
    throw Error(path + ": the name " + canonical_name(pair.name) +
                " is already taken by another method; change the file's 'name:' line");
  }
  if (usable_name && !taken) {
    pair.name = add_pair(pair).name;
  } else {
    pair.name = path;
  }
  files->methods.emplace(path, to_method(pair));
  return files->methods.at(path);
}

void register_arrays(const std::string& name, const PairArrays& arrays) {
  const auto stages = static_cast<std::size_t>(arrays.stages);
  const auto degree = static_cast<std::size_t>(arrays.degree);
  if (arrays.stages < 1 || stages > kMaxStages) {
    throw Error("stages must be from 1 to " + std::to_string(kMaxStages));
  }
  if (arrays.degree < 0 || degree > kMaxInterpolantDegree ||
      (degree > 0) != (arrays.theta != nullptr)) {
    throw Error("give theta with a degree from 1 to " + std::to_string(kMaxInterpolantDegree) +
                ", or NULL with degree 0");
  }
  if (arrays.order < 1 || arrays.embedded_order < 1) throw Error("both orders must be at least 1");
  if (arrays.c == nullptr || arrays.a == nullptr || arrays.b == nullptr) {
    throw Error("c, a and b must not be NULL");
  }
  Pair pair;
  pair.name = name;
  pair.claimed_order = arrays.order;
  pair.claimed_embedded_order = arrays.embedded_order;
  pair.digits = kWorkingDigits;
  pair.lists_bhat = true;
  pair.tableau = {to_rationals(arrays.c, stages), to_rational_rows(arrays.a, stages, stages),
                  to_rationals(arrays.b, stages),
                  to_rationals(arrays.bhat, arrays.bhat == nullptr ? 0 : stages),
                  to_rational_rows(arrays.theta, degree, stages)};
  add_pair(admit(std::move(pair), kWorkingDigits));
}

void register_file(const char* name, const std::string& path) {
  Pair pair = admit_file(path);
  // Most forms have no name but the file's, such as dp-5.4.txt.
  if (pair.name == std::filesystem::path(path).stem().string()) {
    std::replace_if(
        pair.name.begin(), pair.name.end(),
        [](char letter) { return !is_letter(letter) && !is_digit(letter); }, '_');
    if (is_arkode_name(pair.name)) pair.name.insert(0, "FILE_");
  }
  if (name != nullptr) pair.name = name;
  add_pair(std::move(pair));
}

void register_scaled(const std::string& name, const std::string& base, sunrealtype factor) {
  if (!is_finite(factor)) throw Error("the factor on the error estimate must be finite");
  Pair pair = rescale_estimate(admit(find_pair(base), kWorkingDigits), to_rationals(&factor, 1)[0]);
  pair.name = name;
  add_pair(std::move(pair));
}

}  // namespace arkpairs
