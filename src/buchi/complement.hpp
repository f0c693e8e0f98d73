// Complements a Büchi automaton by way of a deterministic parity automaton.
//
// The parity automaton's states are Safra's trees, with Piterman's naming of the nodes by age. It
// has one run on each word, and rejects the word if the least priority that recurs is odd. So the
// complement guesses that priority, and the point from which no smaller one comes. The trees can be
// exponentially many, but on automata that are nearly deterministic, as real ones are, they stay
// few and small.
#pragma once

#include "buchi/explore.hpp"

namespace porcheck::buchi {

// Accepts the words that the automaton rejects.
GeneralizedAutomaton complement(const Automaton& automaton, const Budget& budget);

}  // namespace porcheck::buchi
