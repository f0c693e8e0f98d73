// Recognises fixpoints that stand directly inside each other, as in `least X | greatest Y | F(X,
// Y)`.
//
// The core logic has only least fixpoints, and writes a greatest one as the complement of the least
// one of the dual formula. Counting the negations between the levels recovers which is which. The
// SAT compiler can then treat the whole nest as one parity game (sat/reliance.hpp), where unrolling
// each level inside the other would multiply their rounds.
#pragma once

#include <vector>

#include "scheme/logic.hpp"

namespace porcheck::scheme {

struct NestedFixpoint {
  const Node* node;
  // Whether an odd number of negations lies between the outermost and this one, which makes it a
  // greatest fixpoint, and its approximant the complement of one.
  bool is_dual;
};

// The `least` node first. The body of each is, but for negations, that its tuple is in the next,
// and nothing else reads that tuple.
std::vector<NestedFixpoint> nested_fixpoints(const Logic& logic, const Node& least);

// The same for a formula that says, but for negations, that `tuple` is in a fixpoint. These
// negations count too. Empty for any other formula.
std::vector<NestedFixpoint> nest_behind(const Logic& logic, NodeId formula, const Vars& tuple);

}  // namespace porcheck::scheme
