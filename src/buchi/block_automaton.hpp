// Automata that read a word one block of equal letters at a time.
//
// A stutter-invariant language cannot tell how long a finite block is, so one step can stand for a
// whole block. A state has the letter of the block that was just read, and its successors have
// other letters. A word with infinitely many blocks is accepted by the usual Büchi condition. A
// word whose last block lasts for ever ends its run there, and a separate flag accepts it. Such an
// automaton has no loops for repeated letters, so simulation can shrink it freely before
// normal_form.hpp adds them.
#pragma once

#include <vector>

#include "buchi/explore.hpp"
#include "buchi/letter_automaton.hpp"

namespace porcheck::buchi {

struct Block {
  Letter letter{};
  bool accepting = false;     // for words with infinitely many blocks
  bool may_last = false;      // a word whose last block is read here is accepted
  std::vector<StateId> next;  // ascending; their letters differ from this one
};

struct BlockAutomaton {
  static constexpr StateId start{};  // before the first block; it has no letter
  IdVector<StateId, Block> states;
};

// The automaton has one initial state, and no guard splits one of the letters.
BlockAutomaton read_in_blocks(const Automaton& automaton, const IdVector<Letter, Guard>& letters,
                              const Budget& budget);

// Also sets `accepting` to `may_last` where that changes no language, since each state where they
// differ costs the normal form a twin or a sink.
BlockAutomaton reduce(BlockAutomaton automaton, const Stop& stop);

}  // namespace porcheck::buchi
