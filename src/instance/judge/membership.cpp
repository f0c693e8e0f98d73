#include "instance/judge/membership.hpp"

#include <algorithm>

namespace porcheck::instance {

using buchi::LetterAutomaton;
using buchi::LetterEdge;
using scheme::AutomatonClass;
using scheme::AutomatonStateId;

bool all_reachable(const LetterAutomaton& automaton) {
  IdVector<AutomatonStateId, bool> reached = automaton.initial;
  const std::vector<LetterEdge> edges = automaton.edges();
  for (std::size_t round = 0; round < automaton.states(); ++round) {
    for (const LetterEdge& edge : edges) {
      if (reached[edge.source]) reached[edge.target] = true;
    }
  }
  return std::count(reached.begin(), reached.end(), false) == 0;
}

std::size_t invariant_states(const scheme::AutomatonSpace& space) {
  if (space.automaton_class == AutomatonClass::any || space.si_normal_form()) return 0;
  return space.automaton_class == AutomatonClass::every_state_stutter_invariant ? space.states : 1;
}

std::optional<buchi::StutterWitness> forbidden_sensitivity(const LetterAutomaton& automaton,
                                                           const scheme::AutomatonSpace& space,
                                                           const Stop& stop) {
  for (const AutomatonStateId state : ids<AutomatonStateId>(invariant_states(space))) {
    const std::lock_guard lock(buchi::guard_mutex());
    if (auto witness = stutter_witness(starting_at(with_guards(automaton), state), {.stop = stop}))
      return witness;
  }
  return std::nullopt;
}

bool is_member(const LetterAutomaton& automaton, const scheme::AutomatonSpace& space,
               const Stop& stop) {
  const std::vector<LetterEdge> edges = automaton.edges();
  const bool branches =
      std::adjacent_find(edges.begin(), edges.end(), [](const LetterEdge& a, const LetterEdge& b) {
        return a.source == b.source && a.letter == b.letter;
      }) != edges.end();
  return all_reachable(automaton) && edges.size() <= space.max_edges.value_or(edges.size()) &&
         !(space.deterministic() && branches) &&
         (!space.si_normal_form() || is_si_normal_form(automaton)) &&
         !forbidden_sensitivity(automaton, space, stop);
}

}  // namespace porcheck::instance
