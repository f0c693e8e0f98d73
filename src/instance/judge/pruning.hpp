// What a scheme prunes: steps of the program, or of the product.
#pragma once

#include <vector>

#include "scheme/instance.hpp"
#include "scheme/scheme.hpp"
#include "support/stop.hpp"

namespace porcheck::instance {

inline bool reduces_product(const scheme::Scheme& scheme) {
  return !scheme.lacks_automaton && (scheme.shape == scheme::SelectorShape::per_product_state ||
                                     (!scheme.reduces_by_selector() && !scheme.kept_step));
}

// Whether reports name the pruned edges of the program. In version 1 the ample sets say it all.
inline bool names_pruned_steps(const scheme::Scheme& scheme) {
  return !scheme.reduces_by_selector() && scheme.kept_step && !reduces_product(scheme);
}

// The edges that `keep` rejects, reached or not, in ascending order. It needs a `kept_step`.
std::vector<scheme::ProgramEdge> pruned_steps(const scheme::Scheme& scheme,
                                              const scheme::Instance& instance, const Stop& stop);

// The same for any scheme. Nothing if an edge is kept with one move of the automaton, and pruned
// with another.
std::optional<std::vector<scheme::ProgramEdge>> steps_always_pruned(
    const scheme::Scheme& scheme, const scheme::Instance& instance, const Stop& stop);

}  // namespace porcheck::instance
