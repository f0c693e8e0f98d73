// A graph that is given in full, for the engine to search.
#pragma once

#include <optional>
#include <vector>

#include "engine/graph/graph.hpp"

namespace porcheck::engine {

// Its nodes are the keys 0, 1, ...
struct ExplicitGraph {
  Keys roots;
  IdVector<Key, Keys> edges;
  IdVector<Key, bool> is_accepting;
};

std::optional<Path> find_accepting_lasso(const ExplicitGraph& graph);

}  // namespace porcheck::engine
