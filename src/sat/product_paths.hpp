// Paths of the full product, guessed step by step, for the shortcuts that argue about a shortest
// way.
//
// The solver chooses an operation and an automaton state for each step. It may choose only paths
// that could be shortest ones, which spares it the detours and loses no case of such an argument. A
// product state's number is program state * automaton states + automaton state. This file builds
// the product by hand, and shortcuts/prelude_check.hpp checks that it is the one which the prelude
// defines.
#pragma once

#include <vector>

#include "sat/variables.hpp"

namespace porcheck::sat {

struct PathStep {
  Lit taken;
  Lit last;
  Lits op;
  Lits letter;           // that it reads
  Lits program_state;    // after it
  Lits automaton_state;  // after it
  Lits product_state;    // after it
  Lits options;          // the successors of the state before it
};
using Path = std::vector<PathStep>;

// The product states that are one step away from those of `sources`.
Lits successors(Circuit& circuit, const Variables& variables, const Lits& sources);

// Guesses a path from the one state of `source`, with at least one step exactly if `moves`. Only
// its last step leads to a state of `stops`, and no step leads to an option of an earlier one. So
// every shortest path to such a state is among the solutions.
Path guess_direct_path(Circuit& circuit, const Variables& variables, const Lits& source, Lit moves,
                       const Lits& stops);

// For a path that ends in an accepting state: appends a shortest way to some accepting state, and a
// shortest cycle back to that one.
void extend_to_lasso(Circuit& circuit, const Variables& variables, Path& path,
                     const Lits& accepting);

}  // namespace porcheck::sat
