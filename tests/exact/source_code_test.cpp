// Tables within programs: what is commented out is not read, and a statement is read whole.
#include "cli/table_writers.hpp"
#include "exact/forms.hpp"

using namespace arkpairs;

namespace {

const std::string kHeunRows = "0 |\n1/3 | 1/3\n2/3 | 0 2/3\nb | 1/4 0 3/4\n";
const std::string kHeunEntries =
    "c[2] = 1/3\nc[3] = 2/3\na[2,1] = 1/3\na[3,2] = 2/3\nb[1] = 1/4\nb[3] = 3/4\n";

boost::test_tools::predicate_result is_heun(const std::string& text, std::size_t warnings = 0) {
  Pair pair;
  const std::string error = error_from([&] { pair = parse_pair(text); });
  boost::test_tools::predicate_result result(pair.tableau == parse_pair(kHeunRows).tableau &&
                                             pair.warnings.size() == warnings);
  result.message() << text << "\n" << error << ", " << pair.warnings.size() << " warnings";
  return result;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(source_code)

BOOST_AUTO_TEST_CASE(block_comments_hide_what_they_hold) {
  for (const std::string comment :
       {"/* old\nX\n*/", "/* X */", "x = n % 2;/*\nX */", "#define N 3 /* #1\nX\n*/", "%{\nX\n%}",
        " %{\n%{\n%}\nX\n%}", "#{\nX\n#}", "#=\nX\n=#", "#= #= a =#\nX\n# =#", "#====\nX\n====#",
        "\"\"\"\nX\n\"\"\"", "old = r\"\"\"\nX\"\"\"", "'''\nX\n'''", "(* old\nX *)",
        "<!--\nX\n-->", "#if 0\nX\n#endif",
        "# if (0) // old\n#ifdef A\n#else\n#endif\nX\n#endif /* 0 */",
        "#if 1\n#elif A\nX\n#else\nX\n#endif"}) {
    BOOST_TEST(is_heun(kHeunEntries + replaced(comment, "X", "bhat[2] = 1")));
    BOOST_TEST(is_heun(replaced(comment, "X", "b[1] = 1") + "\n" + kHeunEntries));
    BOOST_TEST(
        is_heun(replaced(comment, "X", "bhat | 0 1") + "\n" + replaced(kHeunRows, "b |", "|")));
  }
  BOOST_TEST(is_heun(replaced(kHeunEntries, "b[3] = 3/", "/* last */ b[3] = 3 #= of =# /")));
  BOOST_TEST(is_heun("#if 0\nb[2] = 1\n#else\n" + kHeunEntries + "#endif"));
  BOOST_TEST(parse_pair("/*\norder: 3\n*/\n" + kHeunEntries).claimed_order.value() == 3);
}

BOOST_AUTO_TEST_CASE(marks_that_start_no_comment_hide_nothing) {
  const std::vector<std::array<std::string, 2>> surroundings{
      {"#=========", "#========="},
      {"#==== weights", "# end ====#"},
      {"#=====#", "#=====#"},
      {"# a /* b", "# c */ d"},
      {"// a /* b", "/* c */"},
      {"source: a /* b", "/* c */"},
      {"See tables/*.rk", "/* c */"},
      {"write(*,10) x", "write(6,*) x"},
      {"It has f''' in its error", "and y''' too"},
      {"\"\"\"One.\"\"\"", "\"\"\"Two.\"\"\""},
      {"@doc \"\"\"\nOne.\n\"\"\"", "\"\"\"\nTwo.\n\"\"\""},
      {"%{ not alone", "%}"},
      {"# if 0 is a node", "#endif"},
      {"x = 1 ! see /* a", "/* b */"},
      {R"("A ""title""",,)", R"(% """)"},
      {"#ifndef TABLE_H", "#endif"}};
  for (const auto& [above, below] : surroundings) {
    BOOST_TEST(is_heun(replaced(kHeunEntries, "b[3]", above + "\nb[3]").append(below)));
  }
  BOOST_TEST(is_heun(replaced(kHeunRows, "b |", "#= weights\nb |") + "# end =#"));
  BOOST_TEST(is_heun("%{\n" + format_latex(parse_pair(kHeunRows)) + "%}"));
}

BOOST_AUTO_TEST_CASE(a_comment_that_is_read_is_warned_of) {
  for (const std::string& text : {"/* unclosed\n" + kHeunEntries, "#if 0\n" + kHeunEntries,
                                  "/*\n" + kHeunEntries + "*/", "#=\n" + kHeunRows + "=#"}) {
    BOOST_TEST(is_heun(text, 1));
  }
}

BOOST_AUTO_TEST_CASE(a_wrapped_statement_is_read_whole) {
  for (const char* wrapped :
       {"a[3,2] = convert(\n    T,\n    2 // 3\n)", "a[3,2] = convert(T,  # why\n\n  2 //\n  3,\n)",
        "a[3,\n  2] = 2/3", "a[\n  3,\n  2,\n] = 2/3", "a[3,2]\n  = 2/3",
        "s = 3; a[3,2] = 2\n  /3;", "a[3,2] = 1\n  - sqrt(1/9);",
        "a[3,2] = 1/3\n+ 1.0L/3, b[2] = 0", "a(3,2) = 2 ...\n  /3", "a(3,2) = 2 &\n  ! why\n  & /3",
        "a(3,2) &\n  = 2._dp/3", "x = 1; // -\na[3,2] = 2/3; // a /"}) {
    BOOST_TEST(is_heun(replaced(kHeunEntries, "a[3,2] = 2/3", wrapped)));
  }
  for (const char mark : std::string("&$+*-.1X")) {
    for (const char* wrapped : {"2D0\n     @    /3D0", "2D0/\n     @3D0", "2\n     @0D0/30D0",
                                "2D0\nC     why\n* 2\n\n     @ /3D0", "\n     @ 2D0/3D0"}) {
      const std::string fixed = "      A(3,2) = " + replaced(wrapped, "@", {mark});
      BOOST_TEST(is_heun(replaced(kHeunEntries, "a[3,2] = 2/3", fixed)));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_line_that_continues_nothing_is_left_alone) {
  for (const char* next : {"     end do", "     x = 3", "     c(1) = 0", "     }", "     ! 2",
                           "     10 continue", "     -------", "- a note", "  * stage 3", "* FSAL",
                           "\n12", "\n- 5 -", "$x$ is next", "& so on", "(see below"}) {
    const std::string text = std::string("      a(3,2) = 2/3\n") + next;
    BOOST_TEST(is_heun(replaced(kHeunEntries, "a[3,2] = 2/3", text)));
  }
  BOOST_TEST(is_heun(replaced(kHeunEntries, "2/3\nb", "2/3, (see below\nb")));
}

BOOST_AUTO_TEST_CASE(a_statement_that_cannot_be_read_whole_is_refused) {
  const std::vector<std::array<std::string, 2>> faults{
      {"2\n\n/3", "line 4: line 6 may be part of this value"},
      {"2\n  * third;", "line 4: '2 * third' is not a number"},
      {"T(2\n  // 3\n)", "line 5: '// 3' may be a comment or a division"},
      {"T(2/3", "line 4: a bracket in 'a[3,2] = T(2/3' is not closed"},
      {"2\na[3,2] /= 3", "line 5: 'a[3,2] /= 3' changes an entry"}};
  for (const auto& [value, message] : faults) {
    BOOST_TEST(mentions(parse_error(replaced(kHeunEntries, "2/3\nb", value + "\nb")), message));
  }
  BOOST_TEST(is_heun(kHeunEntries + "b ./= 1", 1));
}

BOOST_AUTO_TEST_SUITE_END()
