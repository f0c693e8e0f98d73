// Why a formula has its value on an instance, in the words of the scheme's own text.
//
// The explanation walks down the formula, and follows only the parts that decide its value: one
// false operand of a false conjunction, one witness of a true `some`. Lowering has left the
// author's text on the nodes as captions, and these are printed with the values that the variables
// have on the way. Each fact is evaluated before it is stated, so none can disagree with the
// verdict.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "scheme/evidence.hpp"
#include "scheme/instance.hpp"
#include "scheme/scheme.hpp"
#include "support/stop.hpp"

namespace porcheck::scheme {

// "q0", "alpha", "s1", "{p}".
std::string name_value(const Instance& instance, Sort sort, std::size_t value);

std::string name_letter(const buchi::LetterAutomaton& automaton, Letter letter);

// Facts such as "independent(alpha, beta)" that settle the formula's value. Cases whose premise
// is false are left out, so the list is empty for a formula that holds vacuously.
std::vector<std::string> reasons_for(const Scheme& scheme, const Instance& instance,
                                     NodeId formula);

Evidence evidence_for(const Scheme& scheme, const Instance& instance, NodeId formula,
                      const Stop& stop);

// The order of the search, if the formula is a `dfs` that holds.
std::optional<std::vector<std::vector<Value>>> search_order(const Scheme& scheme,
                                                            const Instance& instance,
                                                            NodeId formula, const Stop& stop);

}  // namespace porcheck::scheme
