// Helpers for every test program.
#pragma once

#include <unistd.h>

#include <arkpairs/error.hpp>
#include <boost/test/unit_test.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <sstream>
#include <string>

#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/lsan_interface.h>
#endif

#if defined(_WIN32)
inline int setenv(const char* name, const char* value, int /*overwrite*/) {
  return _putenv_s(name, value);
}
inline int unsetenv(const char* name) { return _putenv_s(name, ""); }
#endif

/// For a test case that a library without users' tables cannot pass.
using needs_user_tables = boost::unit_test::enable_if<ARKPAIRS_USER_TABLES != 0>;

inline boost::test_tools::predicate_result mentions(const std::string& text,
                                                    const std::string& part) {
  boost::test_tools::predicate_result result(text.find(part) != std::string::npos);
  result.message() << "'" << part << "' in: " << text;
  return result;
}

/// The message of the Error that `body` throws.
template <class Body>
std::string error_from(const Body& body) {
  try {
    body();
  } catch (const arkpairs::Error& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

inline std::string file_text(const std::filesystem::path& path,
                             std::ios::openmode mode = std::ios::binary) {
  std::ostringstream text;
  text << std::ifstream(path, mode).rdbuf();
  return text.str();
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  BOOST_TEST_REQUIRE(mentions(text, from));
  for (auto at = text.find(from); at != text.npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

inline std::string data_file(const std::string& name) {
  return ARKPAIRS_SOURCE_DIR "/tests/data/" + name;
}
inline std::string table_file(const std::string& stem) {
  return ARKPAIRS_SOURCE_DIR "/tables/" + stem + ".rk";
}

class ScratchDirectory {
 public:
  ScratchDirectory() {
    const std::string name = "arkpairs-" + std::to_string(std::random_device()());
    path_ = (std::filesystem::temp_directory_path() / name).string();
    BOOST_REQUIRE(std::filesystem::create_directory(path_));
  }
  ~ScratchDirectory() { std::filesystem::remove_all(path_); }

  std::string path(const std::string& name = "") const { return path_ + "/" + name; }
  std::string write(const std::string& name, const std::string& text) const {
    std::ofstream(path(name), std::ios::binary) << text;
    return path(name);
  }

 private:
  std::string path_;
};

/// Sets an environment variable for a scope.
class ScopedVariable {
 public:
  ScopedVariable(const char* name, const std::string& value) : name_(name) {
    setenv(name, value.c_str(), 1);
  }
  ~ScopedVariable() { unsetenv(name_); }

 private:
  const char* name_;
};

/// For a scope in which ARKODE itself leaks.
#if defined(__SANITIZE_ADDRESS__)
using IgnoreLeaks = __lsan::ScopedDisabler;
#else
struct [[maybe_unused]] IgnoreLeaks {};
#endif
