#include "buchi/components.hpp"

#include <algorithm>
#include <limits>

namespace porcheck::buchi {

Components find_components(const Successors& successors) {
  constexpr std::size_t finished = std::numeric_limits<std::size_t>::max();
  struct Frame {
    StateId state;
    std::size_t height;  // of `open`, with the state on it
    std::size_t next_edge;
  };
  Components components;
  components.of.resize(successors.size());
  IdVector<StateId, std::size_t> low(successors.size(), 0);
  std::vector<StateId> open;
  std::vector<Frame> path;
  const auto enter = [&](StateId state) {
    open.push_back(state);
    low[state] = open.size();
    path.push_back({state, open.size(), 0});
  };
  for (const StateId root : successors.keys()) {
    if (low[root] == 0) enter(root);
    while (!path.empty()) {
      Frame& frame = path.back();
      const std::vector<StateId>& targets = successors[frame.state];
      if (frame.next_edge < targets.size()) {
        const StateId target = targets[frame.next_edge];
        if (low[target] == 0) {
          enter(target);
        } else {
          low[frame.state] = std::min(low[frame.state], low[target]);
          ++frame.next_edge;
        }
        continue;
      }
      if (low[frame.state] == frame.height) {
        std::vector<StateId> members(open.begin() + static_cast<long>(frame.height) - 1,
                                     open.end());
        open.resize(frame.height - 1);
        const ComponentId component = components.cyclic.add(
            members.size() > 1 || std::count(targets.begin(), targets.end(), frame.state) > 0);
        for (const StateId member : members) {
          low[member] = finished;
          components.of[member] = component;
        }
        components.members.push_back(std::move(members));
      }
      path.pop_back();
    }
  }
  return components;
}

Components components_of(const GeneralizedAutomaton& automaton) {
  Successors successors;
  for (const MarkedState& state : automaton.states) {
    std::vector<StateId>& targets = successors.emplace_back();
    for (const auto& edge : state.edges) targets.push_back(edge.first);
  }
  Components components = find_components(successors);
  for (const ComponentId component : components.members.keys()) {
    std::vector<bool> met(automaton.sets);
    for (const StateId state : components.members[component]) {
      for (const auto& [target, label] : automaton.states[state].edges) {
        for (std::size_t set = 0; components.of[target] == component && set < met.size(); ++set) {
          if (!label.marks[set].is_false()) met[set] = true;
        }
      }
    }
    components.accepting.add(components.cyclic[component] &&
                             std::count(met.begin(), met.end(), false) == 0);
  }
  return components;
}

}  // namespace porcheck::buchi
