#include "library/user_tables/exact_pairs.hpp"

#include <arkpairs/catalogue.hpp>
#include <arkpairs/error.hpp>
#include <map>
#include <mutex>

#include "library/user_tables/conversion.hpp"

namespace arkpairs {
namespace {

struct RegisteredPairs {
  std::mutex mutex;
  std::map<std::string, Pair> by_name;
};

/// The pairs are never destroyed, since an application's static destructors may still use them.
RegisteredPairs& registered_pairs() {
  static auto* const pairs = new RegisteredPairs;
  return *pairs;
}

}  // namespace

Pair find_pair(const Name& name) {
  if (name.built_in) {
    const Method& method = find_method(name);
    return to_pair(method.table.get(), method.name);
  }
  if (std::optional<Pair> pair = find_in_catalogue(name.full)) return std::move(*pair);
  RegisteredPairs& pairs = registered_pairs();
  const std::lock_guard lock(pairs.mutex);
  const auto found = pairs.by_name.find(name.full);
  if (found == pairs.by_name.end()) refuse_unknown(name);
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
  pair.name = name;
  RegisteredPairs& pairs = registered_pairs();
  const std::lock_guard lock(pairs.mutex);
  const Method& method = add_method(to_method(pair));
  pairs.by_name.emplace(name, std::move(pair));
  return method;
}

}  // namespace arkpairs
