#include "harness/forms.hpp"

#include "harness/tableau/entry.hpp"
#include "tools/cli/table_writers.hpp"

using namespace arkpairs;

namespace {

std::string form_text(const std::string& name) { return file_text(data_file("forms/" + name)); }

bool reads_as(const std::string& text, const Pair& expected) {
  return parse_pair(text).tableau == expected.tableau;
}

Pair three_two() { return read_pair(data_file("bogacki-shampine-3-2.rk")); }

Pair without_interpolant(const std::string& name) {
  Pair pair = named(name);
  pair.tableau.theta.clear();
  return pair;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(forms)

BOOST_AUTO_TEST_CASE(each_form_gives_the_same_table) {
  for (const char* name : {"printed.txt", "maple-list.txt", "setup.f90", "tableau.jl", "sheet.csv",
                           "paper.tex", "readme.md"}) {
    BOOST_TEST(reads_as(form_text(name), three_two()), name);
    BOOST_TEST(parse_pair(form_text(name)).warnings.empty(), name);
    BOOST_TEST(parse_pair("order: 3(2)\n" + form_text(name)).claimed_order.value() == 3);
  }
  BOOST_TEST(reads_as(form_text("arkode.log"), round_pair(three_two(), 16)));
  const std::string sheet = form_text("sheet.csv");
  BOOST_TEST(reads_as(replaced(sheet, ",", "\t"), three_two()));
  BOOST_TEST(reads_as(replaced(replaced(sheet, ",", ";"), ".", ","), three_two()));
  BOOST_TEST(reads_as(replaced(sheet, "\n", "\n,,"), three_two()));
}

BOOST_AUTO_TEST_CASE(markdown_needs_no_headings_and_no_frame) {
  const Pair heun = parse_pair("0 |\n1 | 1\nb | 1/2 1/2");
  for (const char* text : {"| 0 | | |\n|---|---|---|\n| 1 | 1 | |\n| | 1/2 | 1/2 |",
                           "| | | |\n|-|-|-|\n|0|\n|1|1\n|-|-|-|\n|2|1/2|1/2|",
                           "c | 1 | 2\n--|--|--\n0 |\n1 | 1\n  | 1/2 | 1/2"}) {
    BOOST_TEST(reads_as(text, heun), text);
  }
}

BOOST_AUTO_TEST_CASE(a_printed_table_is_read_from_a_code_fence) {
  const std::string table = form_text("printed.txt");
  for (const std::string page :
       {"```\nX```",
        "# Pair\nNote: |x| is 2.\n~~~text\nX~~~\nIt is FSAL.\n```sh\nls | wc\n```\n"}) {
    BOOST_TEST(reads_as(replaced(page, "X", table), three_two()), page);
  }
  const std::string fenced = "```\n" + table + "```\n";
  BOOST_TEST(mentions(parse_error(fenced + fenced), "line "));
  BOOST_TEST(mentions(parse_error(fenced + "b | 1"), "given twice"));
  BOOST_TEST(mentions(parse_error("```\n" + table + "1/2 1/2\n```"), "a row with a '|'"));
}

BOOST_AUTO_TEST_CASE(a_sheet_is_read_from_a_code_fence) {
  const std::string sheet = form_text("sheet.csv");
  for (const std::string page :
       {"```csv\nX```", "Of order 3, and FSAL:\n~~~\nX~~~\nSee 2, 3.\n", "```\nmake\n```\nX"}) {
    BOOST_TEST(reads_as(replaced(page, "X", sheet), three_two()), page);
  }
  BOOST_TEST(mentions(parse_error("```\n" + sheet + "```\nb,1"), "given twice"));
}

BOOST_AUTO_TEST_CASE(a_fence_above_a_printed_table_takes_none_of_its_rows) {
  const std::string fence = "```\nmake\n```\n";
  for (const char* table :
       {"0 |\n1 | 1\n--+--\n2 | 1/2 1/2\n1 | 1 0", "0 |\n1 | 1\n  | 1/2 1/2\n  | (1) sqrt(0)"}) {
    BOOST_TEST(reads_as(fence + table, parse_pair("0 |\n1 | 1\nb | 1/2 1/2\nbhat | 1")), table);
  }
}

BOOST_AUTO_TEST_CASE(other_text_is_skipped_above_a_printed_table_and_named_below_it) {
  const std::string table = form_text("printed.txt");
  for (const std::string text : {"| Heun | 2nd |\n| Euler | 1st |\n", "**Heun:**\n"}) {
    BOOST_TEST(reads_as(text + table, three_two()), text);
    BOOST_TEST(mentions(parse_error(table + text), "other text must start with '#'"));
  }
}

BOOST_AUTO_TEST_CASE(an_unknown_label_of_the_weights_is_named) {
  for (const char* text :
       {"0 |\n1 | 1\n--+--\n2nd | 1/2 1/2\n1st | 1 0", "0 |\n1 | 1\n2nd order | 1/2 1/2",
        "0,\n1,1\ny(2),1/2,1/2", R"(0 & \\ 1 & 1 \\ \hline \beta_{high} & 1/2 & 1/2)",
        "| 0 | |\n|-|-|\n| 1 | 1 |\n| $\\beta$ | 1/2 | 1/2 |"}) {
    BOOST_TEST(mentions(parse_error(text), "label the weights b and"));
  }
}

BOOST_AUTO_TEST_CASE(separate_matrices_and_stage_numbers_are_named) {
  const std::string weights = R"(b = \begin{pmatrix} 1/2 & 1/2 \end{pmatrix})";
  for (const std::string& text :
       {"A = \\begin{bmatrix}\n0 & 0 \\\\\n1 & 0\n\\end{bmatrix}\n" + weights,
        R"(A = \begin{bmatrix} 0 & 0 \\ 1 & 0 \end{bmatrix}, )" + weights,
        R"(A = \begin{array}{cc} 0 & 0 \\ 1 & 0 \end{array}, )" + weights}) {
    BOOST_TEST(mentions(parse_error(text), "line 1: separate LaTeX matrices are not read"));
  }
  for (const char* text :
       {"| i | c | a |\n|-|-|-|\n| 1 | 0 |\n| 2 | 1 | 1 |\n| b | | 1/2 | 1/2 |",
        "i,c\n0,0\n1,1/2,1/2\n2,1,-1,2\nb,,1/6,2/3,1/6", "1 | 0\n2 | 1 1\nb | 1/2 1/2",
        R"(1 & 0 \\ 2 & 1 & 1 \\ b & & 1/2 & 1/2)"}) {
    BOOST_TEST(mentions(parse_error(text), "the first column holds stage numbers"));
  }
  BOOST_TEST(parse_pair("0 |\n1 | 1\n2 | 0 2\nb | 1/2 1/2 0").tableau.stages() == 3U);
}

BOOST_AUTO_TEST_CASE(weights_may_be_labelled_with_their_orders) {
  const std::string latex =
      replaced(replaced(replaced(format_latex(three_two()), "% order", "% "), "  b &", "3 &"),
               "\\hat{b}", "2");
  const std::string printed = replaced(
      replaced(form_text("printed.txt"), "      | 2/9", " 3    | 2/9"), "      | 7", " 2    | 7");
  for (const std::string& text :
       {latex, printed, replaced(latex, "\\\\\n", "\\\\ \\hline\n"), "order: 3\n" + printed}) {
    BOOST_TEST(reads_as(text, three_two()), text);
    BOOST_TEST(parse_pair(text).claimed_order.value() == 3);
    BOOST_TEST(parse_pair(text).claimed_embedded_order.value() == 2);
  }
  BOOST_TEST(
      mentions(first_broken_claim(parse_pair(replaced(printed, " 3  ", " 4  "))), "order 4"));
  BOOST_TEST(mentions(parse_error("order: 4 3\n" + latex), "line 1: these orders differ"));
  BOOST_TEST(parse_pair("0 & 0 \\\\ \\hline 1 & 1").claimed_order.value() == 1);
  // A last stage is not taken for weights.
  for (const char* text : {"0 |\n1 | 1", "0 |\n---\n1/2 | 1/2\n---\n1 | 0 1"}) {
    BOOST_TEST(mentions(parse_error(text), "no row of weights"));
  }
  BOOST_TEST(parse_pair("0 |\n---\n1 | 1\nb | 1/2 1/2").tableau.stages() == 2U);
}

BOOST_AUTO_TEST_CASE(numbers_as_programs_spell_them) {
  for (const char* text :
       {"1//5", "1.0/5.0", "0.2_dp", "0.2L", "2.D-1", "1._8/5", "0.2f", "T(1//5)",
        "SUN_RCONST(0.2)", "2/2//1/5", "1 - 4/5", "5^-1", "-2**2/(-20)", "sqrt(0.04)",
        "sqrt(5)*5^(1/2)/25", "(sqrt(2)^2 - 2) + 1/5"}) {
    BOOST_TEST(parse_entry(text).value == number("1/5"), text);
  }
  const WrittenNumber root = parse_entry("1-sqrt(2.0)/2");
  BOOST_TEST(root.value == number("0.29289321881345247559915563789515096071516406231153"));
  BOOST_TEST(root.digits == 50);
  BOOST_TEST(parse_entry("0.4142135623730951/3").digits == 16);
  BOOST_TEST(parse_entry("6568.6358/48791.0083").value == number("65686358/487910083"));
  for (const char* text : {"", "1/", "(1", "2 3", "--1", "2sqrt(2)", "cos(1)", "2^(1/3)", "1f-3",
                           "1_000", "0.8...", "1/2/2024", "2024-01-02"}) {
    BOOST_TEST(mentions(error_from([&] { parse_entry(text); }), "is not a number"));
  }
  BOOST_TEST(mentions(error_from([] { parse_entry("sqrt(-1)"); }), "negative"));
  BOOST_TEST(mentions(error_from([] { parse_entry("1/(1-1)"); }), "denominator 0"));

  const Proof gill = prove(parse_pair(
      "0 |\n1/2 | 0.5_dp\n1//2 | -1/2 + sqrt(2)/2  1 - sqrt(2)/2\n1 | 0 -sqrt(2)/2 1+sqrt(2)/2\n"
      "| 1.0/6.0 (2 - sqrt(2)) / 6 (2+sqrt(2))/6 1/6"));
  BOOST_TEST(gill.method.order == 4);
  BOOST_TEST(gill.broken_claims.empty());
}

BOOST_AUTO_TEST_CASE(blank_zeros_are_read_by_column) {
  const std::string stages = "0|\n1/2|1/2\n";
  const Pair classic = parse_pair(stages + "1/2|0 1/2\n1|0 0 1\nb|1/6 1/3 1/3 1/6");
  for (const char* text :
       {"  0 |\n1/2 | 1/2\n1/2 |      1/2\n  1 |             1\n    | 1/6  1/3  1/3  1/6",
        "0\t|\n1/2\t|\t1/2\n1/2\t|\t\t1/2\n1\t|\t\t\t1\n\t|\t1/6\t1/3\t1/3\t1/6"}) {
    BOOST_TEST(reads_as(text, classic), text);
  }
  // As NodePy prints it, a long entry in the last row pushes the rest out of line.
  const Pair dormand_prince = without_interpolant("DORMAND_PRINCE");
  std::string pushed;
  for (const char* row : {"0,|", "1/5,|,1/5", "3/10,|,3/40,9/40", "4/5,|,44/45,-56/15,32/9",
                          "8/9,|,19372/6561,-25360/2187,64448/6561,-212/729",
                          "1,|,9017/3168,-355/33,46732/5247,49/176,-5103/18656",
                          "1,|,35/384,,500/1113,125/192,-2187/6784,11/84",
                          ",|,35/384,0,500/1113,125/192,-2187/6784,11/84,0",
                          ",|,5179/57600,,7571/16695,393/640,-92097/339200,187/2100,1/40"}) {
    std::istringstream cells(row);
    for (std::string cell; std::getline(cells, cell, ',');) {
      pushed += cell + std::string(cell.size() < 13 ? 13 - cell.size() : 1, ' ');
    }
    pushed += "\n";
  }
  BOOST_TEST(reads_as(pushed, dormand_prince));
}

BOOST_AUTO_TEST_CASE(a_gap_that_the_layout_does_not_explain_is_refused) {
  const std::string ragged = "0 |\n1/2 | 1/2\n3/4 | 0 3/4\n1 | 2/9 1/3 4/9\n";
  BOOST_TEST(mentions(parse_error(ragged + "b | 1/6      2/3 1/6"),
                      "line 5: the row 'b' is short and has a gap"));
  BOOST_TEST(mentions(parse_error(replaced(ragged, "0 3/4", "  3/4") + "b | 2/9 1/3 4/9"),
                      "line 3: the row '3/4' is short"));
  // Loose spacing alone is no blank zero.
  BOOST_TEST(reads_as(ragged + "b |     2/9      1/3 4/9\nbhat | 7/24 1/4 1/3 1/8", three_two()));
  // Not even if it happens to line up, where the nodes show that it is none.
  const Pair loose =
      parse_pair("0   |\n1   | 1\n1/2 | 1/4 1/4\nb   | 1/6 1/6 2/3\nbhat| 1/2     1/2");
  BOOST_TEST(loose.tableau.bhat.at(1) == number("1/2"));
  BOOST_TEST(mentions(loose.warnings.at(0), "line 5: the row 'bhat' is read without the zeros"));
  for (const char* row : {"bhat |             1", "bhat |      1"}) {
    const Pair euler = parse_pair(std::string("0    |\n1    | 1\nb    | 1/2  1/2\n") + row);
    BOOST_TEST(euler.tableau.bhat.at(0) == 1, row);
  }
  // No row has an entry in the second column.
  BOOST_TEST(mentions(parse_error("0   |\n1/2 | 1/2\n1   | 1\nb   | 1/2       1/2"), "has a gap"));
}

BOOST_AUTO_TEST_CASE(what_assignments_hold_besides_the_pair_is_reported) {
  const std::string list = form_text("maple-list.txt");
  const Pair dense =
      parse_pair(list + "c[5] = 1/2\na[5,1] = 1/2\nbi3[1,1] = 1 u\nbi3[1,2] = -4 u^2");
  BOOST_TEST((dense.tableau == three_two().tableau));
  BOOST_TEST_REQUIRE(dense.warnings.size() == 2U);
  BOOST_TEST(mentions(dense.warnings[0], "'bi3[1,1] = 1 u' and its like are not read"));
  BOOST_TEST(mentions(dense.warnings[1], "the stages after the first 4"));

  const Pair summed =
      parse_pair(replaced(list, "c[2]=1/2, c[3]=.75, c[4]=1,", "c[2] is 1/2") + "c[2] = 1/2");
  BOOST_TEST(mentions(first_broken_claim(summed), "row 3 does not sum"));
  const Pair nodeless = parse_pair("a[2,1] = 2/3\nb[1] = 1/4\nb[2] = 3/4");
  BOOST_TEST(nodeless.tableau.c.at(1) == number("2/3"));
  BOOST_TEST(mentions(nodeless.warnings.at(0), "no c is given"));
}

BOOST_AUTO_TEST_CASE(each_form_refuses_with_line_and_cause) {
  const std::string deep = std::string(33, '(') + "1" + std::string(33, ')');
  const std::string braces = std::string(33, '{') + "1" + std::string(33, '}');
  std::string wide;
  for (std::size_t j = 0; j < kMaxStages; ++j) wide += ",1";
  const std::vector<std::array<std::string, 4>> faults{
      {"arkode.log", "   1.250000000000000e-01", "", "line 11: the row has 3 entries"},
      {"arkode.log", "  b =", "  e =", "line 10: expected 'b = ...'"},
      {"arkode.log", "t = 0.1", "A =\n", "line 13: a second table"},
      {"arkode.log", "5.000000000000000e-01   0.0", "0.25 2.5",
       "line 6: the table is not explicit"},
      {"maple-list.txt", "a[2, 1]", "a[1][0]", "line 6: 'a[1][0]=.5' has the index 0"},
      {"maple-list.txt", "a[2, 1]", "b[2, 1]", "line 6: in 'b[2, 1]=.5', a takes two"},
      {"maple-list.txt", "a[2, 1]", "a[2, 2]", "implicit tables are not supported"},
      {"maple-list.txt", "a[2, 1]", "a[129, 1]", "line 6: the table has more than 128 stages"},
      {"maple-list.txt", "a[4, 3]", "a[2, 1]", "line 12: 'a[2, 1]=4/9' changes what line 6"},
      {"maple-list.txt", "a[4, 3]", "Lastly a[4, 3]", "line 12: an entry is assigned only amid"},
      {"maple-list.txt", "=.5,", "=0,5", "line 6: '0,5' is not a number"},
      {"maple-list.txt", "10\\", "10", "line 10: the number on the next line"},
      {"maple-list.txt", "=.5,", "=" + deep, "line 6: an entry is nested more than 32 deep"},
      {"maple-list.txt", "=.5,", "=(9^500)^500", "line 6: a number has more than 500 digits"},
      {"sheet.csv", "0.25", "\"0,25\"", "line 9: '0,25' is ambiguous"},
      {"sheet.csv", "7/24", "24-Jul", "line 9: '24-Jul' is not a number"},
      {"sheet.csv", "0.125", "1" + wide, "line 9: the row has more than 128 entries"},
      {"readme.md", "`0.75`", "0 3/4", "line 9: '0 3/4' is not a number"},
      {"readme.md", "It is FSAL.", "| 0 |\n|---|", "line 15: a second table"},
      {"paper.tex", "\\frac12", "2\\gamma", "line 3: the command '\\gamma' is not known"},
      {"paper.tex", "\\frac12", "1\\frac12", "line 3: a factor right after a number"},
      {"paper.tex", "$3/4$", "$3/2\\sqrt{4}$", "line 4: a factor right after"},
      {"paper.tex", "\\frac12", braces, "line 3: an entry is nested more than 32 deep"},
      {"paper.tex", "\\caption", "\\begin{array}", "line 10: a second array"},
      {"paper.tex", "\\end{tabular}", "", "line 1: the array has no \\end"}};
  for (const auto& [name, from, to, message] : faults) {
    BOOST_TEST(mentions(parse_error(replaced(form_text(name), from, to)), message));
  }
}

BOOST_AUTO_TEST_CASE(a_file_in_no_form_is_told_so_and_shown_a_pattern) {
  std::string indexed = "k\tc[k]\n";
  for (int k = 0; k < 200; ++k) indexed += std::to_string(k) + "\t0.5\n";
  const std::vector<std::array<std::string, 2>> files{
      {"a(2,1) = 1;\nb = [1/2 1/2];", "line 2: 'b = [1/2 1/2]' is not read"},
      {"A = [0 0; 1 0]\nb(1) = 1/2\nb(2) = 1/2", "line 1: 'A = [0 0; 1 0]' is not read"},
      {"a(2,1) = 1", "no weights are assigned"},
      {"def heun():\n  A = np.array([[0, 0], [1, 0]])", "line 2: whole arrays"},
      {"A =\n[0 0\n 1 0]", "line 2: whole arrays"},
      {"double a[] = {\n  0.0, 0.0,\n  1.0, 0.0,\n};", "line 1: whole arrays"},
      {"if (f(x) || y) return;\nVector b{0.5, 0.5};", "line 2: whole arrays"},
      {indexed, "line 2: lists with index columns"},
      {replaced(indexed, "\t", "  "), "line 2: lists with index columns"},
      {"t,y\n0.1,0.9\n0.2,0.8", "no form fits"},
      {"Some prose: no table.", "no form fits"}};
  for (const auto& [text, cause] : files) {
    const std::string error = parse_error(text);
    BOOST_TEST(mentions(error, cause));
    BOOST_TEST_REQUIRE(mentions(error, "no form fits"));
    BOOST_TEST(prove(parse_pair(error.substr(error.find('\n')))).method.order == 2);
  }
}

BOOST_AUTO_TEST_CASE(a_bad_first_node_is_named) {
  const std::string sheet = form_text("sheet.csv");
  for (const std::string node : {"NaN", "#REF!", "O"}) {
    const std::string bad = replaced(sheet, "\n0,", "\n" + node + ",");
    for (const std::string& text : {bad, replaced(bad, "\n", "\n,,")}) {
      BOOST_TEST(mentions(parse_error(text), "line 3: the first node, '" + node + "', is not"));
    }
  }
  BOOST_TEST(mentions(parse_error(replaced(form_text("readme.md"), "| 0 ", "| NaN ")), "'NaN'"));
  BOOST_TEST(mentions(parse_error(replaced(sheet, "0.125", "#DIV/0!")), "line 9: '#DIV/0!'"));
  BOOST_TEST(mentions(parse_error(replaced(sheet, "\n0,", "\n,")), "its node blank"));
  BOOST_TEST(mentions(parse_error("Backward Euler,\n1,1\n,1"), "not explicit"));
}

BOOST_AUTO_TEST_SUITE_END()
