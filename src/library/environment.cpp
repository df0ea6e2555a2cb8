#include "library/environment.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>
#include <cstdlib>
#include <locale>
#include <sstream>
#include <string>

#include "harness/text/strings.hpp"

#if defined(__ELF__)
extern "C" [[gnu::visibility("default")]] char** environ;
#endif

namespace arkpairs {
namespace {

constexpr const char* kTable = "ARKPAIRS_TABLE";
constexpr const char* kToleranceFactor = "ARKPAIRS_TOLERANCE_FACTOR";
constexpr const char* kAccelerate = "ARKPAIRS_ACCELERATE";
constexpr const char* kVerbose = "ARKPAIRS_VERBOSE";

bool is_on(std::string_view name, std::string_view text) {
  const std::string value = to_upper(text);
  if (value == "1" || value == "ON" || value == "TRUE" || value == "YES") return true;
  if (value.empty() || value == "0" || value == "OFF" || value == "FALSE" || value == "NO") {
    return false;
  }
  throw Error(std::string(name) + " must be 1 or 0, not " + quote(text));
}

double factor_in(std::string_view text) {
  std::istringstream stream{std::string(text.empty() ? "1" : text)};
  stream.imbue(std::locale::classic());  // The program's may have a decimal comma.
  double value = 0;
  stream >> value;
  if (!stream.fail() && stream.eof() && value >= 1e-12 && value <= 1e12) return value;
  throw Error("ARKPAIRS_TOLERANCE_FACTOR must be a number from 1e-12 to 1e12, not " + quote(text));
}

/// Calls `take` with the name and the value of each of our variables that is set.
template <class Take>
void for_each_variable(const Take& take) {
#if defined(__ELF__)
  // In one pass: a getenv for each would add a fifth to the time that ARKODE takes to set up.
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    if ((*entry)[0] != 'A' || (*entry)[1] != 'R') continue;
    const std::string_view line(*entry);
    const std::string_view name = line.substr(0, line.find('='));
    take(name, trim(line.substr(std::min(name.size() + 1, line.size()))));
  }
#else
  for (const char* name : {kTable, kToleranceFactor, kAccelerate, kVerbose}) {
    if (const char* value = std::getenv(name)) take(name, trim(value));
  }
#endif
}

}  // namespace

Environment read_environment() {
  Environment found;
  for_each_variable([&found](std::string_view name, std::string_view value) {
    if (name == kTable) found.table = value;
    if (name == kToleranceFactor) found.tolerance_factor = factor_in(value);
    if (name == kAccelerate) found.accelerate = is_on(name, value);
    if (name == kVerbose) found.verbose = is_on(name, value);
  });
  return found;
}

}  // namespace arkpairs
