#include "library/methods/table_names.hpp"

#include <arkode/arkode_butcher_dirk.h>
#include <arkode/arkode_butcher_erk.h>

#include <algorithm>
#include <arkpairs/error.hpp>

#include "library/methods/methods.hpp"
#include "library/methods/steady_suffix.hpp"
#include "library/methods/user_pairs.hpp"
#include "library/versions.hpp"

namespace arkpairs {
namespace {

bool means_no_table(std::string_view name) {
  return name == "ARKODE_DIRK_NONE" || name == "ARKODE_ERK_NONE" || name.empty();
}

bool is_built_in_explicit(std::string_view name) {
  static const auto* const names = new std::vector<std::string>(arkode_table_names());
  return std::find(names->begin(), names->end(), name) != names->end();
}

}  // namespace

// ARKODE takes a name that it does not know for "no table", and needs only one of the two.
Choice choice_named_by(const char* implicit_name, const char* explicit_name) {
  if (implicit_name == nullptr || explicit_name == nullptr) throw Error("a table name is NULL");
  const bool names_implicit = !means_no_table(implicit_name);
  if (names_implicit) {
    if (const Name name(implicit_name); is_pair_name(name)) {
      throw Error(name.full + " is explicit and cannot be the implicit table");
    }
  }
  if (is_built_in_explicit(explicit_name)) return {};

  const auto [table, steady] = split_suffix(explicit_name);
  const Name name(table);
  if (steady || is_pair_name(name)) {
    if (!names_implicit) return {&find_method(name), steady};
    throw Error((steady ? std::string(explicit_name) : name.full) +
                " is purely explicit and has no implicit partner; pass ARKODE_DIRK_NONE as the "
                "implicit table");
  }
  if (names_implicit && ButcherTable(ARKodeButcherTable_LoadDIRKByName(implicit_name))) return {};
  if (means_no_table(explicit_name)) {
    throw Error(names_implicit ? "unknown implicit table " + quote(implicit_name)
                               : "no table is named");
  }
  // ARKODE has the last word: newer versions accept other spellings too.
  if (name.built_in && ButcherTable(ARKodeButcherTable_LoadERKByName(explicit_name))) return {};
  refuse_unknown(name);
}

Choice forced_choice(std::string_view text) {
  if (text.empty()) return {};
  try {
    const auto [table, steady] = split_suffix(text);
    return {is_path(table) ? &method_from_file(table) : &find_method(table), steady};
  } catch (const Error& error) {
    throw Error(std::string("ARKPAIRS_TABLE: ") + error.what());
  }
}

}  // namespace arkpairs
