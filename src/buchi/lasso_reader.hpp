// Decides whether an automaton accepts a lasso word that is given letter by letter.
//
// A trail can have millions of steps, so this avoids the product of word and automaton that
// `accepts` builds. Of the stem it keeps only the states that runs have come to, and of the loop
// only the places where the letter changes. It then builds an automaton in which one edge is a
// whole round of the loop, marked if that round can pass an accepting state. The word is accepted
// exactly when that automaton has an accepting run.
#pragma once

#include <cstdint>
#include <set>
#include <utility>
#include <vector>

#include "buchi/explore.hpp"

namespace porcheck::buchi {

class LassoReader {
 public:
  // The automaton must outlive the reader.
  LassoReader(const Automaton& automaton, const Stop& stop);

  void read(const Valuation& letter);
  // All that has been read so far is the stem.
  void start_loop();
  // The loop must have a letter.
  bool accepts();

 private:
  // The states that runs have come to, in order, each with whether a run passed an accepting one.
  using Reached = std::vector<std::pair<StateId, bool>>;
  struct Stretch {
    const Valuation* letter;
    std::size_t length;
  };

  void advance(Reached& reached, Stretch stretch);
  void absorb_into_stem();

  const Automaton& automaton_;
  StopPoll poll_;
  Reached after_stem_;
  Reached next_;
  bool in_loop_ = false;
  std::set<Valuation> letters_;
  std::vector<Stretch> stretches_;  // read, but not yet part of `after_stem_`
};

}  // namespace porcheck::buchi
