#pragma once

#include <vector>

#include "buchi/explore.hpp"
#include "support/source.hpp"

namespace porcheck::buchi {

// Reads a stream of automata in the Hanoi Omega-Automata format, version 1.
std::vector<Automaton> read_hoa(const Source& source);
#ifndef PORCHECK_AS_0_2
// The budget bounds the translation of an acceptance that is not generalised Büchi.
std::vector<Automaton> read_hoa(const Source& source, const Budget& budget);
#endif

}  // namespace porcheck::buchi
