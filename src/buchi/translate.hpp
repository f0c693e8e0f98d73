// Translates LTL to automata, by a tableau in the manner of Couvreur (1999).
//
// A state is a set of formulas that must hold from here on. Each is expanded into what the current
// letter must satisfy and what is left for the next step, as in a U b = b || (a && X(a U b)). That
// alone would let a run put b off for ever. So each `until` has an acceptance set, which holds the
// steps that do not put it off.
#pragma once

#include "buchi/explore.hpp"
#include "buchi/ltl.hpp"

namespace porcheck::buchi {

// Automata for the words that satisfy the formula.
GeneralizedAutomaton translate_generalized(const LtlProperty& property, const Budget& budget);
Automaton translate(const LtlProperty& property, const Budget& budget);

}  // namespace porcheck::buchi
