// Steps that Spin's reduction may take ahead of all others, although that can hide a violation.
//
// Siegel's Theorem 1 is about a reduction whose ample sets are invisible and independent. Spin
// decides that from the text of a statement, and in places wrongly. So wherever Spin may let a
// process run alone (spin_steps.hpp), all that the process does in that one step must be shown to
// be private (step_effects.hpp). That includes the rest of an atomic sequence, and the statements
// merged in.
#pragma once

#include "promela/model/program.hpp"

namespace porcheck::promela {

struct OverlookedSteps {
  // A `provided` clause mends these, since Spin then takes all of their steps for global.
  std::set<ProctypeId> proctypes;
  std::string first;  // one of those steps, with its place and effect
  // Merging removes a state that a remote reference would see, with or without the reduction.
  std::optional<std::string> merged_state;
};

// The program has had no passes, and its propositions are the claim's conditions. `needs_cycles` is
// false if `pan` can find a violation of the claim without -a.
OverlookedSteps find_overlooked_steps(const Program& program, bool needs_cycles);

}  // namespace porcheck::promela
