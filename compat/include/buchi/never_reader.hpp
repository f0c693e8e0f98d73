#pragma once

#include <vector>

#include "buchi/automaton.hpp"
#include "support/source.hpp"

namespace porcheck::buchi {

// The never claims of a Promela file; the rest of the file is passed over. A claim that ends, or
// fails an assertion, accepts whatever follows.
std::vector<Automaton> read_never_claims(const Source& source);

}  // namespace porcheck::buchi
