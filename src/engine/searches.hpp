// The searches. Each returns the first violation that it meets. Without a proviso it follows all
// edges.
#pragma once

#include <optional>

#include "engine/graph/graph.hpp"
#include "engine/reduce/proviso.hpp"

namespace porcheck::engine {

// Looks for accepting cycles too, by nested depth-first search.
std::optional<Path> search_depth_first(Graph& graph, std::optional<Proviso> proviso,
                                       Statistics& statistics, const Monitor& monitor);

// The path to a violation is a shortest one in the graph that is searched. If some node is
// accepting, a nested depth-first search of that graph follows.
std::optional<Path> search_breadth_first(Graph& graph, std::optional<Proviso> proviso,
                                         Statistics& statistics, const Monitor& monitor);

}  // namespace porcheck::engine
