// Decides exactly whether a language is stutter-invariant, or throws LimitReached.
//
// The method is that of Michaud and Duret-Lutz (2015). The closure of an automaton also accepts
// each word that comes from shortening blocks of equal letters. Two words are stutter-equivalent
// exactly when they can be shortened to the same word. So a language is invariant exactly when its
// closure and the closure of its complement have no word in common, and a common word leads to the
// two words of a witness.
//
// Complementing is costly, so it is avoided where possible. A formula is negated instead. A formula
// without X and an automaton in SI normal form are always invariant. And a few sampled words expose
// most large automata that are not.
#pragma once

#include <optional>

#include "buchi/ltl.hpp"
#include "buchi/words.hpp"

namespace porcheck::buchi {

// Two stutter-equivalent words.
struct StutterWitness {
  Word accepted;
  Word rejected;
};

// Nothing if the language is stutter-invariant.
std::optional<StutterWitness> stutter_witness(const Automaton& automaton, const Budget& budget);
std::optional<StutterWitness> stutter_witness(const LtlProperty& property, const Budget& budget);

// The automaton whose language is that of one state.
Automaton starting_at(Automaton automaton, StateId state);

}  // namespace porcheck::buchi
