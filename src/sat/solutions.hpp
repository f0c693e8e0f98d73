// From a solver's solution to an instance, and back.
#pragma once

#include "sat/variables.hpp"
#include "scheme/instance.hpp"

namespace porcheck::sat {

scheme::Instance decode(const Variables& variables, const Solver& solver);

// True exactly for this instance.
Lit encode(Circuit& circuit, const Variables& variables, const scheme::Instance& instance);

}  // namespace porcheck::sat
