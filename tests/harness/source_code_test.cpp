// Tables within programs: what is commented out is not read, and a statement is read whole.
#include "harness/forms.hpp"
#include "tools/cli/table_writers.hpp"

using namespace arkpairs;

namespace {

const std::string kHeunRows = "0 |\n1/3 | 1/3\n2/3 | 0 2/3\nb | 1/4 0 3/4\n";
const std::string kHeunEntries =
    "c[2] = 1/3\nc[3] = 2/3\na[2,1] = 1/3\na[3,2] = 2/3\nb[1] = 1/4\nb[3] = 3/4\n";

const Tableau<Rational>& heun() {
  static const Tableau<Rational> tableau = parse_pair(kHeunRows).tableau;
  return tableau;
}

boost::test_tools::predicate_result is_heun(const std::string& text, std::size_t warnings = 0) {
  Pair pair;
  const std::string error = error_from([&] { pair = parse_pair(text); });
  boost::test_tools::predicate_result result(pair.tableau == heun() &&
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
}

BOOST_AUTO_TEST_CASE(a_statement_that_changes_the_table_and_is_not_read_is_refused) {
  const std::vector<std::vector<std::string>> by_language{
      {"b = a(3,:)",
       "b(:) = 0",
       "rk%b(2:3) = 0.5d0",
       "a(3,:) = b",
       "b(size(b)) = 1",
       "c = c / 2",
       "if (embedded) b(1) = 0.5d0",
       "if (embedded) b(4) = 1",
       "forall (i = 1:3) b(i) = a(3,i)",
       "where (b > 0.5) b = 0",
       "do i = 1, 3; b(i) = w(i); end do",
       "10 b(1) = 1",
       "b &\n = a(3,:)",
       "b = &\n a(3,:)",
       "b = [\n 0, 1, 0]",
       "b =\n [0, 1, 0]",
       "b = 0; b(i) = w(i)",
       "b = 0; b = b + a(3,:)",
       "real(dp) :: b(3) = (/ 1, 0, 0 /)",
       "real, dimension(3) :: b = 1",
       "data b /1, 0, 0/",
       "read (5,*) b",
       "call dcopy(3, w, 1, b, 1)",
       "bhat = b - e",
       "rk%b = rk%bhat"},
      {"B->b[1] = 1;",
       "b[1]++;",
       "f(); --b[1];",
       "*b = 1;",
       "*(b + 1) = 1;",
       "x = b[1] = 1;",
       "for (i = 1; i != 4; ++i) b[i] /= 2;",
       "for (;;) { a[i][j] *= h; }",
       "if (i % 2) b[1] = 0;",
       "if (!fsal) b[1] = 0;",
       "else b[1] = 1;",
       "init(); b[1] = 1;",
       "double b[4] = {0, 1, 0, 0};",
       "const double *b = a[3];",
       "memcpy(b, a[3], sizeof b);",
       "memset(b, 0, sizeof b);",
       "std::swap(b[1], b[3]);",
       "std::copy(w, w + 4, b);",
       "b << 1, 0, 0;",
       "A.row(3) = w;"},
      {"b = b / sum(b)",
       "b ./= 2",
       "b .= A[3, :]",
       "@. b = 2b",
       "b[end] = 0",
       "fill!(b, 0)",
       "reverse!(α)",
       "for i in 1:3 b[i] = w[i] end",
       "fsal && (b[1] = 1)",
       "b::Vector{T} = A[3, :]",
       "A = A'",
       "b = zeros(3) .+ 1/3",
       "b = [w1 w2 w3];",
       "[b, c] = deal(c, b);",
       "b = Vector(w)",
       "b = T[0, 1, 0]",
       "b = map(T, [0, 1, 0])",
       "b = 2b",
       "a, b = f(); b = b / 2",
       "b .= 0"},
      {"b, e = e, b", "e, b = b, e", "b[1], b[3] = b[3], b[1]", "self.b[-1] = 0", "b = b[::-1]",
       "if k != 2: b[1] = 0", "b.reverse()", "b.fill(0)", "np.divide(w, 2, out=b)", "A = A.T",
       "b = [x / 2 for x in b]", "for i from 1 to 3 do b[i] := w[i] od;", "b* := [1, 0];",
       "b <- c(0, 1, 0)", "b = (0, 1, 0)", "b = np.array(w)", "b, c = [0, 1], [0, 1]",
       "b, c = copy(c), copy(b)"}};
  for (const std::vector<std::string>& statements : by_language) {
    for (const std::string& statement : statements) {
      const std::string error = parse_error(kHeunEntries + statement);
      BOOST_TEST((error.find("line 7: ") == 0 && mentions(error, "may change the table")),
                 statement << ": " << error);
    }
  }
  BOOST_TEST(mentions(parse_error(kHeunEntries + "call dcopy(3, w, 1, &\n b, 1)"), "line 8: "));
  // What comes first still holds for the entries that are not assigned after it.
  for (const char* first : {"b = ones(3, 1) / 3\n", "a(i,i) = 1\n", "b = [0, 1, 0]\n"}) {
    BOOST_TEST(mentions(parse_error(first + kHeunEntries), "may change the table"));
  }
  const std::string fortran = replaced(replaced(kHeunEntries, "[", "("), "]", ")");
  for (const std::string& text : {"b = 0.25\n" + fortran, fortran + "B = [0, 1, 0]"}) {
    BOOST_TEST(mentions(parse_error(text), "may change the table"));
  }
}

BOOST_AUTO_TEST_CASE(a_statement_that_leaves_the_table_as_it_is_read_does_no_harm) {
  const auto check = [](const std::string& text) {
    Pair pair;
    const std::string error = error_from([&] { pair = parse_pair(text); });
    BOOST_TEST((pair.tableau == heun()), text << "\n" << error);
  };
  for (const char* before :
       {"a = 0.0_dp", "A = zeros(T, 3, 3)", "b = [0] * 4", "a = [[0.0] * 4 for i in range(4)]",
        "b = {}", "a := Matrix(3, 3):", "b = Vector{T}(undef, 3)", "double b[4] = {0};",
        "b = new double[4];", "memset(a, 0, sizeof a);", "fill!(b, 0)", "b(1:1) = w",
        "b = the weights of the method", "do i = 1, 3; b(i) = 0; end do"}) {
    check(before + ("\n" + kHeunEntries));
  }
  for (const char* after : {"A = map(T, A)",
                            "α = map(T, α)",
                            "self.b = np.array(b, dtype=float)",
                            "b = b(:)'",
                            "b(2:2) = 0",
                            "a(4,:) = b",
                            "if (fsal) b(1) = 0.25",
                            "for c[2] = 0.33",
                            "Here, b[1] = 0.3",
                            "If c[2] = 0.3, it is another pair",
                            "e = a(3,:) - b",
                            "w[b] = 1",
                            "x = f(b=2)",
                            "if (b[1] == 1) x = 2;",
                            "double b = 2 * x;",
                            "write (*,*) 'a, b = ', x",
                            "f(); // x; b = w",
                            "C     b = w",
                            "*     b = w",
                            "! b = w",
                            "(a) x = 2",
                            "memcpy(w, b, sizeof b);",
                            "return Tableau(\n  A, c, α, 3, αEEst = w,\n  fsal = false\n)"}) {
    check(kHeunEntries + after);
  }
  check(kHeunEntries + "b = 0\nb[1] = 1/4\nb[3] = 3/4");
  check(kHeunEntries.substr(kHeunEntries.find('a')) + "c = sum(a, 2)");
  const std::string fsal = kHeunEntries + "c[4] = 1\na[4,1] = 1/4\na[4,3] = 3/4\n";
  BOOST_TEST((parse_pair(fsal + "a[4,j] = b[j]").tableau == parse_pair(fsal).tableau));
  BOOST_TEST(is_heun(kHeunEntries + "call adjust(b)", 1));
}

BOOST_AUTO_TEST_CASE(a_name_that_is_used_again_gets_no_more_than_a_warning) {
  const auto check = [](const std::string& text) {
    Pair pair;
    const std::string error = error_from([&] { pair = parse_pair(text); });
    BOOST_TEST((pair.tableau == heun()), text << "\n" << error);
    BOOST_TEST(!pair.warnings.empty(), text);
  };
  for (const char* after : {"a, b, c = heun()",
                            "(a, b) = heun()",
                            "[b, c] = table();",
                            "b = table.b",
                            "b = other%b",
                            "a = 0",
                            "a = 0; b = 1",
                            "a, b = 0, 1\na, b = b, a + b",
                            "a = 0; b = 1; c = (a + b) / 2",
                            "a = 0\na += 1",
                            "C = 4.7e-6",
                            "C = [1 2; 3 4]\nC[i, i] = 0\nC = 2C",
                            "α = 0.3",
                            "α = maximum(b)",
                            "c = :red",
                            "c = 'b'",
                            "c = \"a [b]\"",
                            "a = plot(x, c=1)",
                            "b = x[2]",
                            "b = solve(f, [0, 1])",
                            "b = &\n w",
                            "b <- w",
                            "b::Vector{T} = w",
                            "const double *b = w;",
                            "return\ndef demo():\n  b = zeros(n)\n  b[i] = f(i)"}) {
    check(kHeunEntries + after);
  }
  check("b = allocate(3)\n" + kHeunEntries);
  check("a = 2\na += 1\na = zeros(3, 3)\n" + kHeunEntries);
  check(replaced(replaced(kHeunEntries, "[", "("), "]", ")") + "C = [1 2; 3 4];");
  std::string many = kHeunEntries;
  for (int i = 0; i < 1100; ++i) many += "c = 3\n";
  check(many);
  BOOST_TEST(is_heun(kHeunEntries + "double b = a[2][1];\nb *= 2;", 1));
  BOOST_TEST(is_heun(kHeunEntries + "a, b, c = heun()", 1));
  BOOST_TEST(is_heun(kHeunEntries + "a, b = map(T, a), map(T, b)"));
}

BOOST_AUTO_TEST_CASE(a_script_is_read_unless_it_rebuilds_an_array) {
  const Pair pair = read_pair(data_file("scripts/reused-names.jl"));
  BOOST_TEST((pair.tableau == heun()));
  BOOST_TEST(mentions(error_from([] { read_pair(data_file("scripts/rebuilt-weights.m")); }),
                      "line 9: 'b = a(3,:)' may change the table"));
}

BOOST_AUTO_TEST_SUITE_END()
