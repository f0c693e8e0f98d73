// Processes that run side by side. An operation that several of them have is taken by all of those
// together, and any other by its one process alone.
#pragma once

#include <optional>
#include <vector>

#include "scheme/instance.hpp"

namespace porcheck::instance {

using LocalStates = std::vector<scheme::StateId>;  // one for each process

struct Composition {
  scheme::Program program;  // without labels
  IdVector<scheme::StateId, LocalStates> parts;
};

// The states that can be reached, breadth first; nothing if there are more than `most`. All
// processes number the operations alike, and each has those that are on its edges.
std::optional<Composition> compose(const std::vector<scheme::Program>& processes, std::size_t most);

}  // namespace porcheck::instance
