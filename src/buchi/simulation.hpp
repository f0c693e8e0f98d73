// A simulation preorder on states, computed as a greatest fixpoint. It starts with all pairs, and
// removes those that fail the caller's test until none does. That takes quadratic memory, so
// callers use it only on small automata.
#pragma once

#include <vector>

#include "buchi/automaton.hpp"

namespace porcheck::buchi {

// A preorder on states.
class Simulation {
 public:
  // The greatest one in which `follows(relation, weak, strong)` holds for all related pairs.
  template <class Follows>
  Simulation(std::size_t states, Follows follows)
      : states_(states), related_(states * states, true) {
    for (bool changed = true; changed;) {
      changed = false;
      for (std::size_t pair = related_.size(); pair-- > 0;) {
        if (!related_[pair] || pair / states == pair % states ||
            follows(*this, id_at<StateId>(pair / states), id_at<StateId>(pair % states)))
          continue;
        related_[pair] = false;
        changed = true;
      }
    }
  }

  bool operator()(StateId weak, StateId strong) const {
    return related_[index(weak) * states_ + index(strong)];
  }

  // For each state, the first one that is as strong as it and no stronger.
  IdVector<StateId, StateId> representatives() const {
    IdVector<StateId, StateId> chosen;
    for (const StateId state : ids<StateId>(states_)) {
      StateId first{};
      while (!(*this)(state, first) || !(*this)(first, state))
        first = id_at<StateId>(index(first) + 1);
      chosen.add(first);
    }
    return chosen;
  }

 private:
  std::size_t states_;
  std::vector<bool> related_;
};

}  // namespace porcheck::buchi
