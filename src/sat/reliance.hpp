// A certificate that tuples are members of a nest of fixpoints, which the solver guesses in place
// of computing the nest round by round.
//
// Each member names the members on which its formula relies, and through which fixpoint's variable
// it does so. A greatest fixpoint may rely on itself for ever, and a least one may not. So the
// certificate is valid if, on every cycle of reliance, the outermost variable is that of a greatest
// fixpoint. That is a winning positional strategy in the parity game of the formula (Emerson and
// Jutla). Whoever wins such a game has a positional strategy, so every true member has a
// certificate.
#pragma once

#include "sat/graphs.hpp"

namespace porcheck::sat {

struct Reliance {
  Matrix edges;
  bool must_end;  // the level is a least fixpoint
};

// The outermost level first.
void require_well_founded(Circuit& circuit, const std::vector<Reliance>& levels);

}  // namespace porcheck::sat
