#include <arkpairs/trees.hpp>

#include <arkpairs/error.hpp>

namespace arkpairs {
namespace {

struct Forest {
  std::vector<RootedTree> trees{{1, 0, 0, 1, 1}};
  std::vector<std::size_t> first{0, 0, 1};  ///< The index of the first tree of each order.
};

/// How many children of the root of `tree` equal `branch`, which none of them exceeds.
long long count_equal_children(const Forest& forest, std::size_t tree, std::size_t branch) {
  long long count = 0;
  while (tree != 0 && forest.trees[tree].branch == branch) {
    ++count;
    tree = forest.trees[tree].stem;
  }
  return count;
}

void grow_next_order(Forest& forest) {
  const int order = static_cast<int>(forest.first.size()) - 1;
  for (std::size_t branch = 0; branch < forest.first.back(); ++branch) {
    const RootedTree child = forest.trees[branch];
    const auto stem_order = static_cast<std::size_t>(order - child.order);
    for (std::size_t stem = forest.first[stem_order]; stem < forest.first[stem_order + 1]; ++stem) {
      const RootedTree base = forest.trees[stem];
      if (base.branch > branch) break;  // Trees of one order are sorted by branch.
      const long long copies = count_equal_children(forest, stem, branch) + 1;
      forest.trees.push_back({order, stem, branch,
                              base.density / base.order * order * child.density,
                              base.symmetry * child.symmetry * copies});
    }
  }
  forest.first.push_back(forest.trees.size());
}

const Forest& whole_forest() {
  static const Forest forest = [] {
    Forest growing;
    for (int order = 2; order <= kMaxTreeOrder; ++order) grow_next_order(growing);
    return growing;
  }();
  return forest;
}

std::string children_names(std::size_t tree) {
  const RootedTree& parts = rooted_trees()[tree];
  return (parts.stem == 0 ? "" : children_names(parts.stem) + ",") + tree_name(parts.branch);
}

}  // namespace

const std::vector<RootedTree>& rooted_trees() { return whole_forest().trees; }

std::size_t first_tree(int order) {
  if (order < 1 || order > kMaxTreeOrder + 1) {
    throw Error("trees are generated for orders 1 to " + std::to_string(kMaxTreeOrder));
  }
  return whole_forest().first[static_cast<std::size_t>(order)];
}

std::string tree_name(std::size_t tree) {
  return tree == 0 ? "t" : "[" + children_names(tree) + "]";
}

std::string weight_formula(std::size_t tree) {
  if (tree == 0) return "1";
  const RootedTree& parts = rooted_trees()[tree];
  const std::string factor = parts.branch == 0 ? "c" : "A(" + weight_formula(parts.branch) + ")";
  return parts.stem == 0 ? factor : weight_formula(parts.stem) + "*" + factor;
}

}  // namespace arkpairs
