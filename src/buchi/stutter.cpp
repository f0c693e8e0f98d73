#include "buchi/stutter.hpp"

#include <algorithm>
#include <random>

#include "buchi/complement.hpp"
#include "buchi/definition12.hpp"
#include "buchi/reduce.hpp"
#include "buchi/translate.hpp"

namespace porcheck::buchi {
namespace {

GeneralizedAutomaton closure(const GeneralizedAutomaton& automaton, const Budget& budget) {
  StopPoll poll(budget.stop);
  return explore(automaton.initial, automaton.sets, budget, [&](StateId source, auto add) {
    std::map<StateId, Label> reached = automaton.states[source].edges;
    std::vector<StateId> open;
    open.reserve(reached.size());
    for (const auto& edge : reached) open.push_back(edge.first);
    while (!open.empty()) {
      const StateId middle = open.back();
      open.pop_back();
      const Label first = reached.at(middle);
      for (const auto& [target, second] : automaton.states[middle].edges) {
        poll();
        const Guard both = first.guard & second.guard;
        if (both.is_false()) continue;
        Label shortcut = first;
        shortcut.join(second);
        shortcut.restrict_to(both);
        const auto [known, added] = reached.try_emplace(target, shortcut);
        shortcut.join(known->second);
        if (added || shortcut != known->second) open.push_back(target);
        known->second = std::move(shortcut);
      }
    }
    for (const auto& [target, label] : reached) add(target, label);
  });
}

std::optional<StutterWitness> compare_closures(const GeneralizedAutomaton& accepting,
                                               const GeneralizedAutomaton& rejecting,
                                               const Budget& budget) {
  const auto shared =
      accepted_word(product(closure(accepting, budget), closure(rejecting, budget), budget));
  if (!shared) return std::nullopt;
  StutterWitness witness{accepted_form(accepting, *shared, Repeats::any, budget).value(),
                         accepted_form(rejecting, *shared, Repeats::any, budget).value()};
  if (accepts(accepting, witness.rejected, budget))
    throw Disagreement("an automaton and its complement accept the same word");
  return witness;
}

// Tries some words of the language with a letter repeated or a repetition removed. This finds most
// sensitive automata without complementing them.
std::optional<StutterWitness> sample(const GeneralizedAutomaton& automaton, const Budget& budget) {
  constexpr int rounds = 40;
  std::minstd_rand random;
  GeneralizedAutomaton moved = automaton;
  for (int round = 0; round < rounds; ++round) {
    Word word;
    StateId state = automaton.initial[random() % automaton.initial.size()];
    for (int step = 0; step < round / 3; ++step) {
      const auto& edges = automaton.states[state].edges;
      const auto edge = std::next(edges.begin(), static_cast<long>(random() % edges.size()));
      word.stem.push_back(edge->second.guard.example());
      state = edge->first;
    }
    moved.initial = {state};
    const Word rest = accepted_word(moved).value();
    word.stem.insert(word.stem.end(), rest.stem.begin(), rest.stem.end());
    word.loop = rest.loop;
    Word terse = word;
    Word wordy;
    for (const auto part : {&Word::stem, &Word::loop}) {
      (terse.*part)
          .erase(std::unique((terse.*part).begin(), (terse.*part).end()), (terse.*part).end());
      for (const Valuation& letter : word.*part)
        (wordy.*part).insert((wordy.*part).end(), 1 + random() % 3, letter);
    }
    for (const Word& variant : {terse, wordy}) {
      if (!accepts(automaton, variant, budget))
        return StutterWitness{shortened(word), shortened(variant)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<StutterWitness> stutter_witness(const Automaton& automaton, const Budget& budget) {
  constexpr std::size_t surely_small = 5;
  if (!first_broken_clause(automaton, Alphabet::classes)) return std::nullopt;
  const Automaton small = reduce(automaton, budget.stop);
  const GeneralizedAutomaton accepting = generalize(small);
  if (small.states.size() > surely_small) {
    if (auto witness = sample(accepting, budget)) return witness;
  }
  return compare_closures(accepting, reduce(complement(small, budget), budget.stop), budget);
}

std::optional<StutterWitness> stutter_witness(const LtlProperty& property, const Budget& budget) {
  if (!property.formulas[property.root].has_next) return std::nullopt;
  LtlProperty negation = property;
  negation.root = negation.formulas.negate(property.root);
  return compare_closures(translate_generalized(property, budget),
                          translate_generalized(negation, budget), budget);
}

Automaton starting_at(Automaton automaton, StateId state) {
  automaton.initial = {state};
  return automaton;
}

}  // namespace porcheck::buchi
