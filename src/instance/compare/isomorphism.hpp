// Canonical forms of automata, and of instances whose operations are deterministic.
//
// The form is the least table among those of all renamings, so two instances have the same form
// just if they are isomorphic. States need not be permuted: all are reachable, so an order of the
// operations fixes their breadth-first order.
#pragma once

#include <cstdint>
#include <vector>

#include "scheme/instance.hpp"
#include "support/stop.hpp"

namespace porcheck::instance {

using Fingerprint = std::vector<std::uint16_t>;

// Whether the automaton's states and letters may be renamed too. A given automaton stays as it is,
// and only letters that it cannot tell apart may be swapped.
enum class AutomatonRole { given, searched };

// Equal exactly for isomorphic instances.
Fingerprint fingerprint(const scheme::Instance& instance, AutomatonRole role,
                        const Stop& stop = {});

// Whether no renaming of operations gives a smaller transition table. The program must be numbered
// breadth first.
bool has_least_transitions(const scheme::Program& program);

// Whether no renaming of letters and of states other than 0 gives a smaller automaton.
bool is_least_automaton(const buchi::LetterAutomaton& automaton, const Stop& stop);

}  // namespace porcheck::instance
