#pragma once

#include "compat/namespaces.hpp"
#include "compat/search/check.hpp"
#include "search/cases.hpp"

namespace porcheck::search {

PORCHECK_ADAPTERS {
  // As `check`, but the verdict speaks of these cases only, and vacuity is left open.
  Outcome check_cases(const scheme::Scheme& scheme, const Question& question,
                      std::span<const Case> cases, const Stop& stop, const OnCleared& on_cleared);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::search
