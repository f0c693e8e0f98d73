#include "instance/compare/state_paths.hpp"

#include "support/invariant.hpp"

namespace porcheck::instance {

using scheme::StateId;

std::vector<StateId> states_of(StateSet set) {
  std::vector<StateId> states;
  const std::size_t count = set.count();
  for (std::size_t state = 0; states.size() < count; ++state) {
    if (set[state]) states.push_back(id_at<StateId>(state));
  }
  return states;
}

StateSet only_state(StateId state) { return StateSet().set(index(state)); }

StateSet labelled_like(const scheme::Program& program, StateId state) {
  StateSet alike;
  for (const StateId other : program.labels.keys())
    alike[index(other)] = program.labels[other] == program.labels[state];
  return alike;
}

StateSet targets_of(const ComparedGraph& graph, StateSet sources) {
  StateSet targets;
  for (const StateId source : graph.successors.keys()) {
    if (sources[index(source)]) targets |= graph.successors[source];
  }
  return targets;
}

StateSet closure_within(const ComparedGraph& graph, StateSet sources, StateSet within) {
  for (StateSet fresh = sources; fresh.any(); sources |= fresh)
    fresh = targets_of(graph, fresh) & within & ~sources;
  return sources;
}

bool lies_on_cycle(const ComparedGraph& graph, StateId state, StateSet within) {
  return closure_within(graph, graph.successors[state] & within, within)[index(state)];
}

std::vector<StateId> path_within(const ComparedGraph& graph, StateId source, StateSet ends,
                                 StateSet within) {
  std::vector<StateSet> levels{only_state(source)};
  for (StateSet seen = levels[0]; (targets_of(graph, levels.back()) & ends).none();) {
    levels.push_back(targets_of(graph, levels.back()) & within & ~seen);
    invariant(levels.back().any(), "a path is asked for only where there is one");
    seen |= levels.back();
  }
  std::vector<StateId> path{states_of(targets_of(graph, levels.back()) & ends)[0]};
  for (; !levels.empty(); levels.pop_back()) {
    for (const StateId state : states_of(levels.back())) {
      if (!graph.successors[state][index(path[0])]) continue;
      path.insert(path.begin(), state);
      break;
    }
  }
  return path;
}

StatePath with_loop(const ComparedGraph& graph, std::vector<StateId> stem, StateSet within) {
  const std::vector<StateId> cycle =
      path_within(graph, stem.back(), only_state(stem.back()), within);
  std::size_t loop_start = stem.size() - 1;
  stem.insert(stem.end(), cycle.begin() + 1, cycle.end() - 1);
  // The same run, with the loop entered as early as can be.
  for (; loop_start > 0 && stem[loop_start - 1] == stem.back(); --loop_start) stem.pop_back();
  return {std::move(stem), loop_start};
}

}  // namespace porcheck::instance
