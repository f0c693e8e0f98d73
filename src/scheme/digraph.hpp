// The graph primitives of the core logic, on concrete graphs.
//
// Reachability and cycles are plain searches. That some depth-first search has only marked back
// edges is decided by backtracking over the order of each vertex's children. The set of vertices
// that a search has visited when it leaves a vertex does not depend on the order below that vertex.
// So one good order for each subtree is enough, and a visited set that has failed at a vertex is
// not tried there again.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "support/stop.hpp"

namespace porcheck::scheme {

// The number of a tuple of values.
using Vertex = std::size_t;

struct Digraph {
  struct Arc {
    Vertex target;
    bool marked;
  };
  std::vector<Vertex> roots;
  std::vector<std::vector<Arc>> arcs;
};

std::vector<bool> reachable(const Digraph& graph);

// From a root to the target, or nothing if there is no path.
std::vector<Vertex> shortest_path(const Digraph& graph, Vertex target);

// Some reachable cycle with a marked arc, or nothing if there is none.
std::vector<Vertex> marked_cycle(const Digraph& graph);
#ifndef PORCHECK_AS_0_2
std::vector<Vertex> marked_cycle(const Digraph& graph, const Stop& stop);
#endif

// The vertices in the order in which a depth-first search whose back edges are all marked enters
// them, if there is such a search.
std::optional<std::vector<Vertex>> order_with_marked_back_edges(const Digraph& graph,
                                                                const Stop& stop);

}  // namespace porcheck::scheme
