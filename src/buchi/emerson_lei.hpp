// From an automaton with any Emerson-Lei acceptance to a Büchi automaton.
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
