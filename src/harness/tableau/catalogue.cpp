#include <arkpairs/catalogue.hpp>

#include <arkpairs/rk_file.hpp>

#include "harness/text/names.hpp"

namespace arkpairs {
namespace {

struct EmbeddedFile {
  std::string_view stem;
  std::string_view text;
};

constexpr EmbeddedFile kEmbeddedFiles[] = {
#include "embedded_tables.inc"
};

}  // namespace

const std::vector<std::string>& catalogue_names() {
  // The list is never destroyed, since an application's static destructors may still look a name
  // up.
  static const auto* const names = [] {
    auto* list = new std::vector<std::string>;
    for (const EmbeddedFile& file : kEmbeddedFiles) list->push_back(canonical_name(file.stem));
    return list;
  }();
  return *names;
}

std::optional<Pair> find_in_catalogue(std::string_view name) {
  const std::string wanted = canonical_name(name);
  for (const EmbeddedFile& file : kEmbeddedFiles) {
    if (canonical_name(file.stem) == wanted) return parse_pair(file.text);
  }
  return std::nullopt;
}

}  // namespace arkpairs
