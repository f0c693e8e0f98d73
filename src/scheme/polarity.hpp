// How a formula's value follows that of its parts.
//
// A part is in a positive place if making it true can only make the whole true, and in a negative
// place if it can only make the whole false. A fixpoint exists if its set occurs in positive places
// alone, since its formula is then monotone (Knaster and Tarski). A depth-first search is neither
// in its graph: one more edge can spoil an order of search, or allow a better one.
#pragma once

#include "scheme/logic.hpp"

namespace porcheck::scheme {

enum class Polarity { positive, negative, mixed };

// Positive: the node can only gain in truth when this child does.
Polarity polarity_of(const Logic& logic, const Node& node, std::size_t child);

// Whether the formula has the approximant only in positive places, which makes it monotone.
bool is_positive_in(const Logic& logic, NodeId formula, VarId approximant);

}  // namespace porcheck::scheme
