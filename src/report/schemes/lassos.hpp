// Whether a report should end on the lassos of the two products.
#pragma once

#include <algorithm>

#include "scheme/scheme.hpp"

namespace porcheck::report {

// In version 2, the conditions may need an automaton that the claim has nothing to do with.
inline bool is_shown_by_lassos(const scheme::Scheme& scheme) {
  if (!speaks_of_automaton(scheme) || scheme.redefines_lassos) return false;
  return scheme.implies_automaton() ||
         std::ranges::any_of(scheme.logic.parts_of({scheme.claim}), [&](scheme::NodeId id) {
           return std::ranges::any_of(scheme.logic[id].binds, [&](scheme::VarId variable) {
             return scheme.logic.sort(variable) == scheme::Sort::automaton_state;
           });
         });
}

}  // namespace porcheck::report
