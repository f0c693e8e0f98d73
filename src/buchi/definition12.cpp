#include "buchi/definition12.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "buchi/repeats.hpp"

namespace porcheck::buchi {
namespace {

// Clauses 2 to 4, which some letter of `own` must meet.
std::optional<BrokenClause> broken_repeat(const Automaton& automaton,
                                          const GeneralizedAutomaton& merged, StateId state,
                                          const Guard& own) {
  const RepeatedLetters repeats = repeats_at(automaton, merged, state, own);
  if (!repeats.normal.is_false()) return std::nullopt;
  const std::size_t name = index(state);
  if (repeats.one_edge.is_false()) {
    return BrokenClause{2, fmt::format("state {} has {} edge with the letter that enters it", name,
                                       repeats.some_edge.is_false() ? "no" : "more than one")};
  }
  if (!automaton.states[state].accepting) {
    return BrokenClause{
        3, fmt::format("state {} is not accepting and has no loop on the letter that enters it",
                       name)};
  }
  return BrokenClause{4, fmt::format("on the letter that enters it, state {} neither loops nor "
                                     "moves to a non-accepting state with the same edges",
                                     name)};
}

}  // namespace

std::optional<BrokenClause> first_broken_clause(const Automaton& automaton, Alphabet alphabet,
                                                std::optional<StateId> end) {
  if (automaton.initial.size() != 1)
    return BrokenClause{0, fmt::format("there are {} initial states", automaton.initial.size())};
  const GeneralizedAutomaton merged = generalize(automaton);
  const IdVector<StateId, Guard> entering = entering_letters(automaton);
  std::set<Guard> guards;
  for (const MarkedState& state : merged.states) {
    for (const auto& [target, label] : state.edges) {
      if (target != end) guards.insert(label.guard);
    }
  }
  if (!entering[automaton.initial[0]].is_false())
    return BrokenClause{0, "an edge enters the initial state"};
  const auto is_one_letter = [&](const Guard& own) {
    if (alphabet == Alphabet::letters)
      return own == Guard::exactly(own.example(), automaton.header.propositions.size());
    return std::all_of(guards.begin(), guards.end(),
                       [&](const Guard& guard) { return guard == own || !guard.meets(own); });
  };
  for (const StateId state : automaton.states.keys()) {
    if (state == automaton.initial[0] || state == end) continue;
    const Guard& own = entering[state];
    if (!own.is_false() && !is_one_letter(own))
      return BrokenClause{1, fmt::format("more than one letter enters state {}", index(state))};
    if (auto broken =
            broken_repeat(automaton, merged, state, own.is_false() ? Guard::always() : own))
      return broken;
  }
  return std::nullopt;
}

}  // namespace porcheck::buchi
