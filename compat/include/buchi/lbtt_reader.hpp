#pragma once

#include <vector>

#include "buchi/automaton.hpp"
#include "support/source.hpp"

namespace porcheck::buchi {

// Reads a stream of automata in the format of LBT and LBTT.
std::vector<Automaton> read_lbtt(const Source& source);

}  // namespace porcheck::buchi
