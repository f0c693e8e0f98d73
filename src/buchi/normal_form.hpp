// Builds an automaton in SI normal form (definition12.hpp) for a stutter-invariant language.
//
// The input first becomes a block automaton, which reads each block of equal letters in one step,
// and is made small there. Each of its states then gets a loop on its own letter, so that blocks
// may have any length. That would be wrong in two cases, both about a letter that repeats for ever.
// An accepting state that must not accept such a word moves to a non-accepting twin instead of
// looping. And where such a word must be accepted but the state is not accepting, a run can enter
// an accepting sink that reads only this letter.
#pragma once

#include "buchi/definition12.hpp"
#include "buchi/explore.hpp"

namespace porcheck::buchi {

// An automaton in SI normal form that accepts a word exactly when the input accepts that word with
// every finite block cut to one letter. That is the input's language only if it is
// stutter-invariant.
Automaton normal_form(const Automaton& automaton, Alphabet alphabet, const Budget& budget);

// `letters`, unless the normal form over them would have more than about a million edges.
Alphabet affordable_alphabet(const Automaton& automaton);

}  // namespace porcheck::buchi
