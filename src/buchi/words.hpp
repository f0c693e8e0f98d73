// Lasso words, products of automata, and the test for emptiness.
//
// A language is not empty exactly when an initial state leads to a strongly connected component
// that has an edge of every acceptance set. The word that shows it takes a shortest path to such a
// component, and then shortest paths through each set in turn and back.
#pragma once

#include <optional>
#include <vector>

#include "buchi/explore.hpp"

namespace porcheck::buchi {

// The stem, and then the loop for ever. The loop is not empty.
struct Word {
  std::vector<Valuation> stem;
  std::vector<Valuation> loop;
  bool operator==(const Word&) const = default;
};

// The shortest way to write the same word.
Word shortened(Word word);

GeneralizedAutomaton product(const GeneralizedAutomaton& left, const GeneralizedAutomaton& right,
                             const Budget& budget);

// A short word of the language, unless that is empty.
std::optional<Word> accepted_word(const GeneralizedAutomaton& automaton);

enum class Repeats { none, any };

// A word of the language that is `word`, with its letters repeated if that is allowed.
std::optional<Word> accepted_form(const GeneralizedAutomaton& automaton, const Word& word,
                                  Repeats repeats, const Budget& budget);

inline bool accepts(const GeneralizedAutomaton& automaton, const Word& word,
                    const Budget& budget = {}) {
  return accepted_form(automaton, word, Repeats::none, budget).has_value();
}

}  // namespace porcheck::buchi
