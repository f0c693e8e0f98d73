#pragma once

#include "compat/namespaces.hpp"
#include "compat/scheme/instance.hpp"
#include "sat/variables.hpp"

namespace porcheck::sat {

PORCHECK_ADAPTERS {
  scheme::as_in_0_4::Instance decode(const Variables& variables, const Solver& solver);

  // True exactly for this instance.
  Lit encode(Circuit & circuit, const Variables& variables,
             const scheme::as_in_0_4::Instance& instance);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::sat
