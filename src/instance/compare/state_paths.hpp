// Shortest paths and cycles within a set of states of a compared graph.
#pragma once

#include "instance/compare/difference.hpp"
#include "scheme/instance.hpp"

namespace porcheck::instance {

std::vector<scheme::StateId> states_of(StateSet set);
StateSet only_state(scheme::StateId state);
StateSet labelled_like(const scheme::Program& program, scheme::StateId state);

StateSet targets_of(const ComparedGraph& graph, StateSet sources);
// What zero or more steps into `within` reach.
StateSet closure_within(const ComparedGraph& graph, StateSet sources, StateSet within);
bool lies_on_cycle(const ComparedGraph& graph, scheme::StateId state, StateSet within);

// Of one step or more, with all states between its ends in `within`. There must be one.
std::vector<scheme::StateId> path_within(const ComparedGraph& graph, scheme::StateId source,
                                         StateSet ends, StateSet within);

// The stem, and then for ever a shortest cycle in `within` through its last state.
StatePath with_loop(const ComparedGraph& graph, std::vector<scheme::StateId> stem, StateSet within);

}  // namespace porcheck::instance
