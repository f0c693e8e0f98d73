// The released name of `first_broken_clause`.
#pragma once

namespace porcheck::buchi {

std::optional<BrokenClause> broken_clause(const Automaton& automaton, Alphabet alphabet);
#ifndef PORCHECK_AS_0_2
std::optional<BrokenClause> broken_clause(const Automaton& automaton, Alphabet alphabet,
                                          std::optional<StateId> end);
#endif

}  // namespace porcheck::buchi
