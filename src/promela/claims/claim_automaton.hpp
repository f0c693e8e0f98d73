// A model's claims as automata and formulas. Every command that takes a model reads them here.
//
// A never claim that only tests conditions is an automaton: its locations are the states, and its
// guards label the edges. Spin reports a claim that ends or fails an assertion, so both lead to a
// state that accepts whatever follows.
#pragma once

#include <functional>

#include "buchi/ltl.hpp"
#include "promela/passes/failures.hpp"

namespace porcheck::promela {

// The letters on which a condition holds. The caller chooses the propositions.
using Truth = std::function<buchi::Guard(ExprId)>;

// The guard of a condition's place in `known`, to which it is added if it is new.
buchi::Guard proposition_for(ExprId condition, IdVector<buchi::PropositionId, ExprId>& known);

buchi::FormulaId formula_of(const Expressions& expressions, ExprId formula, const Truth& truth,
                            buchi::Formulas& formulas);

struct ClaimAutomaton {
  buchi::Automaton automaton;  // without a header
  std::optional<buchi::StateId> end;
  // The conditions that the claim evaluates in each state, whichever way it goes.
  IdVector<buchi::StateId, std::vector<ExprId>> evaluated;
};

// Nothing if the claim has variables or side effects, or can block within a step.
std::optional<ClaimAutomaton> automaton_of_never(Program& program, ProctypeId claim,
                                                 const Failures& failures, const Truth& truth);

}  // namespace porcheck::promela
