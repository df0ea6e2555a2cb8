// The advice holds when it is followed, and there is none where no fair comparison exists.
#include "library/versions.hpp"
#include "tools/try/tried.hpp"

namespace {

constexpr const char* kOnePair = "--tables TUNED6+steady";

Tried check_advice(const std::string& program, const std::string& options = "") {
  BOOST_TEST_INFO_SCOPE(program);
  Tried tried = try_program(program, options);
  const Truth own = truth_of(program);
  const Truth advised = truth_of(advised_command(tried));
  BOOST_TEST(tried.status == 0);
  BOOST_TEST(tried.json["own"]["calls"] == own.calls);
  BOOST_TEST(tried.json["advice"]["calls"] == advised.calls);
  BOOST_TEST(advised.calls < own.calls);
  BOOST_TEST(advised.error <= kOtherNorm * own.error);
  return tried;
}

/// Without the runs of any table.
double own_error_of(const std::string& program) {
  return try_program(unless_fehlberg("exit 1", program), "--tables FEHLBERG").json["own"]["error"];
}

}  // namespace

BOOST_AUTO_TEST_SUITE(advice)

BOOST_AUTO_TEST_CASE(it_holds_for_one_integrator) {
  for (const char* arguments : {"orbit 20 1e-4", "trace_species"}) {
    check_advice(std::string("subject ") + arguments);
  }
  // These differ in what is recorded, and the seeded habits vary the tables.
  for (const char* arguments : {"orbit 1", "orbit 2000", "orbit 30 1e-6 -10", "events",
                                "single_steps 1", "single_steps 0 -1", "backing_off"}) {
    check_advice(std::string("subject ") + arguments, kOnePair);
  }
}

BOOST_AUTO_TEST_CASE(at_a_small_error_the_pair_of_order_7_is_advised) {
  const Tried tried = check_advice("subject orbit 200 1e-11");
  BOOST_TEST(tried.json["advice"]["table"] == "ARKPAIRS_TUNED7+steady");
}

BOOST_AUTO_TEST_CASE(it_holds_for_many_integrators) {
  for (const char* kind : {"one_per_call", "threads", "processes", "never_freed"}) {
    const Tried tried = check_advice(std::string("subject ") + kind, "--tables STEPANOV_AP");
    BOOST_TEST(mentions(tried.err, "several integrators or processes, and may be several times"));
  }
  check_advice("sh -c 'subject orbit; subject wave'", "--tables STEPANOV_AP");
}

BOOST_AUTO_TEST_CASE(integrators_beyond_the_limit_of_relays_count_too) {
  const std::string program = "subject never_freed 4200 0.01";
  const Tried tried = try_program("sh -c '" + program + "; exit 1'");
  BOOST_TEST(tried.json["own"]["calls"] == truth_of(program).calls);
}

BOOST_AUTO_TEST_CASE(the_error_is_the_relative_one_even_of_a_long_vector) {
  const std::string program = "subject wave 1000 5";
  const double error = check_advice(program, "--tables STEPANOV_AP").json["own"]["error"];
  BOOST_TEST(error == truth_of(program).error, boost::test_tools::tolerance(0.25));
}

BOOST_AUTO_TEST_CASE(it_holds_for_a_vector_without_an_array) {
  for (const auto& [program, options] :
       {std::pair("subject wave 200 20 1", ""), std::pair("subject pulse 4", ""),
        std::pair("subject wave 200 1 1", kOnePair), std::pair("subject resized", kOnePair)}) {
    BOOST_TEST(mentions(check_advice(program, options).err, "estimated from norms"));
  }
}

BOOST_AUTO_TEST_CASE(the_reference_may_take_more_steps_than_the_program_allows) {
  const std::string program = "subject orbit 1 1e-7 10";
  BOOST_TEST(mentions(run_line("LD_PRELOAD=" DROPIN_FILE " ARKPAIRS_TABLE=STEPANOV_AP "
                               "ARKPAIRS_TOLERANCE_FACTOR=1e-5 " +
                               program)
                          .err,
                      "mxstep"));
  BOOST_TEST(!mentions(check_advice(program, "--tables TUNED6").err, "CASH_KARP"));
}

#ifdef TWO_RANKS
BOOST_AUTO_TEST_CASE(it_holds_on_two_ranks,
                     *boost::unit_test::disabled()) {  // CTest runs it alone.
  const auto truth_on_rank_0 = [](const std::string& command) {
    return truth_of(command + " | awk '{ print \"calls\", $5, \"error\", $9 }'");
  };
  const Truth own = truth_on_rank_0("LD_PRELOAD=" DROPIN_FILE " " TWO_RANKS " mpi_subject");
  for (const std::string prefix : {"", "env HIDE_ARRAY=1 "}) {
    const Tried tried = try_program(prefix + TWO_RANKS " mpi_subject");
    const Truth advised = truth_on_rank_0(advised_command(tried));
    BOOST_TEST(tried.json["own"]["calls"] == 2 * own.calls);
    BOOST_TEST(tried.json["advice"]["calls"] == 2 * advised.calls);
    BOOST_TEST(advised.error <= kOtherNorm * own.error);
    BOOST_TEST(static_cast<bool>(mentions(tried.err, "from norms")) == !prefix.empty());
  }
}
#endif

BOOST_AUTO_TEST_CASE(the_error_of_many_integrators_does_not_grow_with_their_number) {
  const double of_one = own_error_of("subject orbit 1 1e-4 2");
  const double of_many = own_error_of("subject alike_cells");
  BOOST_TEST(of_many == of_one, boost::test_tools::tolerance(0.3));
}

BOOST_AUTO_TEST_CASE(it_holds_for_the_worst_of_many_integrators) {
  // The habits' test has the first seed, where one has far more than their mean error.
  check_advice("habits cells 8");  // They have one solution, and errors of either sign.
}

BOOST_AUTO_TEST_CASE(problems_are_not_told_apart_if_only_some_runs_use_a_second_thread) {
  check_no_advice(try_program("sh -c 'subject pool ${ARKPAIRS_TABLE:+1}'"), 0,
                  "ask for different accuracy");
}

BOOST_AUTO_TEST_CASE(processes_of_different_accuracy_get_none) {
  check_no_advice(try_program("subject unlike_workers"), 0, "ask for different accuracy");
  for (const char* rough : {"subject orbit 20 1e-4", "subject fixed_steps 0 4"}) {
    const Tried tried = try_program(std::string("sh -c 'subject orbit 20 1e-8; ") + rough + "'");
    check_no_advice(tried, 0, "ask for different accuracy");
  }
}

BOOST_AUTO_TEST_CASE(it_holds_in_a_last_step_that_overshoots) {
  check_advice("habits midpoints 16", "--tables STEPANOV_AP");
  check_advice("habits crossings_in_steps 3", kOnePair);
}

#if ARKPAIRS_SUNDIALS_AT_LEAST(7, 0)  // Before, ARKODE itself wants a linear solver here.
BOOST_AUTO_TEST_CASE(it_holds_for_an_integrator_that_is_made_explicit) {
  for (const char* program : {"subject made_explicit", "subject made_explicit 1"})
    BOOST_TEST(!mentions(check_advice(program, "--tables TUNED6").err, "ImEx"));
}
#endif

BOOST_AUTO_TEST_CASE(the_report_says_what_was_compared_and_what_was_not) {
  const Tried tried = try_program("habits dense_output 1", kOnePair);
  for (const char* part :
       {"results of GetDky (", "step ends (", "A conserved quantity", "PrintAllStats"}) {
    BOOST_TEST(mentions(tried.err, part));
  }
  for (const char* part : {"strong-stability", "several times too small"}) {
    BOOST_TEST(!mentions(tried.err, part));
  }
  const Tried bounces = try_program("habits bounces 1");
  BOOST_TEST(mentions(bounces.err, "times of events ("));
  BOOST_TEST(!mentions(bounces.err, "takes every step"));
}

BOOST_AUTO_TEST_CASE(the_final_error_is_that_of_the_last_step_however_many_there_are) {
  const std::string program = "subject every_step";
  const Tried tried = try_program(program);
  const Truth own = truth_of(program);
  const Truth advised = truth_of(advised_command(tried));
  const auto within_a_tenth = boost::test_tools::tolerance(0.1);
  BOOST_TEST(tried.json["own"]["final_error"].get<double>() == own.error, within_a_tenth);
  BOOST_TEST(tried.json["advice"]["final_error"].get<double>() == advised.error, within_a_tenth);

  std::string own_steps, own_end, steps, end;
  std::istringstream(run_line(program).err) >> own_steps >> own_end;
  std::istringstream(run_line(advised_command(tried)).err) >> steps >> end;
  BOOST_TEST(std::stoi(own_steps) > 2000);
  BOOST_TEST(mentions(tried.err, "will get " + steps + " in place of " + own_steps +
                                     ". It will end at t = " + end + " and not " + own_end));
  BOOST_TEST(mentions(tried.err, "replaces a strong-stability-preserving table"));
}

BOOST_AUTO_TEST_CASE(it_finds_no_fewer_events_where_the_program_misses_some) {
  const Truth own = truth_of("subject crests");
  BOOST_TEST_REQUIRE(own.error > 0);
  const Tried tried = try_program("subject crests", kOnePair);
  BOOST_TEST(mentions(tried.err, "where the reference finds 10"));
  BOOST_TEST(truth_of(advised_command(tried)).error <= own.error);
}

BOOST_AUTO_TEST_CASE(a_run_that_misses_events_is_left_out) {
  const Tried tried =
      try_program(unless_fehlberg("subject orbit 10", "subject events"), "--tables FEHLBERG");
  check_no_advice(tried, 0, "it found 0 events and not 3");
}

BOOST_AUTO_TEST_CASE(at_a_stability_limit_a_low_order_is_advised) {
  const Tried tried = check_advice("subject stiff");
  BOOST_TEST(mentions(tried.json["advice"]["table"], "ARKODE_HEUN_EULER"));
  BOOST_TEST(!mentions(tried.err, "PrintAllStats"));
}

BOOST_AUTO_TEST_CASE(one_ssp_table_replaces_another_without_a_warning) {
  const Tried tried = check_advice("subject stiff 1", "--tables ARKODE_HEUN_EULER_2_1_2");
  BOOST_TEST(!mentions(tried.err, "strong-stability"));
}

BOOST_AUTO_TEST_CASE(with_fixed_steps_the_twin_saves_a_call_in_seven) {
  for (const char* program : {"subject resets", "subject resets 0.1 1"}) {
    const Tried tried = check_advice(program);
    BOOST_TEST(tried.json["advice"]["table"] == "ARKPAIRS_DORMAND_PRINCE");
    BOOST_TEST(tried.json["advice"]["calls"] <= tried.json["own"]["calls"].get<int>() - 39);
  }
}

BOOST_AUTO_TEST_CASE(with_fixed_steps_tables_that_cannot_win_are_not_run) {
  for (const char* program : {"subject fixed_steps", "subject fixed_steps 1"}) {
    const Tried tried = try_program(program, "");
    check_no_advice(tried, 0, "so none was tried");
    BOOST_TEST(!mentions(tried.err, "[3]"));
  }
}

BOOST_AUTO_TEST_CASE(with_fixed_steps_a_more_accurate_pair_is_named) {
  const Tried tried = try_program("subject fixed_steps 0 3");
  check_no_advice(tried, 0, "none of the tables tried");
  for (const char* part : {"takes fixed steps", "times more accurate", "a longer step"}) {
    BOOST_TEST(mentions(tried.err, part));
  }
}

BOOST_AUTO_TEST_CASE(with_fixed_steps_in_erkstep_the_error_is_the_true_one) {
  const std::string program = "subject fixed_steps_in_erkstep";
  const Tried tried = try_program(program);
  BOOST_TEST_REQUIRE(tried.json["own"]["error"].is_number(), tried.err);
  BOOST_TEST(tried.json["own"]["error"].get<double>() == truth_of(program).error,
             boost::test_tools::tolerance(0.1));
  BOOST_TEST((arkpairs::kEndSlopeIsLazy || !mentions(tried.err, "reference, ARKODE_FEHLBERG")));
}

BOOST_AUTO_TEST_CASE(with_steps_that_the_tolerance_does_not_set_a_pair_is_not_advised) {
  check_no_advice(try_program("subject short_steps"), 0, "a largest step set the steps");
}

BOOST_AUTO_TEST_CASE(a_worse_table_is_not_advised) {
  check_no_advice(try_program("subject orbit 100 1e-6 2", "--tables ARKODE_HEUN_EULER_2_1_2"), 0,
                  "none of the tables tried");
}

BOOST_AUTO_TEST_CASE(chaos_gets_none) {
  const Tried tried = try_program("subject lorenz 30");
  check_no_advice(tried, 0, "chaotic");
  BOOST_TEST(tried.json["own"]["error"].is_null());
}

BOOST_AUTO_TEST_CASE(an_error_at_the_level_of_rounding_gets_none) {
  for (const char* program : {"subject orbit 1 1e-6 1e-9", "subject resets 1e-3"}) {
    const Tried tried = try_program(program);
    check_no_advice(tried, 0, "error is at rounding level");
    BOOST_TEST(!mentions(tried.err, "as accurate"));
  }
}

BOOST_AUTO_TEST_CASE(a_twin_needs_no_reference_and_the_report_says_why_there_is_none) {
  const Tried tried = try_program("subject resets 1e-3", "--tables DORMAND_PRINCE");
  BOOST_TEST(tried.advises());
  BOOST_TEST(mentions(tried.err, "beyond rounding, but the program's error is at rounding level"));
}

BOOST_AUTO_TEST_CASE(a_program_that_is_not_repeatable_gets_none) {
  check_no_advice(try_program("subject random"), 0, "not repeatable");
  check_no_advice(try_program("subject random 1e-3"), 0, "fix their seed");
  // Only the first run differs, so the reference and its check agree.
  check_no_advice(
      try_program("sh -c 'test -f seen || first=1e-3; touch seen; subject turned $first'"), 0,
      "not repeatable");
}

BOOST_AUTO_TEST_CASE(a_restart_from_a_checkpoint_is_noticed_at_the_second_run) {
  for (const std::string program : {"continued $n $((n + 1))", "continued $n 1", "turned $n"}) {
    const ScratchDirectory directory;
    directory.write("runs", "");
    const Tried tried =
        try_in(directory, "sh -c 'n=$(wc -l <runs); echo >>runs; subject " + program + "'", "");
    check_no_advice(tried, 0, "restarts from its own checkpoint");
    BOOST_TEST(file_text(directory.path("runs")) == "\n\n");
  }
}

BOOST_AUTO_TEST_CASE(runs_that_end_at_different_times_get_none) {
  check_no_advice(try_program("subject counted_steps"), 0, "no common times");
}

BOOST_AUTO_TEST_CASE(a_run_that_stops_early_is_no_saving) {
  const Tried tried = try_program(unless_fehlberg("subject orbit 50 1e-6 5"), "--tables FEHLBERG");
  check_no_advice(tried, 0, "did not end at the same time");
  BOOST_TEST(tried.json["runs"].empty());
}

BOOST_AUTO_TEST_SUITE_END()
