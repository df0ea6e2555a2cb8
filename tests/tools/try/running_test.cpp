// How the command treats the program, the user's terminal and the machine.
#include <csignal>

#include "library/recording/record.hpp"
#include "tools/try/tried.hpp"

namespace {

bool is_running(const std::string& pid_file) {
  return kill(std::stoi(file_text(pid_file)), 0) == 0;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(running)

BOOST_AUTO_TEST_CASE(the_json_has_the_documented_members) {
  const Tried tried = try_program("subject orbit", "--tables tsitouras+steady,ARKODE_VERNER_8_5_6");
  const auto members = [](const nlohmann::json& object) {
    std::string names;
    for (const auto& member : object.items()) names += member.key() + " ";
    return names;
  };
  const nlohmann::json& runs = tried.json["runs"];
  BOOST_TEST(members(tried.json) == "accelerate advice own runs ");
  BOOST_TEST(members(tried.json["own"]) == "calls error final_error seconds table ");
  BOOST_TEST(members(runs.front()) == "calls error final_error seconds table tolerance_factor ");
  BOOST_TEST(mentions(run_line("arkpairs list").out, tried.json["own"]["table"]));
  BOOST_TEST(runs.front()["table"] == "ARKPAIRS_TSITOURAS+steady");
  BOOST_TEST(tried.json["accelerate"] == false);
  BOOST_TEST(runs.back()["table"] == "ARKODE_VERNER_8_5_6");
  BOOST_TEST(std::count(runs.begin(), runs.end(), tried.json["advice"]) == 1);
}

BOOST_AUTO_TEST_CASE(it_estimates_its_time_after_the_second_run_and_then_reports_and_plots) {
  const ScratchDirectory directory;
  const Finished finished =
      run_in(directory, "arkpairs try --tables " + table_file("tsitouras") +
                            "+steady --plot work.png -- sh -c 'printf x >>runs; subject orbit'");
  BOOST_TEST(finished.status == 0);
  BOOST_TEST(finished.err.find("This runs the program many times") == 0U);
  const std::size_t estimate = finished.err.find("will take roughly ");
  BOOST_TEST(finished.err.find("[2]") < estimate);
  BOOST_TEST(estimate < finished.err.find("[3]"));
  const std::size_t runs = file_text(directory.path("runs")).size();
  BOOST_TEST(mentions(finished.err, "[" + std::to_string(runs) + "] the program as it is, again"));
  BOOST_TEST(
      mentions(squeezed(finished.out), "table factor calls change seconds error final\nARKODE_"));
  BOOST_TEST(finished.out.find("Advice: ") == 0U);
  BOOST_TEST(finished.out.find("A conserved quantity") < finished.out.find("(own)"));
  for (const char* column : {"\nfactor: ", "\ncalls: ", "\nerror: ", "\nfinal: "}) {
    BOOST_TEST(mentions(finished.out, column));
  }
  BOOST_TEST(mentions(finished.out, "ARKPAIRS_TABLE=" + table_file("tsitouras") + "+steady "));
  BOOST_TEST(is_png(directory.path("work.png")));
}

BOOST_AUTO_TEST_CASE(arguments_arrive_as_they_are_in_the_runs_and_in_the_advice) {
  const ScratchDirectory directory;
  directory.write("show", "printf '<%s>' \"$@\" >arguments; subject orbit");
  const std::string expected = "<a b><$HOME><*><it's><><--json><--><[x,y]><list><++>";
  const Tried tried =
      try_in(directory, R"(sh show 'a b' '$HOME' '*' "it's" '' --json -- [x,y] list ++)");
  BOOST_TEST(file_text(directory.path("arguments")) == expected);
  BOOST_TEST(run_in(directory, "rm arguments; " + advised_command(tried)).status == 0);
  BOOST_TEST(file_text(directory.path("arguments")) == expected);
}

BOOST_AUTO_TEST_CASE(every_run_gets_the_same_input) {
  const ScratchDirectory directory;
  directory.write("input", "orbit\n");
  // Several runs must agree for an error to be known.
  const auto is_measured = [&](const std::string& before, const std::string& program,
                               const std::string& after) {
    return try_in(directory, unless_fehlberg("exit 1", program) + after, "--tables FEHLBERG",
                  before)
        .json["own"]["error"]
        .is_number();
  };
  BOOST_TEST(is_measured("", "read kind; subject $kind", " <input"));
  BOOST_TEST(is_measured("yes orbit |", "read kind; subject $kind", ""));
  BOOST_TEST(is_measured("(seq 50000; echo orbit) |", "subject $(tail -n 1)", ""));
  BOOST_TEST(is_measured("", "subject orbit", " <&-"));
}

BOOST_AUTO_TEST_CASE(the_users_preload_is_kept_and_their_table_is_not) {
  const ScratchDirectory directory;
  const Tried tried =
      try_in(directory, "sh -c 'echo $LD_PRELOAD >preload; subject orbit'", "--tables STEPANOV_AP",
             "LD_PRELOAD=libm.so.6 ARKPAIRS_TABLE=TUNED ARKPAIRS_TOLERANCE_FACTOR=9");
  BOOST_TEST(mentions(file_text(directory.path("preload")), "libm.so.6:"));
  BOOST_TEST(mentions(advised_command(tried), "libm.so.6:"));
  BOOST_TEST(tried.json["own"]["calls"] == truth_of("subject orbit").calls);
}

BOOST_AUTO_TEST_CASE(recording_changes_no_result_and_the_file_does_not_grow) {
  for (const std::string program : {"subject orbit 3000", "subject wave 300 5 1",
                                    "subject fixed_steps", "subject backing_off"}) {
    const ScratchDirectory directory;
    try_in(directory, "sh -c '" + program + " >out; stat -c %s $ARKPAIRS_RECORD >size; exit 1'");
    BOOST_TEST(file_text(directory.path("out")) == run_line(program).out);
    BOOST_TEST(std::stoul(file_text(directory.path("size"))) == sizeof(arkpairs::Record));
  }
}

BOOST_AUTO_TEST_CASE(a_file_that_is_no_record_is_left_alone) {
  const ScratchDirectory directory;
  for (const char* name : {"mine", "copy"}) {
    std::filesystem::resize_file(directory.write(name, "some text"), sizeof(arkpairs::Record));
  }
  const Finished finished =
      run_in(directory, "LD_PRELOAD=" DROPIN_FILE " ARKPAIRS_RECORD=mine subject orbit");
  BOOST_TEST(finished.out == run_line("subject orbit").out);
  BOOST_TEST(mentions(finished.err, "cannot record to mine"));
  BOOST_TEST(run_in(directory, "cmp mine copy").status == 0);
}

BOOST_AUTO_TEST_CASE(a_run_that_fails_is_left_out) {
  const Tried tried =
      try_program(unless_fehlberg("echo diverged; kill -KILL $$"), "--tables FEHLBERG,STEPANOV_AP");
  BOOST_TEST(mentions(advised_command(tried), "STEPANOV_AP"));
  BOOST_TEST(mentions(tried.err, "FEHLBERG at factor 1 is left out: it died of a signal"));
  BOOST_TEST(mentions(tried.err, "last printed: diverged"));
}

BOOST_AUTO_TEST_CASE(an_endless_run_is_stopped_with_all_that_it_started) {
  const ScratchDirectory directory;
  const Tried tried =
      try_in(directory, unless_fehlberg("setsid sleep 300 & echo $! >pid; sleep 300"),
             "--tables FEHLBERG,STEPANOV_AP");
  BOOST_TEST(mentions(advised_command(tried), "STEPANOV_AP"));
  BOOST_TEST(mentions(tried.err, "took too long"));
  BOOST_TEST(!is_running(directory.path("pid")));
  check_no_advice(try_program("yes", "--timeout 0.05"), 1, "took too long");
}

BOOST_AUTO_TEST_CASE(an_interruption_leaves_no_process_and_no_file) {
  for (const auto& [name, number] : {std::pair("INT", SIGINT), std::pair("TERM", SIGTERM)}) {
    const ScratchDirectory directory;
    const Finished finished = run_in(
        directory, std::string("mkdir tmp; env --default-signal TMPDIR=tmp arkpairs try -- sh -c "
                               "'ls tmp >seen; sleep 300 & echo $! >pid; kill -") +
                       name + " $PPID; wait'; echo $?");
    BOOST_TEST(finished.out.find("Nothing was measured.\n") == 0U);
    BOOST_TEST(mentions(finished.out, "unfinished run.\n" + std::to_string(128 + number)));
    BOOST_TEST(!is_running(directory.path("pid")));
    BOOST_TEST(mentions(file_text(directory.path("seen")), "arkpairs-"));
    BOOST_TEST(std::filesystem::is_empty(directory.path("tmp")));
  }
}

BOOST_AUTO_TEST_CASE(an_interruption_reports_what_is_known) {
  const auto interrupted_at = [](const std::string& run) {
    return try_in(ScratchDirectory(),
                  "sh -c 'case $ARKPAIRS_TABLE@$ARKPAIRS_TOLERANCE_FACTOR in " + run +
                      ") kill -INT $PPID;; esac; subject orbit'",
                  "--tables TUNED6+steady,FEHLBERG", "env --default-signal");
  };
  const Tried at_reference = interrupted_at("*STEPANOV_AP@*");
  check_no_advice(at_reference, 128 + SIGINT, "no run so far");
  BOOST_TEST(at_reference.json["own"]["calls"] == truth_of("subject orbit").calls);
  BOOST_TEST(at_reference.json["own"]["error"].is_null());

  const Tried amid_table = interrupted_at("*steady@1) ;; *steady@*");
  BOOST_TEST(amid_table.json["runs"].size() == 1U);

  const Tried after_table = interrupted_at("*FEHLBERG@*");
  BOOST_TEST(after_table.status == 128 + SIGINT);
  BOOST_TEST(mentions(after_table.err, "files are those of an unfinished run"));
  BOOST_TEST(truth_of(advised_command(after_table)).error <= truth_of("subject orbit").error);
}

BOOST_AUTO_TEST_CASE(a_table_that_was_refused_is_not_run_again) {
  const ScratchDirectory directory;
  const Tried tried = try_in(directory,
                             "sh -c 'subject orbit; case $ARKPAIRS_TABLE in *_FEHLBERG*) printf x "
                             ">>runs; ARKPAIRS_TABLE=NONE subject orbit; esac'",
                             "--tables FEHLBERG,FEHLBERG+steady");
  BOOST_TEST(file_text(directory.path("runs")) == "x");
  BOOST_TEST(mentions(tried.err,
                      "at factor 1 and ARKPAIRS_FEHLBERG+steady at factor 1 are each left out"));
}

BOOST_AUTO_TEST_CASE(bad_arguments_are_refused_before_any_run) {
  for (const auto& [arguments, cause] : {std::pair("--tables TUNDE -- touch ran", "did you mean"),
                                         std::pair("--tables TUNED6+fast -- touch ran", "+steady"),
                                         std::pair("--plot x.gif -- touch ran", "ends in .png"),
                                         std::pair("--plot no/x.png -- touch ran", "cannot write"),
                                         std::pair("--timeout 0 -- touch ran", "positive"),
                                         std::pair("-- ./missing", "cannot run ./missing"),
                                         std::pair("", "name a program after --")}) {
    const ScratchDirectory directory;
    const Finished finished = run_in(directory, std::string("arkpairs try ") + arguments);
    BOOST_TEST(finished.status == 2);
    BOOST_TEST(mentions(finished.err, cause));
    BOOST_TEST(!std::filesystem::exists(directory.path("ran")));
  }
}

BOOST_AUTO_TEST_SUITE_END()
