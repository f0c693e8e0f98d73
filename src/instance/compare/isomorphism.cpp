#include "instance/compare/isomorphism.hpp"

#include <algorithm>
#include <optional>

namespace porcheck::instance {
namespace {

using buchi::LetterAutomaton;
using scheme::AutomatonStateId;
using scheme::Letter;
using scheme::OpId;
using scheme::Program;
using scheme::StateId;

// Each order lists the old ids in their new order.
struct AutomatonOrder {
  std::vector<AutomatonStateId> states;
  std::vector<Letter> letters;
};

template <Id T>
std::vector<T> identity(std::size_t count) {
  std::vector<T> order;
  for (const T id : ids<T>(count)) order.push_back(id);
  return order;
}

template <Id T>
std::uint16_t position_in(const std::vector<T>& order, T id) {
  return static_cast<std::uint16_t>(std::find(order.begin(), order.end(), id) - order.begin());
}

AutomatonOrder first_order(const LetterAutomaton& automaton) {
  return {identity<AutomatonStateId>(automaton.states()), identity<Letter>(automaton.letters())};
}

bool advance(AutomatonOrder& order) {
  return std::next_permutation(order.letters.begin(), order.letters.end()) ||
         std::next_permutation(order.states.begin() + 1, order.states.end());
}

Fingerprint automaton_table(const LetterAutomaton& automaton, const AutomatonOrder& order) {
  Fingerprint table;
  for (const AutomatonStateId source : order.states) {
    for (const Letter letter : order.letters) {
      for (const AutomatonStateId target : order.states) {
        table.push_back(automaton.has({source, letter, target}) ? 0 : 1);
      }
    }
  }
  for (const AutomatonStateId state : order.states)
    table.push_back(automaton.accepting[state] ? 1 : 0);
  return table;
}

Fingerprint transitions(const Program& program, const std::vector<StateId>& states,
                        const std::vector<OpId>& ops) {
  Fingerprint table;
  for (const StateId state : states) {
    for (const OpId op : ops) {
      const auto target = program.highest_successor(state, op);
      table.push_back(target ? position_in(states, *target)
                             : static_cast<std::uint16_t>(states.size()));
    }
  }
  return table;
}

void append_labels(Fingerprint& print, const scheme::Instance& instance,
                   const std::vector<StateId>& states, const AutomatonOrder& order,
                   const IdVector<Letter, Letter>& classes) {
  for (const StateId state : states) {
    const Letter label = instance.program.labels[state];
    print.push_back(position_in(order.letters, classes[label]));
    // Within a class, all that matters is which states share a letter.
    print.push_back(
        position_in(states, *std::find_if(states.begin(), states.end(), [&](StateId other) {
                      return instance.program.labels[other] == label;
                    })));
  }
}

}  // namespace

Fingerprint fingerprint(const scheme::Instance& instance, AutomatonRole role, const Stop& stop) {
  StopPoll poll(stop);
  const bool searched = role == AutomatonRole::searched;
  AutomatonOrder order = first_order(instance.automaton);
  const IdVector<Letter, Letter> classes =
      searched ? IdVector<Letter, Letter>(order.letters.begin(), order.letters.end())
               : letter_classes(instance.automaton);
  std::optional<Fingerprint> least;
  do {
    std::vector<OpId> ops = instance.program.all_ops();
    do {
      poll();
      const std::vector<StateId> states = instance.program.breadth_first(ops);
      Fingerprint print = searched ? automaton_table(instance.automaton, order) : Fingerprint{};
      const Fingerprint table = transitions(instance.program, states, ops);
      print.insert(print.end(), table.begin(), table.end());
      append_labels(print, instance, states, order, classes);
      for (const StateId state : states) {
        for (const AutomatonStateId column : order.states) {
          for (const OpId op : ops)
            print.push_back(instance.is_ample(instance.layout.cell(state, column), op) ? 1 : 0);
        }
      }
      if (!least || print < *least) least = std::move(print);
    } while (std::next_permutation(ops.begin(), ops.end()));
  } while (searched && advance(order));
  return *least;
}

bool has_least_transitions(const Program& program) {
  std::vector<OpId> ops = program.all_ops();
  const Fingerprint own = transitions(program, program.breadth_first(ops), ops);
  while (std::next_permutation(ops.begin(), ops.end())) {
    if (transitions(program, program.breadth_first(ops), ops) < own) return false;
  }
  return true;
}

bool is_least_automaton(const LetterAutomaton& automaton, const Stop& stop) {
  StopPoll poll(stop);
  AutomatonOrder order = first_order(automaton);
  const Fingerprint own = automaton_table(automaton, order);
  while (advance(order)) {
    poll();
    if (automaton_table(automaton, order) < own) return false;
  }
  return true;
}

}  // namespace porcheck::instance
