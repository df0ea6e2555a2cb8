// Runs `arkpairs try` as a user does, and follows its advice.
#pragma once

#include <nlohmann/json.hpp>

#include "tools/programs/shell.hpp"

/// The subjects take the largest error of any entry, which the command's norms follow only roughly.
inline constexpr double kOtherNorm = 1.3;

struct Tried : Finished {
  nlohmann::json json;

  bool advises() const { return !json["advice"].is_null(); }
};

/// `before` goes ahead of the command, for variables and pipes.
inline Tried try_in(const ScratchDirectory& directory, const std::string& program,
                    const std::string& options = "--tables STEPANOV_AP",
                    const std::string& before = "") {
  const Finished finished =
      run_in(directory, before + " arkpairs try --json " + options + " -- " + program);
  BOOST_TEST_REQUIRE(nlohmann::json::accept(finished.out), finished.out << finished.err);
  return {finished, nlohmann::json::parse(finished.out)};
}

inline Tried try_program(const std::string& program,
                         const std::string& options = "--tables STEPANOV_AP") {
  return try_in(ScratchDirectory(), program, options);
}

/// Does `action` in place of the runs with FEHLBERG.
inline std::string unless_fehlberg(const std::string& action,
                                   const std::string& program = "subject orbit") {
  return "sh -c 'case $ARKPAIRS_TABLE in *_FEHLBERG) " + action + ";; *) " + program + "; esac'";
}

/// The line after the one that begins the advice.
inline std::string advised_command(const Tried& tried) {
  BOOST_TEST_REQUIRE(tried.advises(), tried.err);
  const std::size_t start = tried.err.find('\n', tried.err.find("\nAdvice: ") + 1) + 1;
  return tried.err.substr(start, tried.err.find('\n', start) - start);
}

/// What a subject says of itself, over all its processes.
struct Truth {
  long calls = 0;
  double error = 0;
  double final_error = 0;    ///< Not every subject says.
  double precise_error = 0;  ///< Of the precise solve, in a subject that also has a rough one.
  double precise_final_error = 0;
};

/// One for each line of the form "calls 1 error 2", perhaps followed by "final 3 precise 4 final
/// 5".
inline std::vector<Truth> truths_in(const std::string& text) {
  std::vector<Truth> truths;
  std::istringstream lines(text);
  for (std::string line, label; std::getline(lines, line);) {
    std::istringstream words(line);
    Truth one;
    if (!(words >> label >> one.calls >> label >> one.error)) break;
    words >> label >> one.final_error >> label >> one.precise_error >> label >>
        one.precise_final_error;
    truths.push_back(one);
  }
  return truths;
}

inline Truth truth_of(const std::string& command) {
  const Finished finished = run_line(command);
  BOOST_TEST_REQUIRE(finished.status == 0, finished.err);
  Truth total;
  for (const Truth& one : truths_in(finished.out)) {
    const Truth before = total;
    total = one;
    total.calls += before.calls;
    total.error = std::max(before.error, one.error);
  }
  BOOST_TEST_REQUIRE(total.calls > 0, finished.out);
  return total;
}

inline void check_no_advice(const Tried& tried, int status, const std::string& reason) {
  BOOST_TEST(tried.status == status);
  BOOST_TEST(!tried.advises());
  BOOST_TEST(mentions(tried.err, reason));
}
