#pragma once

#include <cstdint>
#include <vector>

#include "compat/namespaces.hpp"
#include "compat/scheme/instance.hpp"
#include "support/stop.hpp"

// These are still today's.
namespace porcheck::instance {

// Whether no renaming of letters and of states other than 0 gives a smaller automaton.
bool is_least_automaton(const buchi::LetterAutomaton& automaton, const Stop& stop);

}  // namespace porcheck::instance

namespace porcheck::search {

PORCHECK_ADAPTERS {
  using Fingerprint = std::vector<std::uint16_t>;

  // Whether the automaton's states and letters may be renamed too. A given automaton stays as it
  // is, and only letters that it cannot tell apart may be swapped.
  enum class AutomatonRole { given, searched };

  // Equal exactly for isomorphic instances.
  Fingerprint fingerprint(const scheme::as_in_0_4::Instance& instance, AutomatonRole role,
                          const Stop& stop = {});

  // Whether no renaming of operations gives a smaller transition table. The program must be
  // numbered breadth first.
  bool has_least_transitions(const scheme::as_in_0_4::Program& program);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
