#include "buchi/letter_automaton.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "support/error.hpp"

namespace porcheck::buchi {
namespace {

bool same_edges(const LetterAutomaton& automaton, StateId left, StateId right) {
  for (const Letter letter : ids<Letter>(automaton.letters())) {
    for (const StateId target : ids<StateId>(automaton.states())) {
      if (automaton.has({left, letter, target}) != automaton.has({right, letter, target})) {
        return false;
      }
    }
  }
  return true;
}

bool is_normal_with(const LetterAutomaton& automaton, StateId state, Letter own) {
  std::optional<StateId> repeat;
  for (const StateId other : ids<StateId>(automaton.states())) {
    for (const Letter letter : ids<Letter>(automaton.letters())) {
      if (letter != own && automaton.has({other, letter, state})) return false;
    }
    if (automaton.has({state, own, other}) && std::exchange(repeat, other)) return false;
  }
  return repeat == state ||
         (repeat && automaton.accepting[state] && !automaton.accepting[*repeat] &&
          same_edges(automaton, state, *repeat));
}

}  // namespace

LetterAutomaton::LetterAutomaton(std::size_t states, std::size_t letters)
    : initial(states), accepting(states), letters_(letters), table_(states * letters * states) {
  while (std::size_t{1} << propositions.size() < letters) {
    propositions.add(std::string(1, static_cast<char>('p' + propositions.size())));
  }
}

std::vector<LetterEdge> LetterAutomaton::edges() const {
  std::vector<LetterEdge> edges = possible_edges(states(), letters_);
  std::erase_if(edges, [&](const LetterEdge& edge) { return !has(edge); });
  return edges;
}

std::vector<LetterEdge> possible_edges(std::size_t states, std::size_t letters) {
  std::vector<LetterEdge> edges;
  edges.reserve(states * letters * states);
  for (const StateId source : ids<StateId>(states)) {
    for (const Letter letter : ids<Letter>(letters)) {
      for (const StateId target : ids<StateId>(states)) edges.push_back({source, letter, target});
    }
  }
  return edges;
}

LetterAutomaton spell_out(const Automaton& automaton) {
  if (automaton.header.propositions.size() > LetterAutomaton::max_propositions ||
      automaton.states.size() > LetterAutomaton::max_states) {
    throw InputError(fmt::format(
        "the automaton has {} states and {} propositions; the limits of the bounded checker are "
        "{} and {}",
        automaton.states.size(), automaton.header.propositions.size(), LetterAutomaton::max_states,
        LetterAutomaton::max_propositions));
  }
  // Every sort of an instance has a value. A state that is not initial adds no run.
  LetterAutomaton result(std::max<std::size_t>(automaton.states.size(), 1),
                         std::size_t{1} << automaton.header.propositions.size());
  result.propositions = automaton.header.propositions;
  for (const StateId state : automaton.initial) result.initial[state] = true;
  for (const StateId state : automaton.states.keys()) {
    result.accepting[state] = automaton.states[state].accepting;
    for (const Letter letter : ids<Letter>(result.letters())) {
      const Valuation valuation = valuation_of(index(letter));
      for (const Edge& edge : automaton.states[state].edges) {
        if (edge.guard.holds(valuation)) result.set({state, letter, edge.target}, true);
      }
    }
  }
  return result;
}

Automaton with_guards(const LetterAutomaton& automaton) {
  Automaton result{{"", automaton.propositions, {}}, {}, {}};
  for (const StateId state : automaton.accepting.keys()) {
    result.states.add({automaton.accepting[state], {}});
    if (automaton.initial[state]) result.initial.push_back(state);
  }
  for (const auto& [source, letter, target] : automaton.edges()) {
    result.states[source].edges.push_back(
        {Guard::exactly(valuation_of(index(letter)), automaton.propositions.size()), target});
  }
  return result;
}

IdVector<Letter, Letter> letter_classes(const LetterAutomaton& automaton) {
  IdVector<Letter, std::vector<std::pair<StateId, StateId>>> labelled(automaton.letters());
  for (const LetterEdge& edge : automaton.edges()) {
    labelled[edge.letter].emplace_back(edge.source, edge.target);
  }
  std::map<std::vector<std::pair<StateId, StateId>>, Letter> first;
  IdVector<Letter, Letter> classes;
  for (const Letter letter : labelled.keys()) {
    classes.add(first.try_emplace(labelled[letter], letter).first->second);
  }
  return classes;
}

bool is_si_normal_form(const LetterAutomaton& automaton) {
  if (std::count(automaton.initial.begin(), automaton.initial.end(), true) != 1) return false;
  for (const LetterEdge& edge : automaton.edges()) {
    if (automaton.initial[edge.target]) return false;
  }
  for (const StateId state : ids<StateId>(automaton.states())) {
    bool normal = automaton.initial[state];
    for (const Letter own : ids<Letter>(automaton.letters())) {
      normal = normal || is_normal_with(automaton, state, own);
    }
    if (!normal) return false;
  }
  return true;
}

}  // namespace porcheck::buchi
