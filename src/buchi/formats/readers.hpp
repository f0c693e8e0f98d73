// The readers of single formats. properties.hpp reads a text whose format is not known.
#pragma once

#include <string>
#include <vector>

#include "buchi/explore.hpp"
#include "buchi/ltl.hpp"
#include "support/source.hpp"

namespace porcheck::buchi {

// Reads a stream of automata in the Hanoi Omega-Automata format, version 1. The budget bounds the
// translation of an acceptance that is not generalised Büchi.
std::vector<Automaton> read_hoa(const Source& source, const Budget& budget);

// Reads a stream of automata in the format of LBT and LBTT.
std::vector<Automaton> read_lbtt(const Source& source);

// The never claims of a Promela file; the rest of the file is passed over. A claim that ends, or
// fails an assertion, accepts whatever follows.
std::vector<Automaton> read_never_claims(const Source& source);

// Reads Spin's and Spot's syntax, and the symbols of papers; docs/automata.md has the table. It
// adds a note wherever the formula could be meant in another way.
LtlProperty read_ltl(const Source& source, std::vector<std::string>& notes);

}  // namespace porcheck::buchi
