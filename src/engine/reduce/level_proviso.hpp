// The safety proviso of the parallel search. It sees to it that every node leads, in the reduced
// graph, to a fully expanded one.
//
// A reduced set is allowed in two cases. In the first, some target lies in the next level, which
// cannot go on for ever, since the levels are finite. In the second, it is the node's first set,
// and always taking the first edge of the first set soon comes to a node that has no reduced set.
// Each node on that way is in the second case too, so the search does take those edges.
//
// Both cases read only the model and levels that are complete, so the choice is the same however
// the threads interleave.
#pragma once

#include <span>

#include "engine/store/levels.hpp"

namespace porcheck::engine {

// Whether a node on `level` may use a reduced set with these targets.
bool leads_deeper(std::span<const Key> targets, Level level, const Levels& levels);

// Whether always taking the first edge of the first reduced set soon leads from `node` to a node
// that has no reduced set. If so, `node` must use its first set; `target` is where that set's first
// edge goes.
bool leads_to_full_expansion(Graph& graph, Key node, Key target, Keys& scratch);

// Appends the targets of the first reduced set from `from` on that leads deeper, or else all.
Expansion expand_deeper(Graph& graph, Key node, ProcessId from, Level level, const Levels& levels,
                        Keys& out);

}  // namespace porcheck::engine
