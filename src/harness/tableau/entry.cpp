#include "harness/tableau/entry.hpp"

#include <arkpairs/error.hpp>

#include "harness/tableau/text.hpp"

namespace arkpairs {
namespace {

constexpr int kDigitsOfRoots = 50;
/// A literal this long is a rounded constant. Shorter ones also serve as numerators.
constexpr int kDigitsOfConstants = 12;

Integer ten_to(int exponent) { return pow(Integer(10), static_cast<unsigned>(exponent)); }

[[noreturn]] void refuse_long_result() {
  throw Error("a number has more than " + std::to_string(kMaxDigits) + " digits");
}

/// Refuses a value that has grown too long, well before arithmetic on it is slow.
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
    if (literals_and_roots_ == 1 && !irrational_) return {value, most_digits_};
    // Roots that cancel leave only the error of their approximation.
    if (irrational_ && magnitude(value) * Rational(ten_to(2 * kDigitsOfRoots)) < 1) value = 0;
    if (most_digits_ >= kDigitsOfConstants && (irrational_ || !as_decimal(value))) {
      value = round_to_digits(value,
                              irrational_ ? std::min(most_digits_, kDigitsOfRoots) : most_digits_);
    } else if (irrational_) {
      value = round_to_digits(value, kDigitsOfRoots);
    }
    const Integer limit = ten_to(kMaxDigits);
    if (abs(numerator(value)) >= limit || denominator(value) >= limit) refuse_long_result();
    const std::optional<Decimal> decimal = as_decimal(value);
    const bool rounded = decimal && (irrational_ || most_digits_ >= kFewestRoundedDigits);
    if (rounded && decimal->digits > kMaxDigits) refuse_long_result();
    return {value, rounded ? decimal->digits : 0};
  }

 private:
  [[noreturn]] void refuse() const {
    throw Error(quote(text_) + " is not a number; write an integer, p/q, a decimal or arithmetic " +
                "with sqrt");
  }

  bool next_is(std::string_view symbol) const { return starts_with(trim(rest_), symbol); }

  void skip_blanks() { rest_ = trim(rest_); }

  /// Moves past the symbol, and refuses the entry if that does not come next.
  void consume(std::string_view symbol) {
    if (!next_is(symbol)) refuse();
    skip_blanks();
    rest_.remove_prefix(symbol.size());
  }

  /// Moves past a sign if there is one, and returns 1 or -1.
  int consume_sign() {
    if (next_is("-")) {
      consume("-");
      return -1;
    }
    if (next_is("+")) consume("+");
    return 1;
  }

  /// Moves past letters, digits and underscores, and returns them in upper case.
  std::string consume_word() {
    std::size_t end = 0;
    while (is_letter(at(end)) || is_digit(at(end)) || at(end) == '_') ++end;
    std::string letters = to_upper(rest_.substr(0, end));
    rest_.remove_prefix(end);
    return letters;
  }

  /// A character of the unread text, or the null character beyond its end.
  char at(std::size_t place) const { return place < rest_.size() ? rest_[place] : '\0'; }

  Rational sum() {
    Rational value = product();
    // The sign is read as part of the term that follows it.
    while (next_is("+") || next_is("-")) value = bounded(value + product());
    return value;
  }

  Rational product() {
    Rational value = ratio();
    while (next_is("*") || next_is("/")) {
      const bool divides = next_is("/");
      consume(divides ? "/" : "*");
      const Rational operand = ratio();
      value = divides ? quotient(value, operand) : bounded(value * operand);
    }
    return value;
  }

  /// Julia's `//` binds more tightly than `/`.
  Rational ratio() {
    Rational top = signed_power();
    if (!next_is("//")) return top;
    consume("//");
    return quotient(top, signed_power());
  }

  Rational signed_power() {
    const int sign = consume_sign();
    Rational base = atom();
    if (!next_is("^") && !next_is("**")) return sign * base;
    consume(next_is("^") ? "^" : "**");
    const int exponent_sign = consume_sign();
    Rational exponent = exponent_sign * atom();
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
    return sign * (exponent < 0 ? quotient(1, value) : value);
  }

  Rational enclosed_sum(std::string_view open, std::string_view close) {
    consume(open);
    Rational value = sum();
    consume(close);
    return value;
  }

  Rational atom() {
    constexpr std::string_view kRootSign = "\u221A";
    require_nesting(depth_);
    ++depth_;
    skip_blanks();
    Rational value;
    if (next_is("(")) {
      value = enclosed_sum("(", ")");
    } else if (next_is("\"")) {
      value = enclosed_sum("\"", "\"");
    } else if (next_is(kRootSign)) {
      consume(kRootSign);
      value = root(atom());
    } else if (is_letter(at(0))) {
      value = call();
    } else {
      value = literal();
    }
    --depth_;
    return value;
  }

  /// Moves past the `T,` of `convert(T, 1//5)`.
  void consume_type_argument() {
    skip_blanks();
    const std::string type = consume_word();
    if (type.empty()) refuse();
    consume(",");
  }

  /// Moves past the `, dp` or `, kind=dp` of Fortran's `real(1, dp)`.
  void consume_kind_argument() {
    consume(",");
    skip_blanks();
    const std::string word = consume_word();
    if (word != "KIND" || !next_is("=")) return;
    consume("=");
    consume_word();
  }

  /// A square root, or a conversion such as `T(1//5)`, `convert(T, 1//5)` or `real(1, dp)`.
  Rational call() {
    std::string name = consume_word();
    if (next_is(".") || next_is("::")) {  // The word was a module, as in `np.sqrt`.
      consume(next_is(".") ? "." : "::");
      name = consume_word();
    }
    const bool is_root = is_among(name, {"SQRT", "DSQRT", "QSQRT", "SQRTL", "SQRTF", "SUNRSQRT"});
    const bool type_first = is_among(name, {"CONVERT", "PARSE"});
    if (!is_root && !type_first &&
        !is_among(name, {"T", "BIG", "BIGFLOAT", "BIGINT", "FLOAT64", "DBLE", "REAL", "RCONST",
                         "SUN_RCONST"})) {
      refuse();
    }
    if (name == "BIG" && next_is("\"")) return atom();
    consume("(");
    if (type_first) consume_type_argument();
    const Rational value = sum();
    if (name == "REAL" && next_is(",")) consume_kind_argument();
    consume(")");
    return is_root ? root(value) : value;
  }

  Rational literal() {
    std::size_t end = 0;
    while (is_digit(at(end)) || at(end) == '.') ++end;
    const std::string_view mantissa = rest_.substr(0, end);
    if (without(mantissa, ".").empty() || mantissa.find('.') != mantissa.rfind('.')) refuse();
    const std::size_t exponent = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
    if (at(end) != '\0' && contains("eEdDqQ", rest_.substr(end, 1)) && is_digit(at(exponent))) {
      end = exponent;
      while (is_digit(at(end))) ++end;
    }
    const WrittenNumber number = parse_number(rest_.substr(0, end));
    rest_.remove_prefix(end);

    const std::string suffix = consume_word();
    const bool kind = suffix.size() > 1 && suffix[0] == '_' && is_letter(suffix[1]);
    if (!kind && !is_among(suffix, {"", "L", "F", "Q", "_4", "_8", "_10", "_16"})) refuse();
    // `1f-3` is 0.001 in Julia, and must not be read as 1 - 3.
    if (suffix == "F" && starts_with_any(rest_, "+-")) refuse();
    ++literals_and_roots_;
    most_digits_ = std::max(most_digits_, number.digits);
    return number.value;
  }

  Rational root(const Rational& value) {
    if (value < 0) throw Error(quote(text_) + " takes the square root of a negative number");
    ++literals_and_roots_;
    if (const std::optional<Rational> exact = exact_sqrt(value)) return *exact;
    irrational_ = true;
    const Integer bottom = Integer(denominator(value)) * ten_to(3 * kDigitsOfRoots);
    const Integer square = Integer(numerator(value)) * bottom * ten_to(3 * kDigitsOfRoots);
    return quotient(Rational(Integer(sqrt(square))), Rational(bottom));
  }

  std::string_view text_;
  std::string_view rest_;
  int depth_ = 0;
  int literals_and_roots_ = 0;
  int most_digits_ = 0;  ///< The digits of the longest literal.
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
