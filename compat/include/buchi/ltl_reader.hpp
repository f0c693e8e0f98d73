#pragma once

#include <string>
#include <vector>

#include "buchi/ltl.hpp"
#include "support/source.hpp"

namespace porcheck::buchi {

// Spin's and Spot's syntax, and the symbols of papers. docs/automata.md has the table.
LtlProperty read_ltl(const Source& source);
#ifndef PORCHECK_AS_0_2
// Adds a note wherever the formula could be meant in another way.
LtlProperty read_ltl(const Source& source, std::vector<std::string>& notes);
#endif

}  // namespace porcheck::buchi
