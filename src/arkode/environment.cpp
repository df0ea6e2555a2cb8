#include "arkode/environment.hpp"

#include <algorithm>
#include <arkpairs/error.hpp>
#include <string>

#include "text/strings.hpp"

extern "C" [[gnu::visibility("default")]] char** environ;

namespace arkpairs {
namespace {

bool is_on(std::string_view name, std::string_view text) {
  const std::string value = to_upper(text);
  if (value == "1" || value == "ON" || value == "TRUE" || value == "YES") return true;
  if (value.empty() || value == "0" || value == "OFF" || value == "FALSE" || value == "NO") {
    return false;
  }
  throw Error(std::string(name) + " must be 1 or 0, not " + quote(text));
}

}  // namespace

// In one pass: a getenv for each would add a fifth to the time that ARKODE takes to set up.
Variables read_environment() {
  Variables found;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    if ((*entry)[0] != 'A' || (*entry)[1] != 'R') continue;
    const std::string_view line(*entry);
    const std::string_view name = line.substr(0, line.find('='));
    const std::string_view value = trim(line.substr(std::min(name.size() + 1, line.size())));
    if (name == "ARKPAIRS_TABLE") found.table = value;
    if (name == "ARKPAIRS_TOLERANCE_FACTOR") found.tolerance_factor = value;
    if (name == "ARKPAIRS_ACCELERATE") found.accelerate = is_on(name, value);
    if (name == "ARKPAIRS_VERBOSE") found.verbose = is_on(name, value);
  }
  return found;
}

}  // namespace arkpairs
