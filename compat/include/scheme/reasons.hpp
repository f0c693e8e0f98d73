#pragma once

#include <set>
#include <string>
#include <vector>

#include "compat/namespaces.hpp"
#include "compat/scheme/instance.hpp"
#include "scheme/evidence.hpp"
#include "scheme/scheme.hpp"
#include "support/stop.hpp"

// These are still today's.
namespace porcheck::scheme {

std::string name_letter(const buchi::LetterAutomaton& automaton, Letter letter);

}  // namespace porcheck::scheme

namespace porcheck::scheme {

PORCHECK_ADAPTERS {
  // "q0", "alpha", "s1", "{p}".
  std::string name_value(const Instance& instance, Sort sort, std::size_t value);

  // Facts such as "independent(alpha, beta)" that settle the formula's value. Cases whose premise
  // is false are left out, so the list is empty for a formula that holds vacuously.
  std::vector<std::string> reasons_for(const Scheme& scheme, const Instance& instance,
                                       NodeId formula);

  Evidence evidence_for(const Scheme& scheme, const Instance& instance, NodeId formula);
#ifndef PORCHECK_AS_0_2
  Evidence evidence_for(const Scheme& scheme, const Instance& instance, NodeId formula,
                        const Stop& stop);
#endif

  // The order of the search, if the formula is a `dfs` that holds.
  std::optional<std::vector<std::vector<Value>>> search_order(
      const Scheme& scheme, const Instance& instance, NodeId formula);
#ifndef PORCHECK_AS_0_2
  std::optional<std::vector<std::vector<Value>>> search_order(
      const Scheme& scheme, const Instance& instance, NodeId formula, const Stop& stop);
#endif

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::scheme
