// The edges of an automaton, in words.
#pragma once

#include <string>
#include <vector>

#include "buchi/letter_automaton.hpp"

namespace porcheck::report {

struct WordedMove {
  buchi::StateId source;
  std::string text;
  buchi::StateId target;
};

// One for each letter, as "{p}". With many letters, one for each pair of states, as "[p && !q]".
std::vector<WordedMove> worded_moves(const buchi::LetterAutomaton& automaton);

}  // namespace porcheck::report
