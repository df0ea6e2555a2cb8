// A right table passes with its true order however it is rounded, and a slip fails by name.
#include <arkpairs/admission.hpp>
#include <array>
#include <cstdio>

#include "harness/forms.hpp"
#include "tools/cli/table_writers.hpp"

using namespace arkpairs;

namespace {

/// With every entry rounded to a double, then printed by printf.
Pair printed_as(const char* format, Pair pair) {
  const auto print = [format](Vector<Rational>& row) {
    for (Rational& entry : row) {
      std::array<char, 64> text{};
      std::snprintf(text.data(), text.size(), format, number_cast<double>(entry));
      entry = number(text.data());
    }
  };
  Tableau<Rational>& tableau = pair.tableau;
  for (Vector<Rational>* row : {&tableau.c, &tableau.b, &tableau.bhat}) print(*row);
  for (Vector<Rational>& row : tableau.a) print(row);
  for (Vector<Rational>& row : tableau.theta) print(row);
  pair.digits = 60;
  pair.lists_bhat = true;
  return parse_pair(format_pair(pair));
}

std::string last_finding(const Pair& pair) {
  const Proof proof = diagnose(pair);
  return proof.broken_claims.empty() ? "(the claims hold)" : proof.broken_claims.back();
}

/// Tsitouras's irrational pair in the shortest fractions within `radius`, without its claims.
Pair in_close_fractions(const char* radius) {
  Tableau<Rational> tableau = named("TSITOURAS").tableau;
  const auto approximate = [radius](Vector<Rational>& row) {
    for (Rational& entry : row) entry = simplest_near(entry, number(radius));
  };
  for (Vector<Rational>* row : {&tableau.c, &tableau.b, &tableau.bhat}) approximate(*row);
  for (Vector<Rational>& row : tableau.a) approximate(row);
  tableau.theta.clear();
  return {"CLOSE", "", {}, {}, tableau, 0, true};
}

}  // namespace

BOOST_AUTO_TEST_SUITE(verdicts)

BOOST_AUTO_TEST_CASE(the_order_is_the_true_one_however_doubles_are_printed) {
  // TUNED has weights of 70 and an interpolant with entries of 2,000.
  for (const char* format : {"%.17g", "%.25g", "%.16f", "%.13f", "%.11e"})
    BOOST_TEST_CONTEXT(format) {
      const Pair pair = printed_as(format, named("TUNED"));
      const Proof proof = prove(pair);
      BOOST_TEST(proof.broken_claims.empty());
      BOOST_TEST(proof.method.order == 5);
      BOOST_TEST(proof.embedding.value().order == 4);
      BOOST_TEST(proof.interpolant.value().differentiable);
    }
  BOOST_TEST(prove(printed_as("%.17g", extrapolated_euler(6))).method.order == 6);
}

BOOST_AUTO_TEST_CASE(a_rounded_table_keeps_its_derived_interpolant) {
  for (const char* name : {"STEPANOV_B", "TSITOURAS"}) {
    Pair pair = named(name);
    pair.tableau.theta.clear();
    const Pair admitted = admit(parse_pair(format_pair(round_pair(pair, 13))), 15);
    BOOST_TEST(admitted.tableau.theta.size() == 4U, name);
  }
}

BOOST_AUTO_TEST_CASE(each_entry_is_judged_by_its_own_digits) {
  Pair mixed = round_pair(named("DORMAND_PRINCE"), 50);
  const Tableau<Rational> coarse = round_pair(mixed, 10).tableau;
  mixed.tableau.theta = coarse.theta;
  mixed.tableau.a[3][0] = round_to_digits(mixed.tableau.a[3][0], 30);
  BOOST_TEST(holds(parse_pair(format_pair(mixed))));
  // Neither of them excuses an error in a row that they do not enter.
  mixed.tableau.c[4] += number("1e-45");
  BOOST_TEST(mentions(first_broken_claim(parse_pair(format_pair(mixed))), "row 5 does not sum"));

  // Nor does a short decimal that is exact, here in a third-order method of three stages.
  const std::string text = "0 |\n0.140625 | 0.140625\n2/3 | -74/81 128/81\nb | 1/4 0 3/4";
  BOOST_TEST(prove(parse_pair(text)).method.order == 3);
  BOOST_TEST(!holds(parse_pair(replaced(text, "128/81", "1280000001/810000000"))));
}

BOOST_AUTO_TEST_CASE(few_digits_never_give_a_higher_order) {
  Pair pair = printed_as("%.5e", named("TUNED"));
  pair.claimed_order.reset();
  const Proof proof = prove(pair);
  BOOST_TEST(proof.method.order < 5);
  BOOST_TEST(mentions(proof.warnings.at(0), "too few digits"));
  BOOST_TEST(prove(printed_as("%.5e", named("BOGACKI_SHAMPINE"))).method.order == 5);
}

BOOST_AUTO_TEST_CASE(a_changed_digit_fails_in_each_form_and_is_named) {
  Pair pair = named("DORMAND_PRINCE");
  pair.tableau.theta.clear();
  pair = printed_as("%.16g", pair);
  std::vector<std::string> texts = in_other_forms(pair);
  texts.insert(texts.end(), {format_pair(pair), format_latex(pair)});
  for (const std::string& text : texts) BOOST_TEST_CONTEXT(text) {
      BOOST_TEST(holds(parse_pair(text)));
      const Pair slipped = parse_pair(replaced(text, "9.822892851699", "9.822892851799"));
      BOOST_TEST(mentions(last_finding(slipped),
                          "in a[5,3]: the conditions hold with a[5,3] lower by 1e-10"));
      BOOST_TEST(mentions(error_from([&] { admit(slipped, 15); }), "a[5,3]"));
    }
}

BOOST_AUTO_TEST_CASE(a_slip_among_trailing_zeros_is_not_taken_for_rounding) {
  Pair pair = round_pair(named("DORMAND_PRINCE"), 13);
  pair.tableau.theta.clear();
  const std::string text = format_pair(pair);
  BOOST_TEST(!holds(parse_pair(replaced(text, "\n0.8 ", "\n0.8000000001 "))));
  BOOST_TEST(!holds(parse_pair(replaced(text, " 0.225", " 0.2250000001"))));
  BOOST_TEST(holds(parse_pair(replaced(text, "0.8888888888889", "0.88888889"))));
}

BOOST_AUTO_TEST_CASE(the_entries_at_fault_are_named) {
  BOOST_TEST(
      last_finding(read_pair(data_file("table6-as-printed.rk"))) ==
      "the fault is most likely in d2 and d3: the conditions hold with d2 = -9 and d3 = -5/3");
  const std::string text = file_text(data_file("fehlberg-6-stages.rk"));
  const std::vector<std::array<std::string, 3>> slips{
      {"12/13", "12/31", "with c4 = 12/13"},
      {"-3544", "3544", "with a[6,3] = -3544/2565"},
      {"6656", "6665", "with b3 = 6656/12825"},
      {"1408", "1480", "with bhat3 = 1408/2565"},
      {"-8          3680/513", "3680/513 -8", "with a[5,2] = -8 and a[5,3] = 3680/513"}};
  for (const auto& [from, to, finding] : slips) {
    BOOST_TEST(mentions(last_finding(parse_pair(replaced(text, from, to))), finding));
  }
  Pair dense = named("STEPANOV_AP");
  dense.tableau.theta[2][3] += 1;
  BOOST_TEST(mentions(last_finding(dense), "with theta3[4] = 2596/81"));
  // No entry is to blame for a claim that is simply too high.
  BOOST_TEST(
      mentions(last_finding(parse_pair(replaced(text, "order: 5", "order: 6"))), "not of order 6"));
}

BOOST_AUTO_TEST_CASE(close_fractions_have_their_orders_but_are_not_exact) {
  for (const char* radius : {"1e-18", "1e-26"}) BOOST_TEST_CONTEXT(radius) {
      const Pair pair = in_close_fractions(radius);
      // With exact row sums, only the order conditions miss.
      Pair summed = pair;
      summed.tableau.c = multiply(pair.tableau.a, Vector<Rational>(7, 1));
      const Pair mixed = parse_pair(
          replaced(format_pair(pair), "\n" + pair.tableau.c[4].str(), "\n0.98002554090451"));
      for (const Pair& variant : {pair, summed, mixed}) {
        const Proof proof = diagnose(variant);
        BOOST_TEST(proof.broken_claims.size() + proof.warnings.size() == 0U);
        BOOST_TEST(proof.method.order == 5);
        BOOST_TEST(proof.embedding.value().order == 4);
        BOOST_TEST(proof.close_residual.value() > 0);
      }
      BOOST_TEST(prove(pair).close_residual.value() < 100 * std::stod(radius));
      BOOST_TEST(!prove(pair, 0).broken_claims.empty());
      for (const int working_digits : {6, 15, 18}) {
        const Pair admitted = admit(pair, working_digits);
        BOOST_TEST(admitted.claimed_order.value() == 5);
        BOOST_TEST(admitted.tableau.theta.size() == 4U);
      }
    }
  BOOST_TEST(!holds(in_close_fractions("1e-14")));
}

BOOST_AUTO_TEST_CASE(a_slip_in_close_fractions_is_named) {
  Pair pair = in_close_fractions("1e-24");
  pair.claimed_order = 5;
  pair.claimed_embedded_order = 4;
  Tableau<Rational>& tableau = pair.tableau;
  for (const auto& [entry, name] :
       {std::pair(&tableau.a[4][2], "in a[5,3]:"), std::pair(&tableau.b[3], "in b4:"),
        std::pair(&tableau.bhat[2], "in bhat3:"), std::pair(&tableau.c[1], "in c2:")}) {
    for (const char* slip : {"1e-3", "1e-13"}) {
      *entry += number(slip);
      BOOST_TEST(mentions(last_finding(pair), name));
      *entry -= number(slip);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_exact_pair_with_a_tiny_estimate_is_still_exact) {
  Pair pair = rescale_estimate(named("DORMAND_PRINCE"), number("1e-20"));
  BOOST_TEST(prove(pair).tolerance == 0);
  pair.claimed_embedded_order.reset();
  BOOST_TEST(prove(pair).tolerance == 0);
}

BOOST_AUTO_TEST_CASE(an_unclaimed_order_that_seems_too_low_is_warned_of) {
  const std::string packed = "0|\n1/2|1/2\n1/2|1/2\n1|1\nb|1/6 1/3 1/3 1/6";
  BOOST_TEST(
      mentions(prove(parse_pair(packed)).warnings.at(0), "order 2, far less than its 4 stages"));
  BOOST_TEST(prove(parse_pair("order: 2\n" + packed)).warnings.empty());
  BOOST_TEST(prove(parse_pair("0|\n1|1\nb|1\nbhat|1/2 1/2")).warnings.empty());
  const std::string near = "0|\n1/2|1/2\nb|1/1000000000 999999999/1000000000";
  BOOST_TEST(mentions(prove(parse_pair(near)).warnings.at(0), "misses the next by only"));

  const Pair table6 =
      parse_pair(replaced(file_text(data_file("table6-as-printed.rk")), "order: 5 4", ""));
  BOOST_TEST(mentions(admit(table6, 15).warnings.at(0), "the embedded method claims no order"));
  BOOST_TEST(mentions(admit(table6, 15).warnings.at(1), "d2 and d3"));
}

BOOST_AUTO_TEST_SUITE_END()
