// The complete runs that are stutter-equivalent to a given one, as a Büchi automaton.
//
// A run that is reported as lost is confirmed with it: the engine's nested search looks for a run
// of the other graph that the automaton accepts, and must find none.
#pragma once

#include "instance/compare/difference.hpp"
#include "scheme/instance.hpp"

namespace porcheck::instance {

// A finite run goes on for ever with no label, so it is equivalent to no infinite one.
using RunLetter = std::optional<scheme::Letter>;

// A run's letters without repeats. A loop of one letter stays there for ever.
struct StutterClass {
  std::vector<RunLetter> stem;
  std::vector<RunLetter> loop;
};

StutterClass stutter_class_of(const scheme::Program& program, const StatePath& run);

// Deterministic, and it starts in its first state.
struct ClassState {
  bool accepting = false;
  std::vector<std::pair<RunLetter, buchi::StateId>> moves;
};
using ClassAutomaton = IdVector<buchi::StateId, ClassState>;

ClassAutomaton automaton_of(const StutterClass& runs);

// Whether the engine's nested DFS finds a complete run of the graph that the automaton accepts.
bool has_run_in(const scheme::Program& program, const ComparedGraph& graph,
                const ClassAutomaton& automaton);

}  // namespace porcheck::instance
