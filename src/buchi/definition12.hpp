// Tests whether an automaton with guards is in SI normal form, which is Definition 12 of Siegel's
// "What's wrong with on-the-fly partial order reduction" (2019).
//
// A stutter-invariant language is not enough for a reduction on the fly, since it may still matter
// to the automaton's runs how often a letter repeats. The normal form rules that out. It has one
// initial state, which no edge enters, and each other state has a letter of its own such that:
//  1. every edge into the state has that letter;
//  2. exactly one edge out of the state has that letter;
//  3. if the state is not accepting, that edge is a loop;
//  4. otherwise it is a loop, or leads to a non-accepting state that has the same edges.
#pragma once

#include <optional>
#include <string>

#include "buchi/automaton.hpp"

namespace porcheck::buchi {

enum class Alphabet {
  letters,  // each valuation is a letter, as in the definition
  classes,  // valuations that no guard tells apart are one letter; as safe for reduction
};

struct BrokenClause {
  int clause;  // 1 to 4, or 0 for the opening condition on the initial state
  std::string reason;
};

// Nothing if the automaton is in normal form. The `end` of a never claim, which accepts whatever
// follows, stands for one state for each letter.
std::optional<BrokenClause> first_broken_clause(const Automaton& automaton, Alphabet alphabet,
                                                std::optional<StateId> end = std::nullopt);

}  // namespace porcheck::buchi
