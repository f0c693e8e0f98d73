// Siegel's Definition 12, SI normal form, for automata with guards.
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
