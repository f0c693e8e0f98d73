// Makes automata smaller and keeps their language, by direct simulation.
//
// One state simulates another if it can answer each of the other's edges with an edge that has the
// same letter and at least the same marks, and whose target again simulates the other's target. It
// then accepts every word that the other accepts. So states that simulate each other can be merged,
// and an edge can be dropped on the letters where a sibling with at least its marks leads to a
// stronger state.
#pragma once

#include "buchi/explore.hpp"

namespace porcheck::buchi {

// Keeps the states that lie on an accepting run.
GeneralizedAutomaton trim(const GeneralizedAutomaton& automaton);

// Trims, merges states that simulate each other, and drops edges to weaker siblings. An automaton
// with thousands of edges is only trimmed.
GeneralizedAutomaton reduce(const GeneralizedAutomaton& automaton, const Stop& stop);
Automaton reduce(const Automaton& automaton, const Stop& stop);

// A new initial state takes the place of several, or of none.
Automaton with_one_initial_state(Automaton automaton);

}  // namespace porcheck::buchi
