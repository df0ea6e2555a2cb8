// Stands in for the rest of this folder in a library without users' tables.
#include <arkpairs/error.hpp>

#include "library/methods/user_pairs.hpp"

namespace arkpairs {
namespace {

[[noreturn]] void refuse_without_option(const std::string& what) {
  throw Error(what + " needs an arkpairs that is built with -DARKPAIRS_USER_TABLES=ON");
}

}  // namespace

void register_arrays(const std::string& /*name*/, const PairArrays& /*arrays*/) {
  refuse_without_option("registering a pair");
}

void register_file(const char* /*name*/, const std::string& /*path*/) {
  refuse_without_option("registering a pair");
}

void register_scaled(const std::string& /*name*/, const std::string& /*base*/,
                     sunrealtype /*factor*/) {
  refuse_without_option("registering a pair");
}

void verify_table(ARKodeButcherTable /*table*/, ARKPairsTableReport& /*report*/) {
  refuse_without_option("verifying a table");
}

const Method& method_from_file(const std::string& path) {
  refuse_without_option(path + ": reading a table file");
}

}  // namespace arkpairs
