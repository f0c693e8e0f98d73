// The sets of program or product states to which a condition can be confined.
#pragma once

#include <string>
#include <vector>

#include "scheme/scheme.hpp"
#include "weaken/patterns.hpp"

namespace porcheck::weaken {

enum class Extent { reduced_program, reduced_product, full_product, pruning };

struct Region {
  Extent extent;
  std::size_t parts;  // of a member: 1 for a program state, 2 for a product state
  Item definition;    // named by a placeholder
};

// "where the reduced program goes".
std::string where(Extent extent);

// Those that the scheme can state without getting an automaton that it does not have.
std::vector<Region> regions_of(const Draft& draft, const scheme::Scheme& scheme);

}  // namespace porcheck::weaken
