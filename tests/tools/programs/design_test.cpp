#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

#include "tools/programs/shell.hpp"

namespace {

/// The rows of numbers in a table file.
std::vector<std::vector<double>> rows_of_table(const std::string& text, const std::string& label) {
  std::vector<std::vector<double>> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind(label, 0) != 0 || line.find('|') == line.npos) continue;
    std::istringstream numbers(line.substr(line.find('|') + 1));
    rows.emplace_back(std::istream_iterator<double>(numbers), std::istream_iterator<double>());
  }
  return rows;
}

/// A designed table, read back from its text, so that no check relies on the search's own.
struct SearchedTable {
  explicit SearchedTable(const std::string& options) {
    const ScratchDirectory scratch;
    const Finished run =
        run_in(scratch, "arkpairs design " + options + " >a.rk && arkpairs verify a.rk");
    BOOST_TEST_REQUIRE(run.status == 0, options << "\n" << run.out << run.err);
    text = file_text(scratch.path("a.rk"));
    report = squeezed(run.out);
    progress = run.err;
    a = rows_of_table(text.substr(text.find("\n0 "), text.find("\nb ") - text.find("\n0 ")), "");
    for (const auto& row : a) c.push_back(std::accumulate(row.begin(), row.end(), 0.0));
  }

  double largest_gap() const {
    std::vector<double> gaps = c;
    std::sort(gaps.begin(), gaps.end());
    std::adjacent_difference(gaps.begin(), gaps.end(), gaps.begin());
    return *std::max_element(gaps.begin(), gaps.end());
  }

  /// Times the step.
  std::vector<double> slopes_on_decay(double step) const {
    std::vector<double> slopes;
    for (const auto& row : a)
      slopes.push_back(-step * std::inner_product(row.begin(), row.end(), slopes.begin(), 1.0));
    return slopes;
  }

  /// On y' = -y: the error, counted up to 2 and less 0.2, over the estimate.
  double largest_decay_ratio(double longest_step) const {
    const std::vector<double> d = rows_of_table(text, "d ").at(0);
    const std::vector<double> b = rows_of_table(text, "b ").at(0);
    double largest = 0;
    for (int k = 1; k <= 1000; ++k) {
      const double step = longest_step * k / 1000;
      const std::vector<double> slopes = slopes_on_decay(step);
      const double error =
          std::inner_product(b.begin(), b.end(), slopes.begin(), -std::expm1(-step));
      const double estimate = std::inner_product(d.begin(), d.end(), slopes.begin(), 0.0);
      largest = std::max(largest, (std::min(std::abs(error), 2.0) - 0.2) / std::abs(estimate));
    }
    return largest;
  }

  /// The least and the greatest value of the interpolant on y' = -y, from `first_theta` to 1.
  std::pair<double, double> range_on_decay(double longest_step, double first_theta) const {
    const auto theta = rows_of_table(text, "theta");
    std::pair range(1.0, 0.0);
    for (int k = 1; k <= 200; ++k) {
      const double step = longest_step * k / 200;
      const std::vector<double> slopes = slopes_on_decay(step);
      for (int j = 0; j <= 50; ++j) {
        const double at = first_theta + (1 - first_theta) * j / 50;
        double y = 0;
        for (auto row = theta.rbegin(); row != theta.rend(); ++row)
          y = at * std::inner_product(row->begin(), row->end(), slopes.begin(), y);
        range = {std::min(range.first, 1 + y), std::max(range.second, 1 + y)};
      }
    }
    return range;
  }

  /// Over jumps that lie between nodes more than 0.02 apart.
  double largest_jump_ratio() const {
    const std::vector<double> d = rows_of_table(text, "d ").at(0);
    const std::vector<double> b = rows_of_table(text, "b ").at(0);
    double largest = 0;
    for (int k = 0; k < 1000; ++k) {
      const double at = (k + 0.5) / 1000;
      double error = at - 1;
      double estimate = 0;
      std::pair gap(0.0, 1.0);
      for (std::size_t j = 0; j < c.size(); ++j) {
        gap = c[j] > at ? std::pair(gap.first, std::min(gap.second, c[j]))
                        : std::pair(std::max(gap.first, c[j]), gap.second);
        error += c[j] > at ? b[j] : 0;
        estimate += c[j] > at ? d[j] : 0;
      }
      if (gap.second - gap.first > 0.02) largest = std::max(largest, std::abs(error / estimate));
    }
    return largest;
  }

  std::string text;
  std::string report;
  std::string progress;
  std::vector<std::vector<double>> a;
  std::vector<double> c;
};

std::string numbers_of_table(const std::string& text) { return text.substr(text.find("\n0 ")); }

/// Runs the command that a file under tables/ names as its source, and compares the digits.
SearchedTable search_again_for(const std::string& stem) {
  const std::string text = file_text(table_file(stem));
  const std::size_t start = text.find("--stages");
  SearchedTable table(text.substr(start, text.find('\n', start) - start));
  BOOST_TEST(numbers_of_table(table.text) == numbers_of_table(text));
  BOOST_TEST(mentions(table.report, "interpolant order 5, degree 5, C1"));
  BOOST_TEST(table.range_on_decay(30, 0).first >= 0);
  return table;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(design_without_a_family, *boost::unit_test::label("slow"))

BOOST_AUTO_TEST_CASE(pairs_of_several_sizes_verify) {
  for (const auto& [options, orders] : {
           std::pair("--stages 4 --order 3 --starts 2", "order: 3 2\n"),
           std::pair("--stages 6 --order 4 --interpolant-order 0 --starts 2", "order: 4 3\n"),
           std::pair("--stages 7 --order 5 --starts 2", "order: 5 4\n"),
           std::pair("--stages 9 --order 6 --embedded-order 4 --starts 6", "order: 6 4\n"),
       }) {
    const SearchedTable table(options);
    BOOST_TEST(mentions(table.text, orders));
    BOOST_TEST(mentions(table.report, "FSAL yes"));
    BOOST_TEST(mentions(table.report, "50 digits"));
    BOOST_TEST(mentions(table.report, ", C1") != mentions(options, "--interpolant-order 0"));
    BOOST_TEST(mentions(table.progress, "start 2/"));
  }
}

BOOST_AUTO_TEST_CASE(each_bound_holds_and_would_not_without_its_option) {
  const std::string size = "--stages 6 --order 4 --starts 4 ";
  const SearchedTable free(size);
  BOOST_TEST(free.largest_gap() > 0.24);
  BOOST_TEST(SearchedTable(size + "--max-gap 0.24").largest_gap() <= 0.24);
  BOOST_TEST(free.c[1] < 0.35);
  BOOST_TEST(SearchedTable(size + "--min-node 0.35").c[1] >= 0.35);
  BOOST_TEST(free.range_on_decay(5, 0).first < 0);
  BOOST_TEST(SearchedTable(size + "--min-nonnegative 5").range_on_decay(5, 0).first >= 0);
  BOOST_TEST(free.range_on_decay(5.5, 1).first < -1);
  const auto [least, greatest] = SearchedTable(size + "--min-stability 5.5").range_on_decay(5.5, 1);
  BOOST_TEST((least >= -1 && greatest <= 1));
  BOOST_TEST(free.largest_decay_ratio(4.5) > 0.5);
  BOOST_TEST(SearchedTable(size + "--max-decay-ratio 0.5").largest_decay_ratio(4.5) <= 0.5);
  BOOST_TEST(free.largest_jump_ratio() > 8);
  const SearchedTable watchful(size + "--max-jump-ratio 8 --estimator-norm 0.006");
  BOOST_TEST(watchful.largest_jump_ratio() <= 8);
  BOOST_TEST(mentions(watchful.report, "E4 = 6.000000e-03"));
}

BOOST_AUTO_TEST_CASE(a_method_chosen_first_is_kept_and_the_rest_meets_the_bounds) {
  const std::string size = "--stages 10 --order 5 --starts 1 ";
  const SearchedTable free(size);
  BOOST_TEST(free.largest_jump_ratio() > 8);
  BOOST_TEST(free.largest_decay_ratio(7.5) > 0.05);
  BOOST_TEST(free.range_on_decay(6, 0).first < 0);
  const SearchedTable bounded(
      size + "--max-jump-ratio 8 --max-decay-ratio 0.05 --min-nonnegative 6 --method-first");
  BOOST_TEST(bounded.a == free.a);
  BOOST_TEST(bounded.largest_jump_ratio() <= 8);
  BOOST_TEST(bounded.largest_decay_ratio(7.5) <= 0.05);
  BOOST_TEST(bounded.range_on_decay(6, 0).first >= 0);
  BOOST_TEST(mentions(bounded.text, " --method-first --starts 1\n"));
}

BOOST_AUTO_TEST_CASE(other_starts_print_the_same_digits) {
  const std::string options = "--stages 7 --order 5 --starts 4 --seed ";
  BOOST_TEST(numbers_of_table(SearchedTable(options + "1").text) ==
             numbers_of_table(SearchedTable(options + "2").text));
}

BOOST_AUTO_TEST_CASE(tuned6_follows_from_the_command_in_its_file) {
  BOOST_TEST(search_again_for("tuned6").largest_decay_ratio(8.25) <= 2);
}

// It takes 40 s, so it runs only if it is named.
BOOST_AUTO_TEST_CASE(tuned7_follows_from_the_command_in_its_file, *boost::unit_test::disabled()) {
  const SearchedTable table = search_again_for("tuned7");
  BOOST_TEST(table.largest_jump_ratio() <= 20);
  BOOST_TEST(table.largest_decay_ratio(9.75) <= 0.3);
}

BOOST_AUTO_TEST_CASE(bad_requests_name_their_cause) {
  for (const auto& [options, cause] : {
           std::pair("--stages 7", "requires --order"),
           std::pair("--max-gap 0.3", "requires --stages"),
           std::pair("AP --stages 7 --order 5", "excludes"),
           std::pair("--stages 7 --order 5 --c2 1/3", "excludes"),
           std::pair("--stages 7 --order 6", "needs 8 stages"),
           std::pair("--stages 20 --order 9", "from 2 to 8"),
           std::pair("--stages 7 --order 5 --embedded-order 5", "below the method's"),
           std::pair("--stages 7 --order 5 --interpolant-order 6", "interpolant's order"),
           std::pair("--stages 7 --order 5 --max-gap 0.1", "above 1/6"),
           std::pair("--stages 7 --order 5 --min-stability 40", "stability interval of 36"),
           std::pair("--stages 7 --order 5 --size-weight nan", "size weight"),
           std::pair("--stages 7 --order 5 --starts 0", "number of starts"),
           std::pair("--stages 4 --order 3 --interpolant-order 0 --min-nonnegative 2", "needs an"),
           std::pair("--stages 4 --order 3 --method-first --max-jump-ratio 0.01", "the jump ratio"),
           std::pair("--stages 4 --order 3 --method-first --min-nonnegative 20",
                     "interpolant's sign"),
           std::pair("--stages 100 --order 4", "--effort"),
           std::pair("--stages 4 --order 3 --min-stability 4 --starts 2", "no pair"),
           std::pair("--stages 7 --order 5 --interpolant-order 5 --starts 2", "no pair"),
       }) {
    const Finished run = run_line(std::string("arkpairs design ") + options);
    BOOST_TEST(run.status == 2, options);
    BOOST_TEST(run.out == "");
    BOOST_TEST(mentions(run.err, cause), options << ": " << run.err);
  }
}

BOOST_AUTO_TEST_SUITE_END()
