// Finds the followers of a scheme: its searches that reach whatever the reduced product reaches,
// such as `reach({start}, reduced_program)`.
//
// A shortcut looks at an instance from a pivot (pivot.hpp) and leaves the way there open, so it no
// longer knows what a search from the start reaches. But the reduced product reaches the pivot. By
// induction on the way there, so does any search that has the reduced product's initial states and
// steps, and the pivot can serve as a root of that search. The solver shows that a search has them,
// for each size.
#pragma once

#include <set>
#include <vector>

#include "scheme/scheme.hpp"
#include "scheme/space.hpp"
#include "support/stop.hpp"

namespace porcheck::sat {

// The graph nodes of the goal, over program states or product states, whose roots include the
// initial ones and whose edges include the kept steps in every instance of the space.
std::set<const scheme::Node*> followers(const scheme::Scheme& scheme,
                                        const std::vector<scheme::NodeId>& goal,
                                        const scheme::Space& space, const Stop& stop);

}  // namespace porcheck::sat
