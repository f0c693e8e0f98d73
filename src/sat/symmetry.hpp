// Reachability and symmetry breaking, which share their constraints.
//
// A scheme cannot name a state, an operation or a letter, so it cannot tell isomorphic instances
// apart, and keeping one of each kind is sound for every scheme.
#pragma once

#include "sat/variables.hpp"

namespace porcheck::sat {

// Requires that all states can be reached and, if the space allows it, a canonical numbering.
void require_numbering(Circuit& circuit, const Variables& variables, const scheme::Space& space);

// For pivot.hpp: state 0 is the pivot's program state, from which not all others need be reached.
void require_numbering_from_pivot(Circuit& circuit, const Variables& variables,
                                  const scheme::Space& space, const Lits& pivot);

// As that for the program. A searched automaton's letters and states are numbered in the order in
// which a run from the pivot meets them; each row is one step's, or has no true literal.
void require_numbering_along_run(Circuit& circuit, const Variables& variables,
                                 const scheme::Space& space, const Lits& pivot,
                                 const Matrix& letters, Matrix automaton_states);

}  // namespace porcheck::sat
