// Depth-first probes, which look for violations that lie too deep for a search by levels.
//
// A probe follows real steps only, so what it finds is a violation. It shares no state with the
// search beside it, and that it finds nothing means nothing.
#pragma once

#include <memory>
#include <vector>

#include "engine/explore.hpp"

namespace porcheck::engine {

class Probes {
 public:
  // The goal must need no cycles. The system may be used by others between the turns.
  Probes(System& system, const Goal& goal, bool reduces);
  ~Probes();

  // Whether they have had less than their share, beside a search with these figures.
  bool are_due(std::size_t expanded, const Statistics& search) const;
  // The next probe goes on for a few times this many expansions. A run is handed over as by
  // `explore`.
  std::optional<Run> take_turn(std::size_t expansions, const Watch& watch);
  void add_figures_to(Statistics& statistics) const;

 private:
  class Probe;

  std::vector<std::unique_ptr<Probe>> probes_;
  std::size_t turns_ = 0;
  std::size_t expansions_ = 0;
};

}  // namespace porcheck::engine
