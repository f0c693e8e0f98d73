// Steps that the two explainers, of reasons and of sentences, share as they walk down a formula.
#pragma once

#include <span>

#include "scheme/evaluator.hpp"

namespace porcheck::scheme {

inline Sorts sorts_in(const Logic& logic, std::span<const VarId> tuple) {
  Sorts sorts;
  for (const VarId variable : tuple) sorts.push_back(logic.sort(variable));
  return sorts;
}

inline void bind_variables(const Node& node, Environment& environment) {
  for (std::size_t i = 0; i < node.binds.size(); ++i)
    environment[node.binds[i]] = environment[node.arguments[i]];
}

// Visits the operands to which a conjunction, a disjunction or an implication owes its `value`: the
// first that settles it, or else all. An implication whose premise fails has none worth telling.
template <class Visit>
void visit_deciding_operands(Evaluator& evaluator, const Node& node, bool value, Visit visit) {
  if (node.kind == Kind::implication) {
    if (!value) visit(node.children[0]);
    if (evaluator.holds(node.children[0])) visit(node.children[1]);
    return;
  }
  for (const NodeId child : node.children) {
    if (evaluator.holds(child) != value) continue;
    visit(child);
    if (value == (node.kind == Kind::disjunction)) return;
  }
}

}  // namespace porcheck::scheme
