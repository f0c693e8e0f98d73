// The variants of a scheme that its text suggests, before any search.
//
// Each proposal of the rewriter is printed as a whole file and read again, which is its type check.
// It is kept only if it speaks of an automaton and of labels just where the scheme does, since
// variants can be compared only on the same instances.
#pragma once

#include <vector>

#include "support/stop.hpp"
#include "weaken/variant.hpp"

namespace porcheck::weaken {

struct Derivation {
  Draft draft;
  // The scheme itself, then for each required condition its drop and its other variants, and last
  // those that change several conditions.
  std::vector<Variant> variants;
  bool is_complete = true;  // or a formula has too many
};

// `scheme` was read from `source`, and may have had conditions dropped or required since.
Derivation derive(const Source& source, const scheme::Scheme& scheme, const Stop& stop);

}  // namespace porcheck::weaken
