// Why a formula fails, in the sentences that its scheme gives after `otherwise`.
//
// As for reasons.hpp, a walk follows the parts of the formula that decide its value. It notes the
// witness of each quantifier and the cycle of a lasso, and these fill the holes of a sentence.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "scheme/evaluator.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::scheme {

// One way in which a formula fails, and the parts of the instance that its text names.
struct Complaint {
  std::string text;
  std::set<StateId> states;
  std::set<OpId> ops;
  // Of a cycle in the program or the product: the states in order, with the first again at the end.
  std::vector<StateId> cycle;
};

// One for each value of the outermost variable that makes the formula fail, up to `most`. None if
// the formula has no sentence that fits. `evaluator` is for the same scheme and instance.
std::vector<Complaint> complaints_about(const Scheme& scheme, const Instance& instance,
                                        Evaluator& evaluator, NodeId formula, std::size_t most);

}  // namespace porcheck::scheme
