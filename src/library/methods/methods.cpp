#include "library/methods/methods.hpp"

#include <arkode/arkode_butcher_erk.h>

#include <algorithm>
#include <arkpairs/error.hpp>
#include <deque>
#include <filesystem>
#include <map>
#include <mutex>

#include "harness/text/names.hpp"
#include "harness/text/strings.hpp"
#include "library/methods/rounded_catalogue.hpp"
#include "library/versions.hpp"

namespace arkpairs {
namespace {

struct MethodStore {
  std::recursive_mutex mutex;
  std::vector<std::string> catalogue = rounded_pair_names();
  std::deque<std::string> pair_names{catalogue.begin(), catalogue.end()};
  std::map<std::string, Method> methods;  ///< Filled on first use.
};

/// Never destroyed: integrators may outlive static destructors.
MethodStore& method_store() {
  static auto* const store = new MethodStore;
  return *store;
}

Method load_method(const Name& name) {
  if (std::optional<Method> pair = load_rounded_pair(name.full)) return std::move(*pair);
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
  if (const auto known = store.methods.find(name.full); known != store.methods.end())
    return known->second;
  return store.methods.emplace(name.full, load_method(name)).first->second;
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

const Method& add_method(Method method) {
  const std::string name = method.name;
  MethodStore& store = method_store();
  const std::lock_guard lock(store.mutex);
  if (is_pair_name(name)) throw Error("the name " + name + " is already taken");
  const Method& added = store.methods.emplace(name, std::move(method)).first->second;
  store.pair_names.push_back(name);
  return added;
}

}  // namespace arkpairs
