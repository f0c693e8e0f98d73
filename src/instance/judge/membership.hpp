// Whether a concrete automaton belongs to a class. Safe to call from several threads.
#pragma once

#include <optional>

#include "buchi/stutter.hpp"
#include "scheme/space.hpp"

namespace porcheck::instance {

bool all_reachable(const buchi::LetterAutomaton& automaton);

// The class demands a stutter-invariant language of the states below this number.
std::size_t invariant_states(const scheme::AutomatonSpace& space);

// Words that one of those states tells apart.
std::optional<buchi::StutterWitness> forbidden_sensitivity(const buchi::LetterAutomaton& automaton,
                                                           const scheme::AutomatonSpace& space,
                                                           const Stop& stop);

bool is_member(const buchi::LetterAutomaton& automaton, const scheme::AutomatonSpace& space,
               const Stop& stop);

}  // namespace porcheck::instance
