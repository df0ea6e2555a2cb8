#include "tableau/entry.hpp"

#include <arkpairs/error.hpp>

#include "tableau/text.hpp"

namespace arkpairs {
namespace {

constexpr int kDigitsOfRoots = 50;
/// A literal this long is a rounded constant. Shorter ones also serve as numerators.
constexpr int kDigitsOfConstants = 12;

Integer ten_to(int exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

[[noreturn]] void refuse_long_result() {
  throw Error("a number has more than " + std::to_string(kMaxDigits) + " digits");
}

/// Stops arithmetic long before it is slow.
Rational bounded(Rational value) {
  constexpr unsigned kMostBits = 20 * kMaxDigits;
  if (msb(Integer(abs(numerator(value)) + denominator(value))) > kMostBits) refuse_long_result();
  return value;
}

Rational quotient(const Rational& top, const Rational& bottom) {
  if (bottom == 0) throw Error("a fraction has the denominator 0");
  return bounded(top / bottom);
}

/// Recursive descent, with one function for each level of precedence.
class EntryParser {
 public:
  explicit EntryParser(std::string_view text) : text_(trim(text)), rest_(text_) {}

  WrittenNumber parse() {
    Rational value = sum();
    if (!trim(rest_).empty()) refuse();
    if (literals_ == 1 && !irrational_) return {value, longest_};
    // What is left of roots that cancel.
    if (irrational_ && magnitude(value) * Rational(ten_to(2 * kDigitsOfRoots)) < 1) value = 0;
    if (longest_ >= kDigitsOfConstants && (irrational_ || !as_decimal(value))) {
      value = round_to_digits(value, irrational_ ? std::min(longest_, kDigitsOfRoots) : longest_);
    } else if (irrational_) {
      value = round_to_digits(value, kDigitsOfRoots);
    }
    const Integer limit = ten_to(kMaxDigits);
    if (abs(numerator(value)) >= limit || denominator(value) >= limit) refuse_long_result();
    const std::optional<Decimal> decimal = as_decimal(value);
    const bool rounded = decimal && (irrational_ || longest_ >= kFewestRoundedDigits);
    if (rounded && decimal->digits > kMaxDigits) refuse_long_result();
    return {value, rounded ? decimal->digits : 0};
  }

 private:
  [[noreturn]] void refuse() const {
    throw Error(quote(text_) + " is not a number; write an integer, p/q, a decimal or arithmetic " +
                "with sqrt");
  }

  bool take(std::string_view symbol) {
    rest_ = trim(rest_);
    if (!starts_with(rest_, symbol)) return false;
    rest_.remove_prefix(symbol.size());
    return true;
  }

  void expect(std::string_view symbol) {
    if (!take(symbol)) refuse();
  }

  int sign() { return take("-") ? -1 : (take("+"), 1); }

  char at(std::size_t place) const { return place < rest_.size() ? rest_[place] : '\0'; }

  std::string word() {
    std::size_t end = 0;
    while (is_letter(at(end)) || is_digit(at(end)) || at(end) == '_') ++end;
    std::string letters = to_upper(rest_.substr(0, end));
    rest_.remove_prefix(end);
    return letters;
  }

  Rational sum() {
    Rational value = product();
    for (rest_ = trim(rest_); at(0) == '+' || at(0) == '-'; rest_ = trim(rest_)) {
      value = bounded(value + product());
    }
    return value;
  }

  Rational product() {
    for (Rational value = ratio();;) {
      if (take("*")) {
        value = bounded(value * ratio());
      } else if (take("/")) {
        value = quotient(value, ratio());
      } else {
        return value;
      }
    }
  }

  /// Julia's `//` binds more tightly than `/`.
  Rational ratio() {
    const Rational top = signed_power();
    return take("//") ? quotient(top, signed_power()) : top;
  }

  Rational signed_power() {
    const int factor = sign();
    Rational base = atom();
    if (!take("^") && !take("**")) return factor * base;
    const bool inverse = sign() < 0;
    Rational exponent = atom();
    if (denominator(exponent) == 2) {
      base = root(base);
      exponent *= 2;
    }
    if (denominator(exponent) != 1) refuse();
    if (magnitude(exponent) > kMaxDigits) refuse_long_result();
    Rational value = 1;
    for (auto count = static_cast<int>(abs(numerator(exponent))); count > 0; --count) {
      value = bounded(value * base);
    }
    return factor * (inverse == (exponent < 0) ? value : quotient(1, value));
  }

  Rational atom() {
    require_nesting(depth_++);
    Rational value;
    if (take("(")) {
      value = sum();
      expect(")");
    } else if (take("\"")) {
      value = sum();
      expect("\"");
    } else if (take("\u221A")) {
      value = root(atom());
    } else {
      value = is_letter(at(0)) ? call() : literal();
    }
    --depth_;
    return value;
  }

  /// A square root, or a conversion such as `T(1//5)`, `convert(T, 1//5)` or `real(1, dp)`.
  Rational call() {
    std::string name = word();
    if (take(".") || take("::")) name = word();
    const bool is_root = is_among(name, {"SQRT", "DSQRT", "QSQRT", "SQRTL", "SQRTF", "SUNRSQRT"});
    const bool type_first = is_among(name, {"CONVERT", "PARSE"});
    if (!is_root && !type_first &&
        !is_among(name, {"T", "BIG", "BIGFLOAT", "BIGINT", "FLOAT64", "DBLE", "REAL", "RCONST",
                         "SUN_RCONST"})) {
      refuse();
    }
    if (at(0) == '"' && name == "BIG") return atom();
    expect("(");
    rest_ = trim(rest_);
    if (type_first && (word().empty() || !take(","))) refuse();
    const Rational value = sum();
    if (name == "REAL" && take(",")) {
      rest_ = trim(rest_);
      if (word() == "KIND" && take("=")) word();
    }
    expect(")");
    return is_root ? root(value) : value;
  }

  Rational literal() {
    std::size_t end = 0;
    while (is_digit(at(end)) || at(end) == '.') ++end;
    const std::string_view mantissa = rest_.substr(0, end);
    if (without(mantissa, ".").empty() || mantissa.find('.') != mantissa.rfind('.')) refuse();
    const std::size_t exponent = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
    if (at(end) != '\0' && contains("eEdDqQ", rest_.substr(end, 1)) && is_digit(at(exponent))) {
      for (end = exponent; is_digit(at(end));) ++end;
    }
    const WrittenNumber number = parse_number(rest_.substr(0, end));
    rest_.remove_prefix(end);

    const std::string suffix = word();
    const bool kind = suffix.size() > 1 && suffix[0] == '_' && is_letter(suffix[1]);
    if (!kind && !is_among(suffix, {"", "L", "F", "Q", "_4", "_8", "_10", "_16"})) refuse();
    if (suffix == "F" && (at(0) == '-' || at(0) == '+')) refuse();  // An exponent in Julia.
    ++literals_;
    longest_ = std::max(longest_, number.digits);
    return number.value;
  }

  Rational root(const Rational& value) {
    if (value < 0) throw Error(quote(text_) + " takes the square root of a negative number");
    ++literals_;
    if (const std::optional<Rational> exact = exact_sqrt(value)) return *exact;
    irrational_ = true;
    const Integer bottom = Integer(denominator(value)) * ten_to(3 * kDigitsOfRoots);
    const Integer square = Integer(numerator(value)) * bottom * ten_to(3 * kDigitsOfRoots);
    return quotient(Rational(Integer(sqrt(square))), Rational(bottom));
  }

  std::string_view text_;
  std::string_view rest_;
  int depth_ = 0;
  int literals_ = 0;
  int longest_ = 0;  ///< The most digits in any literal.
  bool irrational_ = false;
};

}  // namespace

void require_nesting(int depth) {
  if (depth <= kMaxNesting) return;
  throw Error("an entry is nested more than " + std::to_string(kMaxNesting) + " deep");
}

WrittenNumber parse_entry(std::string_view text) {
  const std::string marks = without(text, kDigits);
  if (is_among(marks, {"//", "--"}) && is_digit(text.front()) && !contains(text, marks)) {
    throw Error(quote(text) + " is not a number, but looks like a date: format the cells as text");
  }
  return EntryParser(text).parse();
}

bool is_entry(std::string_view text) {
  try {
    parse_entry(text);
    return true;
  } catch (const Error&) {
    return false;
  }
}

}  // namespace arkpairs
