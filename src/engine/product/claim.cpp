#include "engine/product/claim.hpp"

#include <algorithm>
#include <map>

#include "buchi/reduce.hpp"
#include "buchi/staying.hpp"
#include "support/reach.hpp"

namespace porcheck::engine {
namespace {

Claim::TestId compile(const buchi::Guard& guard, Claim& claim,
                      std::map<buchi::Guard, Claim::TestId>& known) {
  const auto split = guard.split();
  if (!split) return guard.is_true() ? Claim::TestId::always : Claim::TestId::never;
  if (const auto entry = known.find(guard); entry != known.end()) return entry->second;
  const Claim::Test test{split->proposition, compile(split->when_false, claim, known),
                         compile(split->when_true, claim, known)};
  return known[guard] = claim.tests.add(test);
}

// A search that heads for acceptance first meets a violation sooner.
void order_edges(Claim& claim) {
  IdVector<buchi::StateId, std::vector<buchi::StateId>> sources(claim.states.size());
  IdVector<buchi::StateId, std::size_t> distance(claim.states.size(), claim.states.size());
  std::vector<buchi::StateId> accepting;
  for (const buchi::StateId state : claim.states.keys()) {
    for (const Claim::Edge& edge : claim.states[state].edges) sources[edge.target].push_back(state);
    if (!claim.states[state].accepting) continue;
    distance[state] = 0;
    accepting.push_back(state);
  }
  reach(claim.states.size(), accepting, [&](buchi::StateId state, const auto& add) {
    for (const buchi::StateId source : sources[state]) {
      distance[source] = std::min(distance[source], distance[state] + 1);
      add(source);
    }
  });
  for (Claim::Node& node : claim.states) {
    std::stable_sort(node.edges.begin(), node.edges.end(), [&](const auto& a, const auto& b) {
      return distance[a.target] < distance[b.target];
    });
  }
}

bool is_monitor_among(const buchi::Automaton& automaton,
                      const IdVector<buchi::StateId, bool>& is_final) {
  const auto guard_to = [&](buchi::StateId source, const auto& is_wanted) {
    buchi::Guard guard;
    for (const buchi::Edge& edge : automaton.states[source].edges) {
      if (is_wanted(edge.target)) guard |= edge.guard;
    }
    return guard;
  };
  IdVector<buchi::StateId, buchi::Guard> only_stays;
  for (const buchi::StateId state : automaton.states.keys()) {
    only_stays.add(
        guard_to(state, [&](buchi::StateId to) { return to == state; }) -
        guard_to(state, [&](buchi::StateId to) { return to != state && !is_final[to]; }));
  }
  bool is_monitor = true;
  reach(automaton.states.size(), automaton.initial, [&](buchi::StateId state, const auto& add) {
    const buchi::Guard ends = guard_to(state, [&](buchi::StateId to) { return is_final[to]; });
    for (const auto& [guard, target] : automaton.states[state].edges) {
      if (!is_monitor || guard.implies(ends)) continue;
      is_monitor =
          !automaton.states[target].accepting && (guard - ends).implies(only_stays[target]);
      add(target);
    }
  });
  return is_monitor;
}

}  // namespace

Claim::Claim(const buchi::Automaton& original)
    : propositions(original.header.propositions.size()), tests(2) {
  const buchi::Automaton automaton = with_one_initial_state(original);
  initial = automaton.initial[0];
  std::map<buchi::Guard, TestId> known;
  for (const buchi::State& state : automaton.states) {
    Node node{{}, state.accepting, false};
    for (const buchi::Edge& edge : state.edges)
      node.edges.push_back({compile(edge.guard, *this, known), edge.target});
    states.add(std::move(node));
  }
  IdVector<buchi::StateId, bool> accepting;
  for (const Node& node : states) accepting.add(node.accepting);
  const auto universal = can_stay_among(automaton, accepting);
  for (const buchi::StateId state : states.keys())
    states[state].accepts_everything = universal[state];
  order_edges(*this);
  is_monitor = is_monitor_among(automaton, universal);
}

}  // namespace porcheck::engine
