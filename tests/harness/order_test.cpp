#include <arkpairs/admission.hpp>
#include <arkpairs/trees.hpp>

#include "harness/analysis/weighted_sums.hpp"
#include "harness/fixtures.hpp"

using namespace arkpairs;

BOOST_AUTO_TEST_SUITE(order)

BOOST_AUTO_TEST_CASE(trees_have_the_known_counts_and_sums) {
  const std::vector<std::size_t> counts{1,   1,   2,   4,    9,    20,    48,
                                        115, 286, 719, 1842, 4766, 12486, 32973};
  long long factorial = 1;
  for (int n = 1; n <= kMaxTreeOrder; ++n) {
    factorial *= n;
    long long monotone_labellings = 0;
    long long labellings = 0;
    for (std::size_t t = first_tree(n); t < first_tree(n + 1); ++t) {
      labellings += factorial / rooted_trees()[t].symmetry;
      monotone_labellings += factorial / rooted_trees()[t].symmetry / rooted_trees()[t].density;
    }
    BOOST_TEST(first_tree(n + 1) - first_tree(n) == counts[static_cast<std::size_t>(n) - 1]);
    BOOST_TEST(monotone_labellings == factorial / n);
    BOOST_TEST(labellings == std::llround(std::pow(n, n - 1)));  // Cayley
  }
}

BOOST_AUTO_TEST_CASE(the_catalogue_is_what_it_claims) {
  BOOST_TEST(catalogue_names().size() == 14U);
  for (const std::string& name : catalogue_names()) BOOST_TEST_CONTEXT(name) {
      const Pair pair = named(name);
      const Proof proof = prove(pair);
      BOOST_TEST(pair.name == name);
      BOOST_TEST(proof.broken_claims.empty());
      const int order = name == "ARKPAIRS_TUNED7" ? 7 : name == "ARKPAIRS_TUNED6" ? 6 : 5;
      const int lower_order = order == 5 ? 4 : 5;
      BOOST_TEST(proof.method.order == order);
      BOOST_TEST(proof.embedding.value().order == lower_order);
      BOOST_TEST(proof.interpolant.value().proved.order == lower_order);
      BOOST_TEST(proof.interpolant.value().differentiable);
      const bool irrational =
          order > 5 || name == "ARKPAIRS_TSITOURAS" || name == "ARKPAIRS_STEPANOV_BP";
      BOOST_TEST(proof.tolerance <= (irrational ? 1e-45 : 0));
      // The catalogue skips the entry check at run time; this shows that it would change nothing.
      BOOST_TEST((admit(pair, 15).tableau == pair.tableau));
    }
}

BOOST_AUTO_TEST_CASE(orders_up_to_10_are_proved, *boost::unit_test::label("slow")) {
  for (const int order : {1, 2, 4, 7, 10}) {
    const Proof proof = prove(extrapolated_euler(order));
    BOOST_TEST(proof.tolerance == 0);
    BOOST_TEST(proof.method.order == order);
    BOOST_TEST(proof.method.failure.value().order == order + 1);
  }
  BOOST_TEST(prove(round_pair(extrapolated_euler(10), 100)).method.order == 10);
}

BOOST_AUTO_TEST_CASE(a_pair_beyond_the_trees_holds, *boost::unit_test::label("slow")) {
  // The midpoint rule with 2, 4, ..., 16 substeps, extrapolated to the orders 16 and 14.
  constexpr int kSequences = 8;
  const Vector<Rational> zeros(1 + kSequences * kSequences, 0);
  Pair pair{"MIDPOINT", "", {}, {}, {{0}, {zeros}, zeros, zeros, {}}};
  Tableau<Rational>& tableau = pair.tableau;
  for (int n = 1; n <= kSequences; ++n) {
    Vector<Rational> before = zeros;
    Vector<Rational> row = zeros;
    row[0] = fraction<Rational>(1, 2LL * n);
    for (int step = 1; step < 2 * n; ++step) {
      tableau.a.push_back(row);
      before[tableau.c.size()] = fraction<Rational>(1, n);
      tableau.c.push_back(fraction<Rational>(step, 2LL * n));
      std::swap(before, row);
    }
    const auto weight = [n](int sequences) {
      Rational product = n <= sequences ? 1 : 0;
      for (int m = 1; m <= sequences; ++m) {
        if (m != n) product *= Rational(n * n) / (n * n - m * m);
      }
      return product;
    };
    tableau.b = add_multiple(tableau.b, weight(kSequences), row);
    tableau.bhat = add_multiple(tableau.bhat, weight(kSequences - 1), row);
  }
  const Proof proof = prove(pair);
  BOOST_TEST(proof.broken_claims.empty());
  BOOST_TEST(!proof.method.failure);
  BOOST_TEST(!proof.embedding.value().failure);
}

BOOST_AUTO_TEST_CASE(an_observer_follows_the_proof) {
  std::vector<double> seen;
  diagnose(extrapolated_euler(2), {},
           [&](int order, double part) { seen.push_back(order + part); });
  BOOST_TEST((seen == std::vector<double>{1, 2, 3, 3.5}));
}

BOOST_AUTO_TEST_CASE(sums_in_integers_equal_those_in_fractions) {
  std::mt19937 random(3);
  constexpr std::size_t kStages = 6;
  for (int trial = 0; trial < 5; ++trial) {
    Matrix<Rational> rows(kStages + 1, Vector<Rational>(kStages, 0));
    for (std::size_t i = 0; i <= kStages; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        rows[i][j] = random_fraction(random) * (static_cast<int>(random() % 3) - 1);
      }
    }
    const Matrix<Rational> a(rows.begin(), rows.end() - 1);
    ElementaryWeights<Rational> phi(a);
    WeightedSums<Rational> sums(a, {rows.back()});
    for (std::size_t tree = first_tree(7); tree-- > 0;) {
      BOOST_TEST(sums(0, tree) == dot(rows.back(), phi(tree)));
    }
  }
}

BOOST_AUTO_TEST_CASE(table_6_as_printed_fails_at_a_named_tree) {
  const Pair printed = read_pair(data_file("table6-as-printed.rk"));
  BOOST_TEST(first_broken_claim(printed) ==
             "the embedded method is not of order 4: tree [[t]] of order 3, Phi = A(c), has "
             "residual -7/3");
  BOOST_TEST((named("STEPANOV_BP_C3_C2").tableau.a == printed.tableau.a));
}

BOOST_AUTO_TEST_CASE(a_change_to_any_single_coefficient_is_caught) {
  for (const char* name : {"STEPANOV_AP", "FEHLBERG", "BOGACKI_SHAMPINE", "TSITOURAS"}) {
    Pair pair = named(name);
    Tableau<Rational>& tableau = pair.tableau;
    std::vector<Rational*> entries;
    for (std::size_t j = 0; j < tableau.stages(); ++j) {
      entries.insert(entries.end(), {&tableau.c[j], &tableau.b[j], &tableau.bhat[j]});
      for (std::size_t i = j + 1; i < tableau.stages(); ++i) entries.push_back(&tableau.a[i][j]);
      for (Vector<Rational>& row : tableau.theta) entries.push_back(&row[j]);
    }
    for (std::size_t k = 0; k < entries.size(); ++k) {
      *entries[k] += number("1e-40");
      const Proof proof = prove(pair);
      // A changed fraction passes, but no longer as exact.
      BOOST_TEST((!proof.broken_claims.empty() || proof.close_residual > 1e-45),
                 name << ", entry " << k);
      *entries[k] -= number("1e-40");
    }
    BOOST_TEST(holds(pair));
  }
}

BOOST_AUTO_TEST_CASE(changes_that_keep_the_sums_are_caught) {
  Pair pair = named("STEPANOV_AP");
  std::swap(pair.tableau.a[4][1], pair.tableau.a[4][2]);
  BOOST_TEST(mentions(first_broken_claim(pair), "the method is not of order 5"));
  pair = named("STEPANOV_AP");
  std::swap(pair.tableau.theta[2][3], pair.tableau.theta[3][3]);
  BOOST_TEST(mentions(first_broken_claim(pair), "the interpolant is not of order 4"));
}

BOOST_AUTO_TEST_CASE(d_and_bhat_mistaken_for_each_other) {
  const Pair as_bhat =
      parse_pair(replaced(file_text(table_file("stepanov_ap")), "\nd ", "\nbhat "));
  BOOST_TEST(mentions(prove(as_bhat).broken_claims.at(1), "label it d"));
  const Pair as_d = parse_pair(replaced(file_text(data_file("fehlberg-6-stages.rk")), "bhat", "d"));
  BOOST_TEST(mentions(prove(as_d).broken_claims.at(1), "label it bhat"));
}

BOOST_AUTO_TEST_CASE(an_embedding_must_estimate_something) {
  Pair pair = named("DORMAND_PRINCE");
  pair.tableau.bhat = pair.tableau.b;
  BOOST_TEST(mentions(first_broken_claim(pair), "estimates nothing"));
  pair.tableau.bhat.clear();
  BOOST_TEST(mentions(first_broken_claim(pair), "no embedding"));
}

BOOST_AUTO_TEST_CASE(the_tolerance_follows_the_digits) {
  for (const std::string& name : catalogue_names()) {
    for (const int digits : {12, 16, 30})
      BOOST_TEST_CONTEXT(name << " to " << digits << " digits") {
        Pair pair = parse_pair(format_pair(round_pair(named(name), digits)));
        BOOST_TEST(pair.digits == digits);
        BOOST_TEST(holds(pair));
        BOOST_TEST(prove(pair).method.order == pair.claimed_order.value());
        pair.tableau.b[0] += number("1e" + std::to_string(7 - digits));
        BOOST_TEST(!holds(pair));
      }
  }
  // Short decimals are exact, or 0.5 alone would excuse anything.
  BOOST_TEST(prove(parse_pair("0|\n0.5|0.5\nb|0.1 0.9")).method.order == 1);
}

BOOST_AUTO_TEST_SUITE_END()
