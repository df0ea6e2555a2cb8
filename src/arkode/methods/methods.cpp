#include "arkode/methods/methods.hpp"

#include <arkode/arkode_butcher_erk.h>

#include <algorithm>
#include <arkpairs/catalogue.hpp>
#include <arkpairs/error.hpp>
#include <deque>
#include <filesystem>
#include <map>
#include <mutex>

#include "arkode/versions.hpp"
#include "text/names.hpp"
#include "text/strings.hpp"
#include "user_tables/conversion.hpp"

namespace arkpairs {
namespace {

struct MethodStore {
  std::recursive_mutex mutex;
  std::deque<std::string> pair_names{catalogue_names().begin(), catalogue_names().end()};
  std::map<std::string, Pair> registered;
  std::map<std::string, Method> rounded;  ///< Filled on first use.
};

/// Never destroyed: integrators may outlive static destructors.
MethodStore& method_store() {
  static auto* const store = new MethodStore;
  return *store;
}

Method load_arkode_method(const Name& name) {
  for (const std::string& known : arkode_table_names()) {
    if (to_upper(known) != name.full) continue;
    return {known, ButcherTable(ARKodeButcherTable_LoadERKByName(known.c_str())), false, {}};
  }
  refuse_unknown(name);
}

}  // namespace

void refuse_unknown(const Name& name) {
  const std::lock_guard lock(method_store().mutex);
  std::vector<std::string> known = arkode_table_names();
  const std::deque<std::string>& pairs = method_store().pair_names;
  known.insert(known.begin(), pairs.begin(), pairs.end());
  throw Error(unknown_name_message(name.given, known));
}

const Method& find_method(const Name& name) {
  MethodStore& store = method_store();
  const std::lock_guard lock(store.mutex);
  if (const auto known = store.rounded.find(name.full); known != store.rounded.end())
    return known->second;
  return store.rounded
      .emplace(name.full, name.built_in ? load_arkode_method(name) : to_method(find_pair(name)))
      .first->second;
}

bool is_pair_name(const Name& name) {
  MethodStore& store = method_store();
  const std::lock_guard lock(store.mutex);
  return std::count(store.pair_names.begin(), store.pair_names.end(), name.full) != 0;
}

bool is_path(const std::string& text) {
  std::error_code unreadable;
  return text.find_first_of("./") != std::string::npos ||
         (!is_pair_name(text) && std::filesystem::is_regular_file(text, unreadable));
}

const char* pair_name_at(std::size_t index) {
  MethodStore& store = method_store();
  const std::lock_guard lock(store.mutex);
  return index < store.pair_names.size() ? store.pair_names[index].c_str() : nullptr;
}

std::size_t pair_count() {
  const std::lock_guard lock(method_store().mutex);
  return method_store().pair_names.size();
}

Pair find_pair(const Name& name) {
  if (name.built_in) {
    const Method& method = find_method(name);
    return to_pair(method.table, method.name);
  }
  if (std::optional<Pair> pair = find_in_catalogue(name.full)) return std::move(*pair);
  MethodStore& store = method_store();
  const std::lock_guard lock(store.mutex);
  const auto found = store.registered.find(name.full);
  if (found == store.registered.end()) refuse_unknown(name);
  return found->second;
}

const Method& add_pair(Pair pair) {
  const std::string name = canonical_name(pair.name);
  if (!is_plain_name(pair.name) || name == canonical_name("")) {
    throw Error("the name " + quote(pair.name) +
                " must consist of letters, digits and underscores");
  }
  if (is_arkode_name(name.substr(canonical_name("").size()))) {
    throw Error("names that start with ARKODE_ are ARKODE's own");
  }
  MethodStore& store = method_store();
  const std::lock_guard lock(store.mutex);
  if (is_pair_name(name)) throw Error("the name " + name + " is already taken");
  pair.name = name;
  const Method& method = store.rounded.emplace(name, to_method(pair)).first->second;
  store.registered.emplace(name, std::move(pair));
  store.pair_names.push_back(name);
  return method;
}

}  // namespace arkpairs
