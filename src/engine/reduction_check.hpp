// Checks the reduced sets that a search used against their definition, C0 to C3.
//
// It walks the reduced graph again, with the choices that the search made. Each set is checked for
// C0 to C2 by reduce/set_check.hpp, and C3 is read from the strongly connected components of the
// nodes that were not fully expanded. The check reads the real steps of a second system, and asks
// nothing of the analysis that offered the sets, so a fault in that analysis cannot hide itself.
#pragma once

#include "engine/explore.hpp"
#include "engine/product/used_sets.hpp"
#include "engine/reduce/set_check.hpp"

namespace porcheck::engine {

struct FinishedSearch {
  System& system;
  Product& product;
  const Goal& goal;
  Reduction reduction;
  const UsedSets& used;
  bool found_violation;  // it then left cycles open, so C3 is not asked of it
};

struct Breach {
  SetFlaw flaw;
  std::vector<StateBytes> path;  // from an initial state to that of the set
  ProcessId process;
  std::vector<StateBytes> set;
};

// `unreduced` has the states of the searched system, and lists all steps that do not fail even
// where one does. `sets_checked` is kept up to date, so that it outlives an exception.
std::optional<Breach> check_reduction(const FinishedSearch& search, System& unreduced,
                                      std::size_t& sets_checked, const Watch& watch);

}  // namespace porcheck::engine
