#pragma once

#include <functional>

#include "compat/namespaces.hpp"
#include "compat/scheme/instance.hpp"
#include "scheme/space.hpp"
#include "support/stop.hpp"

// These are still today's.
namespace porcheck::search {

bool any_automaton(const scheme::Space& space, const Stop& stop,
                   const std::function<bool(const buchi::LetterAutomaton&)>& visit);

}  // namespace porcheck::search

namespace porcheck::search {

PORCHECK_ADAPTERS {
  // `classes` are the automaton's letter classes.
  bool any_program(const scheme::Space& space, const scheme::Prefix& prefix,
                   const IdVector<buchi::Letter, buchi::Letter>& classes, const Stop& stop,
                   const std::function<bool(const scheme::as_in_0_4::Program&)>& visit);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
