#include <fcntl.h>
#include <poll.h>

#include <nlohmann/json.hpp>

#include "tools/cli/status_line.cpp"
#include "tools/programs/shell.hpp"

namespace {

nlohmann::json verified(const std::string& tables, int status = 0) {
  const Finished run = run_line("arkpairs verify --json " + tables);
  BOOST_TEST(run.status == status, run.err);
  return nlohmann::json::parse(run.out).at("tables");
}

void check_observations(const nlohmann::json& table) {
  BOOST_TEST_INFO_SCOPE(table.at("name").dump());
  const nlohmann::json& observed = table.at("observed");
  BOOST_TEST(std::abs(observed.at("stability_limit").get<double>() -
                      table["method"]["real_interval"].get<double>()) < 1e-3);
  BOOST_TEST(observed.at("orders").size() == 2U);
  for (const nlohmann::json& seen : observed.at("orders")) {
    for (const char* part : {"method", "embedding", "interpolant"}) {
      if (table.at(part).is_null()) continue;
      const bool too_inexact = table[part]["order"] == 1 && seen.at("problem") == "Kepler";
      BOOST_TEST(seen.at(part).is_null() == too_inexact);
      if (too_inexact) continue;
      // Errors reach round-off before a tiny leading term, or one of high order, stands alone.
      const double gap = seen.at(part).get<double>() - table[part]["order"].get<double>();
      const double most =
          table.at("name") == "ARKPAIRS_TUNED7" && table[part]["order"] == 7 ? 3 : 1.2;
      BOOST_TEST((gap > -0.6 && gap < most), part << " is off by " << gap);
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(command)

BOOST_AUTO_TEST_CASE(table_2_has_every_printed_digit) {
  BOOST_TEST(squeezed(run_line("arkpairs table2").out) ==
             "pair 1e4 T6 1e3 T7 max |a_ij| min b_j z^6\n"
             "FEHLBERG 33.557... 6.7653... 8 -0.18 1/2080\n"
             "CASH_KARP 9.4828... 1.3689... 2.5925... 0.0978... 1/800\n"
             "DORMAND_PRINCE 3.9908... 3.9557... 11.595... -0.3223... 1/600\n"
             "TSITOURAS 1.3851... 2.1124... 12.920... -3.2900... 1/698...\n"
             "BOGACKI_SHAMPINE 0.2216... 0.2126... 1.1637... 0.0086... N/A\n"
             "STEPANOV_B 8.9041... 1.2159... 1.6014... -0.3077... 7/5440\n"
             "STEPANOV_AP 1.2239... 1.9225... 10.435... -2.9044... 3/2080\n"
             "STEPANOV_BP_C3_0 7.6950... 1.6029... 3.1358... -0.0182... 1/720\n"
             "STEPANOV_BP_C3_C2 18.132... 2.7565... 19.285... 0.0416... 1/960\n"
             "STEPANOV_BP 5.6328... 1.0199... 5.8955... -0.1160... 1/600\n");
}

BOOST_AUTO_TEST_CASE(the_catalogue_runs_in_arkode_as_predicted) {
  const nlohmann::json tables = verified("");
  BOOST_TEST(tables.size() == 14U);
  for (const nlohmann::json& table : tables) check_observations(table);
  BOOST_TEST(verified("TUNED").at(0)["method"]["real_interval"].get<double>() >= 3.3);
}

BOOST_AUTO_TEST_CASE(arkodes_tables_are_verified_by_name) {
  for (const nlohmann::json& table :
       verified("ARKODE_HEUN_EULER_2_1_2 ARKODE_KNOTH_WOLKE_3_3 ARKODE_ZONNEVELD_5_3_4 "
                "ARKODE_ARK436L2SA_ERK_6_3_4 ARKODE_VERNER_8_5_6 arkode_fehlberg_13_7_8")) {
    BOOST_TEST(table["method"]["order"] == table["method"]["claimed_order"]);
    check_observations(table);
  }
  BOOST_TEST(verified("ARKODE_DORMAND_PRINCE_7_4_5").at(0).at("type") == "A'");
}

BOOST_AUTO_TEST_CASE(the_exit_status_tells_false_claims_from_unreadable_input) {
  const Finished printed = run_line("arkpairs verify " + data_file("table6-as-printed.rk"));
  BOOST_TEST(printed.status == 1);
  BOOST_TEST(mentions(printed.out, "the embedded method is not of order 4: tree [[t]]"));
  BOOST_TEST(mentions(printed.out, "most likely in d2 and d3"));
  BOOST_TEST(verified(data_file("table6-as-printed.rk"), 1).at(0).at("holds") == false);
  BOOST_TEST(verified("missing.rk TUNED", 2).size() == 1U);
  const std::vector<std::array<std::string, 2>> faults{
      {"arkpairs verify tunde", "did you mean ARKPAIRS_TUNED"},
      {"echo '0,5 |' >a.rk; arkpairs verify a.rk", "a.rk: line 1"},
      {"arkpairs verify --tolerance -1 TUNED", "tolerance"},
      {"arkpairs verify TUNED --plot picture.bmp", ".png"},
      {"arkpairs family AP --c2 1/5", "needs --c3"},
      {"arkpairs family A --c2 1/5 --c3 1/4 --c4 1/2 --c5 1 --c6 1/2", "does not take --c4"},
      {"arkpairs family AP --c2 x --c3 1/4 --c4 1/2 --c5 3/4", "--c2: 'x' is not a number"},
      {"arkpairs show TUNED >/dev/full", "cannot write"},
      {"arkpairs", "subcommand"}};
  for (const auto& [line, message] : faults) {
    const Finished run = run_line(line);
    BOOST_TEST(run.status == 2, line);
    BOOST_TEST(mentions(run.err, message));
  }
}

BOOST_AUTO_TEST_CASE(whatever_is_printed_can_be_verified) {
  for (const char* line :
       {"show TSITOURAS --scale 1/3", "show ARKODE_CASH_KARP_6_4_5 --complete",
        "show ARKODE_FEHLBERG_13_7_8", "family BP --c2 1/5 --c3 1/4 --c4 3/5 --cp3 1/40 --root 1",
        "family c --c2 0.2 --c3 0.3 --c5 0.8 --cp3 -0.01"}) {
    const Finished run =
        run_line(std::string("arkpairs ") + line + " >a.rk && arkpairs verify a.rk");
    BOOST_TEST(run.status == 0, line << "\n" << run.out << run.err);
  }
  BOOST_TEST(mentions(run_line("arkpairs list").out, "ARKPAIRS_STEPANOV_BP_C3_C2"));
  BOOST_TEST(mentions(run_line("arkpairs list").out, "ARKODE_VERNER_8_5_6"));
}

BOOST_AUTO_TEST_CASE(every_form_works_wherever_a_file_does) {
  std::string all;
  for (const auto& entry : std::filesystem::directory_iterator(data_file("forms"))) {
    const std::string file = entry.path().string();
    all += (all.empty() ? "" : ",") + file;
    const Finished run =
        run_line(replaced("arkpairs show FILE >a.rk && arkpairs verify a.rk FILE && "
                          "ARKPAIRS_TABLE=FILE select_by_name",
                          "FILE", file));
    BOOST_TEST(run.status == 0, file << run.err);
    BOOST_TEST(mentions(squeezed(run.out), "method order 3\nembedded order 2"));
    BOOST_TEST(!mentions(run.out + run.err, "WARNING"));
  }
  const Finished compared = run_line(
      "compare --problems A3 --stepper erk --tolerances 1e-4,1e-6 --no-plots --tables " + all);
  BOOST_TEST(mentions(compared.out, "ARKPAIRS_MAPLE_LIST"), compared.err);
}

BOOST_AUTO_TEST_CASE(a_low_order_is_warned_of_everywhere) {
  const ScratchDirectory scratch;
  const std::string packed = squeezed(file_text(data_file("fehlberg-6-stages.rk")));
  scratch.write("low.txt", replaced(replaced(packed, "order:", "#"), "0 6656", "6656"));
  const std::string warning = "claims no order and proves order 1";
  BOOST_TEST(
      mentions(run_in(scratch, "arkpairs verify low.txt").out, "WARNING: the method " + warning));
  BOOST_TEST(mentions(verified(scratch.path("low.txt")).at(0).at("warnings").at(0), warning));
  for (const char* line : {"arkpairs show low.txt", "ARKPAIRS_TABLE=low.txt select_by_name",
                           "compare --problems A3 --tolerances 1e-2 --no-plots --tables low.txt"}) {
    BOOST_TEST(mentions(run_in(scratch, line).err, warning), line);
  }
}

BOOST_AUTO_TEST_CASE(close_fractions_pass_with_a_note_and_can_be_selected) {
  const std::string file = data_file("close-fractions.rk");
  const nlohmann::json table = verified(file).at(0);
  BOOST_TEST(table["method"]["order"] == 2);
  BOOST_TEST(table.at("exact") == false);
  BOOST_TEST(table.at("close_residual").get<double>() < 1e-19);
  BOOST_TEST(mentions(run_line("arkpairs verify " + file).out, "NOTE: the table is not exact"));
  const Finished run = run_line("ARKPAIRS_TABLE=" + file + " select_by_name");
  BOOST_TEST(run.status == 0);
  BOOST_TEST(run.err == "");
}

BOOST_AUTO_TEST_CASE(progress_is_shown_on_a_terminal_once_the_work_takes_long) {
  const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
  BOOST_TEST_REQUIRE((grantpt(terminal) == 0 && unlockpt(terminal) == 0));
  const int screen = open(ptsname(terminal), O_RDWR | O_NOCTTY);
  const int saved = dup(STDERR_FILENO);
  dup2(screen, STDERR_FILENO);
  std::string shown(200, ' ');
  { const arkpairs::StatusLine brief("brief"); }
  {
    arkpairs::StatusLine status("first");
    status.set("second");
    pollfd request{terminal, POLLIN, 0};
    if (poll(&request, 1, 60000) == 1) BOOST_TEST(read(terminal, shown.data(), shown.size()) > 0);
  }
  dup2(saved, STDERR_FILENO);
  for (const int descriptor : {saved, screen, terminal}) close(descriptor);
  BOOST_TEST(mentions(shown, "1 s  second"));
}

BOOST_AUTO_TEST_CASE(what_is_shown_as_latex_reads_back) {
  const Finished run =
      run_line("arkpairs show TSITOURAS --format latex >a.tex && arkpairs show a.tex");
  BOOST_TEST(run.out == run_line("arkpairs show TSITOURAS").out, run.err);
}

BOOST_AUTO_TEST_CASE(c_arrays_carry_proved_orders_only) {
  const std::string show = "arkpairs show --format c ";
  BOOST_TEST(mentions(run_line(show + data_file("forms/sheet.csv")).out,
                      "ARKodeButcherTable_Create(4, 3, 2, sheet_c, sheet_A, sheet_b, sheet_d)"));
  BOOST_TEST(mentions(run_line(show + "ARKODE_KNOTH_WOLKE_3_3").out, "_3_3_b, NULL)"));
  BOOST_TEST(run_line(show + data_file("table6-as-printed.rk")).status == 1);
}

BOOST_AUTO_TEST_CASE(the_designed_pairs_follow_from_the_commands_in_their_files) {
  for (const char* stem : {"tuned", "type_c"}) {
    const std::string text = file_text(table_file(stem));
    const std::size_t start = text.find("arkpairs design");
    const Finished run = run_line(text.substr(start, text.find('\n') - start));
    BOOST_TEST(mentions(run.err, "start 100/100"));
    BOOST_TEST(run.out.substr(run.out.find("order:")) == text.substr(text.find("order:")));
  }
}

BOOST_AUTO_TEST_CASE(the_users_environment_does_not_replace_the_table_under_test) {
  BOOST_TEST(run_line("ARKPAIRS_TABLE=TUNED arkpairs verify FEHLBERG").out ==
             run_line("arkpairs verify FEHLBERG").out);
}

BOOST_AUTO_TEST_CASE(names_stay_plain_text_in_json_and_plots) {
  const ScratchDirectory scratch;
  const std::string name = R"(it's "x_1^2" `touch marker` @m \n'; system("touch marker") \)";
  const std::string file = scratch.write(
      "a.rk", replaced(file_text(data_file("bogacki-shampine-3-2.rk")), "BS32", name));
  BOOST_TEST(verified(file).at(0).at("name") == name);
  BOOST_TEST(
      run_in(scratch,
             "arkpairs verify a.rk TUNED --plot a.png && arkpairs verify a.rk --plot '|b.svg'")
          .status == 0);
  BOOST_TEST(file_text(scratch.path(".err")) == "");
  BOOST_TEST(is_png(scratch.path("a.png")));
  BOOST_TEST(mentions(file_text(scratch.path("|b.svg")), "`touch marker` @m"));
  BOOST_TEST(!std::filesystem::exists(scratch.path("marker")));
}

BOOST_AUTO_TEST_SUITE_END()
