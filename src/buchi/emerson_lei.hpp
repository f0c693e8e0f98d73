// Turns an automaton with any Emerson-Lei acceptance into a Büchi automaton.
//
// The edges that a run takes infinitely often are strongly connected, and they alone decide whether
// it is accepted. So each component is split into cases: a disjunction into its operands, and
// Fin(s) into the runs that leave the set s for good and those that are accepted without that term.
// The splitting ends when what is left of the condition is generalised Büchi. The result has a copy
// of the edges of each such case, and a run guesses when to enter one, which it then cannot leave.
// One case that has all edges of its component needs no copy.
#pragma once

#include <vector>

#include "buchi/acceptance.hpp"
#include "buchi/explore.hpp"

namespace porcheck::buchi {

struct EmersonLeiAutomaton {
  // Parallel edges stay apart, since under Fin it matters which of them a run takes.
  struct Edge {
    StateId source;
    StateId target;
    Guard guard;  // not false
    SetNumbers sets;
  };
  std::size_t states = 0;
  std::vector<StateId> initial;
  std::vector<Edge> edges;
  Acceptance condition;
};

Automaton to_buchi(const EmersonLeiAutomaton& automaton, const Header& header,
                   const Budget& budget);

}  // namespace porcheck::buchi
