#include "buchi/normal_form.hpp"

#include <algorithm>
#include <cmath>

#include "buchi/alphabet.hpp"
#include "buchi/block_automaton.hpp"
#include "buchi/reduce.hpp"

namespace porcheck::buchi {
namespace {

std::vector<Guard> guards_of(const Automaton& automaton) {
  std::vector<Guard> guards;
  for (const State& state : automaton.states) {
    for (const Edge& edge : state.edges) guards.push_back(edge.guard);
  }
  return guards;
}

Guard used_letters(const Automaton& automaton) {
  Guard used;
  for (const Guard& guard : guards_of(automaton)) used |= guard;
  return used;
}

IdVector<Letter, Guard> letters_of(const Automaton& automaton, Alphabet alphabet,
                                   const Budget& budget) {
  const Guard used = used_letters(automaton);
  IdVector<Letter, Guard> letters;
  if (alphabet == Alphabet::classes) {
    for (const Guard& letter : partition(guards_of(automaton), budget.states)) {
      if (letter.meets(used)) letters.add(letter);
    }
    return letters;
  }
  const std::size_t propositions = automaton.header.propositions.size();
  const auto all = valuations(used, propositions, budget.states);
  if (!all)
    throw LimitReached(fmt::format("there are more letters than the budget of {}", budget.states));
  for (const Valuation& valuation : *all) letters.add(Guard::exactly(valuation, propositions));
  return letters;
}

class Unfolding {
 public:
  Unfolding(const BlockAutomaton& blocks, const IdVector<Letter, Guard>& letters)
      : blocks_(blocks), letters_(letters) {}

  Automaton run(const Header& header) {
    Automaton result{
        header, {numbering_.number({false, std::nullopt, exits(BlockAutomaton::start), true})}, {}};
    for (std::size_t i = 0; i < numbering_.size(); ++i) {
      const Key& key = numbering_.key(i);
      State state{key.accepting, {}};
      if (key.letter) {
        const Key repeated{key.accepting && key.loops, key.letter, key.exits, true};
        state.edges.push_back({letters_[*key.letter], numbering_.number(repeated)});
      }
      for (const auto& [letter, target] : key.exits) {
        state.edges.push_back(
            {letters_[letter],
             target ? state_of(*target) : numbering_.number({true, letter, {}, true})});
      }
      result.states.add(std::move(state));
    }
    return result;
  }

 private:
  // To a block, or to the accepting sink of the letter.
  using Exits = std::vector<std::pair<Letter, std::optional<StateId>>>;

  // Equal keys make a twin and an existing state one state.
  struct Key {
    bool accepting;
    std::optional<Letter> letter;
    Exits exits;
    bool loops;
    bool operator<(const Key& other) const {
      return std::tie(accepting, letter, loops, exits) <
             std::tie(other.accepting, other.letter, other.loops, other.exits);
    }
  };

  Exits exits(StateId source) const {
    Exits result;
    std::map<Letter, bool> needs_sink;
    for (const StateId target : blocks_.states[source].next) {
      const Block& block = blocks_.states[target];
      if (!block.next.empty()) result.emplace_back(block.letter, target);
      if (!block.may_last) continue;
      bool& needed = needs_sink.try_emplace(block.letter, true).first->second;
      needed = needed && (!block.accepting || block.next.empty());
    }
    for (const auto& [letter, needed] : needs_sink) {
      if (needed) result.emplace_back(letter, std::nullopt);
    }
    return result;
  }

  StateId state_of(StateId id) {
    const auto [entry, added] = known_.try_emplace(id);
    const Block& block = blocks_.states[id];
    if (added)
      entry->second = numbering_.number(
          {block.accepting, block.letter, exits(id), !block.accepting || block.may_last});
    return entry->second;
  }

  const BlockAutomaton& blocks_;
  const IdVector<Letter, Guard>& letters_;
  StateNumbering<Key> numbering_;
  std::map<StateId, StateId> known_;
};

}  // namespace

Automaton normal_form(const Automaton& automaton, Alphabet alphabet, const Budget& budget) {
  const Automaton small = with_one_initial_state(reduce(automaton, budget.stop));
  const IdVector<Letter, Guard> letters = letters_of(small, alphabet, budget);
  const BlockAutomaton blocks = reduce(read_in_blocks(small, letters, budget), budget.stop);
  return Unfolding(blocks, letters).run(automaton.header);
}

Alphabet affordable_alphabet(const Automaton& automaton) {
  constexpr double most_edges = 1e6;
  const double most_letters =
      std::sqrt(most_edges / static_cast<double>(automaton.states.size() + 1));
  const bool few = valuations(used_letters(automaton), automaton.header.propositions.size(),
                              static_cast<std::size_t>(most_letters))
                       .has_value();
  return few ? Alphabet::letters : Alphabet::classes;
}

}  // namespace porcheck::buchi
