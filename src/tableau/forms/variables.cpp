#include "tableau/forms/variables.hpp"

#include "tableau/forms/code.hpp"
#include "tableau/text.hpp"

namespace arkpairs {

std::optional<Variable> take_variable(std::string_view& text) {
  constexpr std::size_t kLongestIndices = 40;
  Variable variable;
  for (text = trim(text);; text.remove_prefix(1)) {
    std::size_t end = first_word(text).size();
    if (end == 0 || is_digit(text.front())) return std::nullopt;
    if (is_among(text.substr(end, 1), {"*", "^"})) ++end;
    variable.spelling = text.substr(0, end);
    variable.name = to_upper(variable.spelling);
    text.remove_prefix(end);
    if (!starts_with(text, "%") && !starts_with(text, ".")) break;
  }
  for (text = trim(text); starts_with(text, "[") || starts_with(text, "("); text = trim(text)) {
    const std::size_t close = text.substr(0, kLongestIndices).find_first_of("])");
    if (close == text.npos) return std::nullopt;
    for (std::size_t start = 1; start <= close;) {
      const std::size_t end = std::min(text.substr(0, close).find(',', start), close);
      const std::optional<int> index = parse_small_count(trim(text.substr(start, end - start)));
      variable.numbered = variable.numbered && index;
      variable.indices.push_back(static_cast<std::size_t>(index.value_or(0)));
      start = end + 1;
    }
    text.remove_prefix(close + 1);
  }
  variable.numbered = variable.numbered && !variable.indices.empty();
  return variable;
}

std::optional<Variable> take_target(std::string_view& text) {
  std::optional<Variable> variable = take_variable(text);
  if (!variable || !(starts_with(text, "=") || starts_with(text, ":=")) ||
      starts_with(text, "==")) {
    return std::nullopt;
  }
  text = trim(text.substr(text.find('=') + 1));
  return variable;
}

bool is_update(std::string_view statement) {
  const std::size_t sign = statement.find('=');
  if (sign == statement.npos) return false;
  const std::size_t end = statement.substr(0, sign).find_last_not_of("+-*/.") + 1;
  std::string_view name = statement.substr(0, end);
  const std::optional<Variable> variable = take_variable(name);
  return end < sign && variable && name.empty() && !array_of(*variable).empty();
}

std::string array_of(const Variable& variable) {
  const std::string& name = variable.name;
  if (is_among(name, {"A", "B", "C"})) return name;
  if (name == "\u03B1") return "B";  // As in DiffEqDevTools.jl, like the next.
  return is_among(name, {"\u03B1EEST", "BH", "BHAT", "B_HAT", "B*", "BSTAR"}) ? "BHAT" : "";
}

std::optional<Place> place_of(const std::optional<Variable>& variable) {
  if (!variable || !variable->numbered || array_of(*variable).empty()) return std::nullopt;
  const std::vector<std::size_t>& indices = variable->indices;
  return Place{array_of(*variable), indices[0], indices.size() > 1 ? indices[1] : 0};
}

}  // namespace arkpairs
