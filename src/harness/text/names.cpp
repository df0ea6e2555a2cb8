#include "harness/text/names.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

constexpr std::string_view kPairPrefix = "ARKPAIRS_";
constexpr std::string_view kArkodePrefix = "ARKODE_";

/// Levenshtein distance.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : from) {
    std::size_t diagonal = row[0];
    ++row[0];
    for (std::size_t j = 1; j <= to.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == to[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

std::string full_name(std::string_view name) {
  return is_arkode_name(name) ? to_upper(trim(name)) : canonical_name(name);
}

}  // namespace

std::string canonical_name(std::string_view name) {
  const std::string upper = to_upper(trim(name));
  return starts_with(upper, kPairPrefix) ? upper : std::string(kPairPrefix) + upper;
}

bool is_arkode_name(std::string_view name) {
  return starts_with(to_upper(trim(name)), kArkodePrefix);
}

bool is_plain_name(std::string_view name) {
  const std::string upper = to_upper(trim(name));
  return !upper.empty() &&
         upper.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_") == std::string::npos;
}

std::string unknown_name_message(std::string_view name, const std::vector<std::string>& known) {
  const std::string wanted = full_name(name.substr(0, 200));
  // A name that was cut short is nearer to its completion than to another short name.
  const auto distance = [&wanted](const std::string& candidate) {
    const std::string full = to_upper(candidate);
    return std::pair(!starts_with(full, wanted), edit_distance(wanted, full));
  };
  const auto nearest = std::min_element(
      known.begin(), known.end(),
      [&](const std::string& x, const std::string& y) { return distance(x) < distance(y); });
  const std::string message = "unknown table " + quote(name);
  return nearest == known.end() ? message : message + "; did you mean " + *nearest + "?";
}

}  // namespace arkpairs
