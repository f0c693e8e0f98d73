// Expands many nodes of one level at a time, so that the waits for memory overlap.
//
// A large search spends much of its time waiting for slots of hash tables. So the targets of a
// batch get their keys together, and the proviso (reduce/level_proviso.hpp) is applied afterwards.
// Each node is first expanded with its first reduced set, and again only if the proviso refuses
// that.
#pragma once

#include <span>
#include <vector>

#include "engine/product/product.hpp"
#include "engine/store/levels.hpp"

namespace porcheck::engine {

struct ViolationFound {
  Key node;
  Violation violation;
};

class BatchExpander {
 public:
  BatchExpander(Product& product, bool reduces) : product_(product), reduces_(reduces) {
    product.keep_queue();
  }

  // Throws ViolationFound.
  void expand(std::span<const Key> nodes, Level level, const Levels& levels);
  // Those of the latest `nodes[i]`.
  std::span<const Key> targets(std::size_t i) const {
    return std::span(targets_).subspan(edges_[i].first, edges_[i].count);
  }

 private:
  struct Edges {
    std::size_t first;
    std::size_t count;
    Choice choice;
  };

  void apply_proviso(std::span<const Key> nodes, Level level, const Levels& levels);

  Product& product_;
  bool reduces_;
  std::vector<Edges> edges_;
  Keys targets_;
  Keys scratch_;
};

}  // namespace porcheck::engine
