// Makes a saved instance one of a given scheme.
#pragma once

#include "instance/files/witness.hpp"
#include "support/stop.hpp"

namespace porcheck::search {

// As `instance_for`; `stop` limits the check of the scheme's assumptions.
scheme::Instance fit_to(const scheme::Scheme& scheme, const Witness& witness, const Stop& stop);

// Whether the scheme's witnesses and reports have an automaton's fields. Those of version 1 do.
inline bool carries_automaton(const scheme::Scheme& scheme) {
  return !scheme.lacks_automaton && (scheme.version == 1 || speaks_of_automaton(scheme));
}

}  // namespace porcheck::search
