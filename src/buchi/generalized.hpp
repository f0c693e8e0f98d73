// Generalised Büchi automata with marks on edges, which all constructions work on.
//
// They come back to one set of accepting states by the usual counter, which waits for each set in
// turn. An accepting run stays in one strongly connected component in the end, so the counter runs
// only in components that can accept, and only over the sets that a run there can miss.
#pragma once

#include <map>

#include "buchi/automaton.hpp"

namespace porcheck::buchi {

constexpr std::size_t max_acceptance_sets = 128;

// The letters of an edge, and for each acceptance set those of them on which the edge is in the
// set. So one edge for each pair of states is enough, however many sets there are.
struct Label {
  Guard guard;
  std::vector<Guard> marks;

  // A run can take parallel edges in turn, so joining them keeps the language.
  void join(const Label& parallel);
  void restrict_to(const Guard& letters);
  // The letters on which `other` can be taken and has all the marks that this label has.
  Guard covered_by(const Label& other) const;
  bool operator==(const Label&) const = default;
};

// In every set or in none.
Label uniform_label(const Guard& guard, std::size_t sets, bool marked);

struct MarkedState {
  std::map<StateId, Label> edges;  // by target; no guard is false
  bool marked_dead_end = false;    // only so that a state without edges is written back as it came

  void add(StateId target, const Label& label);
};

// A run is accepted if it meets each of the sets infinitely often.
struct GeneralizedAutomaton {
  std::size_t sets = 0;
  std::vector<StateId> initial;
  IdVector<StateId, MarkedState> states;
};

GeneralizedAutomaton generalize(const Automaton& automaton);

// An automaton whose acceptance is already one set of states keeps its states and edges.
Automaton degeneralize(const GeneralizedAutomaton& automaton, const Header& header);

}  // namespace porcheck::buchi
