#include "harness/forms.hpp"
#include "harness/fuzz/parser_property.hpp"

using namespace arkpairs;

namespace {

const std::string kClean =
    "name: Kutta\norder: 3 2\n0 |\n1/2 | 1/2\n1 | -1 2\nb | 1/6 2/3 1/6\nbhat | 0 1 0\n";

std::string widened(const std::string& ascii, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char letter : ascii) {
    const std::string zeros(width - 1, '\0');
    bytes += big_endian ? zeros + letter : letter + zeros;
  }
  return bytes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(rk_file)

BOOST_AUTO_TEST_CASE(a_clean_file) {
  const Pair pair = parse_pair(kClean);
  BOOST_TEST(pair.name == "Kutta");
  BOOST_TEST(pair.claimed_order.value() == 3);
  BOOST_TEST(pair.claimed_embedded_order.value() == 2);
  BOOST_TEST((pair.tableau.a[2] == Vector<Rational>{-1, 2, 0}));
  BOOST_TEST(pair.tableau.difference()[1] == number("1/3"));
}

BOOST_AUTO_TEST_CASE(files_as_people_save_them_read_the_same) {
  const std::vector<std::string> variants{
      "\xEF\xBB\xBF" + kClean,
      "\xFF\xFE" + widened(kClean, 2, false),
      "\xFE\xFF" + widened(kClean, 2, true),
      widened(kClean, 2, false),
      widened(kClean, 2, true),
      widened(kClean, 4, false),
      replaced(kClean, "\n", "\r\n") + "\x1A",
      replaced(kClean, "\n", "\r"),
      replaced(kClean, "order:", "\x1B[1;31morder:\x1B[0m"),
      replaced(kClean, " ", "\t"),
      replaced(kClean, " ", "\u00A0"),
      replaced(replaced(replaced(kClean, "bhat", "BHat"), "b |", "B|"), "order:", "ORDER :"),
      replaced(kClean, "3 2", "3(2)"),
      replaced(kClean, "-1 2", "-1, 2,"),
      replaced(kClean, "-1 2", "-1;2;;"),
      replaced(replaced(kClean, "-1 2", "-1,2"), "1/6 2/3 1/6", "1/6,2/3,1/6"),
      replaced(kClean, "-1", "\u22121"),
      replaced(kClean, "-1", "\u20131"),
      replaced(kClean, "1/2", "5.0D-01"),
      replaced(kClean, "2/3", "2 / 3"),
      replaced(replaced(kClean, "0 |", "0 | 0 0 0"), "-1 2", "-1 2 0.0"),
      replaced(kClean, "b |", "----+------\n=====\n\u2500\u2500\u253C\u2500\nb \u2502"),
      replaced(kClean, "0 1 0", "0 1 # caf\xE9: a | comment"),
      replaced(kClean, "bhat | 0 1 0", "d | -1/6 1/3 -1/6")};
  for (const std::string& variant : variants) {
    const Pair pair = parse_pair(variant);
    BOOST_TEST((pair.tableau == parse_pair(kClean).tableau), variant);
    BOOST_TEST(pair.name == "Kutta");
    BOOST_TEST(pair.claimed_embedded_order.value() == 2);
  }
}

BOOST_AUTO_TEST_CASE(what_is_wrong_or_ambiguous_gets_its_line_and_cause) {
  const std::vector<std::array<std::string, 3>> faults{
      {"| 1/2", "| 0,5", "line 4: '0,5' is ambiguous"},
      {"1/2 |", "0,5 |", "line 4: '0,5' is ambiguous"},
      {"-1 2", "-1,2", "line 5: '-1,2' is ambiguous"},
      {"2/3", "2,000/3,000", "line 6: '2,000/3,000' is ambiguous"},
      {"0 1 0", "0,,1", "line 7: there is no number between"},
      {"-1 2", "- 1 2", "line 5: '-' is not a number"},
      {"-1 2",
       "\x96"
       "1 2",
       "line 5: a character is not valid text"},
      {"-1 2", "-1 2 3", "line 5: the table is not explicit"},
      {"0 |\n", "", "first row, '0 |', missing"},
      {"0 1 0", "0 1 0 4", "line 7: the row has 4 entries"},
      {"Kutta", "N\xF8rsett", "line 1: a character is not valid text"},
      {"order:", "ordre:", "line 2: unknown key 'ORDRE'"},
      {"3 2", "three", "line 2: order takes"},
      {"3 2", "3 2 1", "line 2: order takes"},
      {"bhat", "b", "line 7: the row 'b' is given twice"},
      {"bhat |", "d | 1\nbhat |", "line 8: give the embedding once"},
      {"bhat", "e", "line 7: unknown row 'e'"},
      {"1/2 |", "|", "line 4: the row needs a label, since a stage follows"},
      {"bhat | 0 1 0", "| 0 1/2 0", "line 7: the row needs a label: it sums neither"},
      {"0 1 0", "0 1 0\n| 1", "line 8: the row needs a label: the method and"},
      {"0 1 0", "0 1-1/2", "line 7: '1-1/2' is ambiguous"},
      {"-1 2", "1 - 2", "line 5: '1 - 2' is ambiguous"},
      {"order:", "order", "line 2: expected 'key: value'"},
      {"bhat", "theta2", "no row theta1"},
      {"b | 1/6 2/3 1/6\n", "", "no row of weights"},
      {"1 | -1", "1 -1", "line 5: expected 'key: value'"}};
  for (const auto& [from, to, message] : faults)
    BOOST_TEST(mentions(parse_error(replaced(kClean, from, to)), message));
  BOOST_TEST(mentions(parse_error(""), "no form fits"));
  BOOST_TEST(mentions(parse_error(replaced(replaced(kClean, "\n", "\r\n"), "-1", "x")), "line 5"));
  BOOST_TEST(mentions(error_from([] { read_pair(data_file("missing.rk")); }), "No such file"));
  BOOST_TEST(mentions(error_from([] { read_pair(data_file("")); }), "directory"));
}

BOOST_AUTO_TEST_CASE(limits) {
  std::string rows;
  for (std::size_t i = 0; i < kMaxStages; ++i) rows += "0 |\n";
  BOOST_TEST(parse_pair(rows + "b | 1").tableau.stages() == kMaxStages);
  BOOST_TEST(
      mentions(parse_error(rows + "0 |\nb | 1"), "line 129: the table has more than 128 stages"));
  BOOST_TEST(mentions(parse_error(kClean + "theta33 | 1"), "degree"));
  BOOST_TEST(mentions(parse_error(kClean + std::string(kMaxFileBytes, ' ')), "2 MiB"));
  BOOST_TEST(mentions(error_from([] { read_pair("/dev/zero"); }), "2 MiB"));
}

BOOST_AUTO_TEST_CASE(random_pairs_survive_writing_and_reading) {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    const std::size_t stages = 1 + random() % 9;
    const auto row = [&](std::size_t filled) {
      Vector<Rational> entries(stages, 0);
      for (std::size_t j = 0; j < filled; ++j) {
        const int exponent = static_cast<int>(random() % 17) - 12;
        entries[j] = random_fraction(random) * number("1e" + std::to_string(exponent)) *
                     (static_cast<int>(random() % 3) - 1);
      }
      return entries;
    };
    Pair pair{"a \"name\": | \u00F8",
              "somewhere, 1980",
              5,
              4,
              {row(stages), {}, row(stages), row(stages), {}}};
    pair.lists_bhat = trial % 3 == 0;
    for (std::size_t i = 0; i < stages; ++i) pair.tableau.a.push_back(row(i));
    pair.tableau.theta.resize(random() % 3, row(stages));
    if (trial % 2 == 0) pair = round_pair(pair, 6 + static_cast<int>(random() % 100));

    for (const std::string& text : {format_pair(pair), format_latex(pair)}) {
      const Pair copy = parse_pair(text);
      BOOST_TEST((copy.tableau == pair.tableau), text);
      BOOST_TEST(copy.name == pair.name);
      BOOST_TEST(copy.source == pair.source);
      BOOST_TEST(copy.claimed_embedded_order.value() == 4);
    }

    // A stage that nothing uses leaves no trace in some forms, and neither does an embedding of
    // zeros.
    pair.tableau.theta.clear();
    for (Rational& weight : pair.tableau.bhat) weight = weight == 0 ? 1 : weight;
    if (pair.tableau.b[0] == 0) pair.tableau.b[0] = 1;
    for (const std::string& text : in_other_forms(pair)) {
      BOOST_TEST((parse_pair(text).tableau == pair.tableau), text);
    }
  }
}

BOOST_AUTO_TEST_CASE(damaged_files_are_read_or_refused_but_nothing_else) {
  std::mt19937 random(2);
  const std::string alphabet =
      std::string("0123456789/.,;-+eEdD|:# \t\r\nb=()[]{}\\&^\"θ\xFF\xFE") + '\0';
  std::vector<std::string> forms = in_other_forms(parse_pair(kClean));
  forms.insert(forms.end(), {kClean, format_latex(parse_pair(kClean))});
  int read = 0;
  constexpr int kTrials = 4000;
  for (int trial = 0; trial < kTrials; ++trial) {
    std::string text = forms[random() % forms.size()];
    for (auto edits = 1 + random() % 3; edits > 0; --edits) {
      text.replace(random() % text.size(), random() % 3, random() % 3,
                   alphabet[random() % alphabet.size()]);
    }
    read += reads_back_if_accepted(text) ? 1 : 0;
  }
  BOOST_TEST(read > kTrials / 20);
  BOOST_TEST(read < kTrials);
}

BOOST_AUTO_TEST_SUITE_END()
