// Runs the engine's provisos on every small graph that has one reduced set on offer in each state.
#pragma once

#include <optional>
#include <vector>

#include "engine/graph/graph.hpp"
#include "engine/reduce/proviso.hpp"
#include "search/question.hpp"

namespace porcheck::trials {

// State 0 is initial.
struct CandidateGraph {
  IdVector<engine::Key, engine::Keys> successors;
  IdVector<engine::Key, std::size_t> offered;  // the length of the prefix that is the reduced set
};

enum class Promise {
  every_cycle,  // every cycle has a fully expanded state
  reachable,    // from every state, one can be reached
};

struct ProvisoQuestion {
  engine::Proviso proviso;
  Promise promise;
  std::size_t states;
  std::size_t edges;  // of each state
  // Leaves out graphs that differ from others only in what no proviso looks at: edges from a fully
  // expanded state to states already expanded, and reduced sets that are turned down at once.
  bool takes_shortcuts = true;
};

struct GraphJudgement {
  IdVector<engine::Key, bool> reached;
  IdVector<engine::Key, bool> fully_expanded;
  engine::Keys ignoring;  // states that break the promise: a cycle, or a set that cannot be left
};

GraphJudgement judge_graph(const CandidateGraph& graph, engine::Proviso proviso, Promise promise);

struct ProvisoOutcome {
  search::Verdict verdict = search::Verdict::undecided;
  std::optional<CandidateGraph> witness;  // with the fewest states, then the fewest edges
  std::optional<std::string> stopped;
  std::size_t settled_states = 0;
  std::size_t graphs = 0;
};

ProvisoOutcome try_proviso(const ProvisoQuestion& question, const Stop& stop = {});

}  // namespace porcheck::trials
