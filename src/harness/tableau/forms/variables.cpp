#include "harness/tableau/forms/variables.hpp"

#include "harness/tableau/forms/code.hpp"
#include "harness/text/strings.hpp"

namespace arkpairs {
namespace {

/// `list` is what stands between one pair of brackets.
void append_indices(std::string_view list, Variable& variable) {
  std::size_t start = 0;
  while (start <= list.size()) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    variable.indices.emplace_back(parse_small_count(trim(list.substr(start, end - start))));
    start = end + 1;
  }
}

}  // namespace

bool Variable::is_numbered() const {
  return !indices.empty() &&
         std::find(indices.begin(), indices.end(), std::nullopt) == indices.end();
}

std::optional<LeadingVariable> leading_variable(std::string_view text) {
  constexpr std::size_t kLongestIndices = 40;
  Variable variable;
  text = trim(text);
  // Of `rk%b` and `self.b`, the last name counts.
  while (true) {
    std::size_t end = first_word(text).size();
    if (end == 0 || is_digit(text.front())) return std::nullopt;
    if (starts_with_any(text.substr(end), "*^")) ++end;
    variable.spelling = text.substr(0, end);
    text.remove_prefix(end);
    if (!starts_with_any(text, "%.")) break;
    text.remove_prefix(1);
  }
  text = trim(text);
  while (starts_with_any(text, "[(")) {
    const std::size_t close = text.substr(0, kLongestIndices).find_first_of("])");
    if (close == text.npos) return std::nullopt;
    append_indices(text.substr(1, close - 1), variable);
    text = trim(text.substr(close + 1));
  }
  return LeadingVariable{std::move(variable), text};
}

std::optional<Variable> as_variable(std::string_view text) {
  const std::optional<LeadingVariable> leading = leading_variable(text);
  if (!leading || !leading->rest.empty()) return std::nullopt;
  return leading->variable;
}

std::optional<Assignment> as_assignment(std::string_view text) {
  const std::optional<LeadingVariable> leading = leading_variable(text);
  if (!leading || !starts_with_assignment_sign(leading->rest)) return std::nullopt;
  return Assignment{leading->variable, trim(leading->rest.substr(leading->rest.find('=') + 1))};
}

bool is_update(std::string_view statement) {
  const std::size_t sign = statement.find('=');
  if (sign == statement.npos) return false;
  const std::size_t end = statement.substr(0, sign).find_last_not_of("+-*/.") + 1;
  const std::optional<Variable> variable = as_variable(statement.substr(0, end));
  return end < sign && variable && is_array_name(variable->spelling);
}

std::string array_named(std::string_view spelling) {
  std::string name = to_upper(spelling);
  if (is_among(name, {"A", "B", "C"})) return name;
  // DiffEqDevTools.jl calls the weights alpha and alphaEEst, with the Greek letter.
  if (name == "\u03B1") return "B";
  return is_among(name, {"\u03B1EEST", "BH", "BHAT", "B_HAT", "B*", "BSTAR"}) ? "BHAT" : "";
}

std::optional<Place> place_of(const Variable& variable) {
  if (!variable.is_numbered() || !is_array_name(variable.spelling)) return std::nullopt;
  Place place{array_named(variable.spelling), *variable.indices[0]};
  if (variable.indices.size() > 1) place.column = *variable.indices[1];
  return place;
}

}  // namespace arkpairs
