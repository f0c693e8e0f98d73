#include "buchi/words.hpp"

#include <algorithm>
#include <functional>

#include "buchi/components.hpp"
#include "buchi/reduce.hpp"

namespace porcheck::buchi {
namespace {

struct Step {
  StateId source;
  StateId target;
  Valuation letter;
};

// A shortest path that ends in an edge for which `final_letters` gives some. It must exist.
std::vector<Step> shortest_path(const GeneralizedAutomaton& automaton, std::vector<StateId> queue,
                                const std::function<Guard(StateId, const Label&)>& final_letters) {
  std::map<StateId, std::optional<StateId>> parent;
  for (const StateId state : queue) parent[state] = std::nullopt;
  for (std::size_t i = 0;; ++i) {
    const StateId source = queue.at(i);
    for (const auto& [target, label] : automaton.states[source].edges) {
      if (parent.emplace(target, source).second) queue.push_back(target);
      const Guard letters = final_letters(target, label);
      if (letters.is_false()) continue;
      std::vector<Step> path{{source, target, letters.example()}};
      while (const auto earlier = parent[path.back().source]) {
        const StateId later = path.back().source;
        path.push_back(
            {*earlier, later, automaton.states[*earlier].edges.at(later).guard.example()});
      }
      std::reverse(path.begin(), path.end());
      return path;
    }
  }
}

}  // namespace

Word shortened(Word word) {
  std::vector<Valuation>& loop = word.loop;
  for (std::size_t period = 1; period < loop.size(); ++period) {
    if (loop.size() % period == 0 &&
        std::equal(loop.begin() + static_cast<long>(period), loop.end(), loop.begin()))
      loop.resize(period);
  }
  while (!word.stem.empty() && word.stem.back() == loop.back()) {
    std::rotate(loop.begin(), loop.end() - 1, loop.end());
    word.stem.pop_back();
  }
  return word;
}

GeneralizedAutomaton product(const GeneralizedAutomaton& left, const GeneralizedAutomaton& right,
                             const Budget& budget) {
  using Pair = std::pair<StateId, StateId>;
  std::vector<Pair> initial;
  for (const StateId first : left.initial) {
    for (const StateId second : right.initial) initial.emplace_back(first, second);
  }
  return explore(initial, left.sets + right.sets, budget, [&](const Pair& pair, auto add) {
    for (const auto& [first, first_label] : left.states[pair.first].edges) {
      for (const auto& [second, second_label] : right.states[pair.second].edges) {
        const Guard both = first_label.guard & second_label.guard;
        if (both.is_false()) continue;
        Label label = first_label;
        label.marks.insert(label.marks.end(), second_label.marks.begin(), second_label.marks.end());
        label.restrict_to(both);
        add({first, second}, label);
      }
    }
  });
}

std::optional<Word> accepted_word(const GeneralizedAutomaton& whole) {
  const GeneralizedAutomaton automaton = trim(whole);
  if (automaton.initial.empty()) return std::nullopt;
  const Components components = components_of(automaton);
  const auto can_accept = [&](StateId state) { return components.accepting[components.of[state]]; };
  Word word;
  StateId at{};
  const auto walk = [&](std::vector<Valuation>& letters, const std::vector<StateId>& from,
                        const auto& final_letters) {
    for (const Step& step : shortest_path(automaton, from, final_letters)) {
      letters.push_back(step.letter);
      at = step.target;
    }
  };
  if (const auto start =
          std::find_if(automaton.initial.begin(), automaton.initial.end(), can_accept);
      start != automaton.initial.end()) {
    at = *start;
  } else {
    walk(word.stem, automaton.initial, [&](StateId target, const Label& label) {
      return can_accept(target) ? label.guard : Guard();
    });
  }
  const StateId anchor = at;
  for (std::size_t set = 0; set < automaton.sets; ++set) {
    walk(word.loop, {at}, [&](StateId target, const Label& label) {
      return components.of[target] == components.of[anchor] ? label.marks[set] : Guard();
    });
  }
  if (at != anchor || word.loop.empty()) {
    walk(word.loop, {at}, [&](StateId target, const Label& label) {
      return target == anchor ? label.guard : Guard();
    });
  }
  return shortened(word);
}

std::optional<Word> accepted_form(const GeneralizedAutomaton& automaton, const Word& word,
                                  Repeats repeats, const Budget& budget) {
  std::vector<Valuation> letters = word.stem;
  letters.insert(letters.end(), word.loop.begin(), word.loop.end());
  // A state is a position in the word and a state of the automaton. An extra set makes the run move
  // on.
  using Pair = std::pair<std::size_t, StateId>;
  std::size_t propositions = 0;
  for (const Valuation& letter : letters) {
    if (!letter.empty()) propositions = std::max(propositions, index(letter.back()) + 1);
  }
  std::vector<Guard> exact;
  exact.reserve(letters.size());
  for (const Valuation& letter : letters) exact.push_back(Guard::exactly(letter, propositions));
  std::vector<Pair> initial;
  initial.reserve(automaton.initial.size());
  for (const StateId state : automaton.initial) initial.emplace_back(0, state);
  return accepted_word(
      explore(initial, automaton.sets + 1, budget, [&](const Pair& pair, auto add) {
        const std::size_t position = pair.first;
        for (const auto& [target, label] : automaton.states[pair.second].edges) {
          if (!label.guard.holds(letters[position])) continue;
          Label step = uniform_label(exact[position], automaton.sets + 1, false);
          for (std::size_t set = 0; set < automaton.sets; ++set) {
            if (label.marks[set].holds(letters[position])) step.marks[set] = step.guard;
          }
          if (repeats == Repeats::any) add({position, target}, step);
          step.marks.back() = step.guard;
          add({position + 1 < letters.size() ? position + 1 : word.stem.size(), target}, step);
        }
      }));
}

}  // namespace porcheck::buchi
