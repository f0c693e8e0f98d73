// Gives saved sorts and unknowns the meaning that a scheme's signature has for them.
#pragma once

#include "instance/files/saved_parts.hpp"
#include "scheme/instance.hpp"
#include "scheme/scheme.hpp"
#include "support/stop.hpp"

namespace porcheck::instance {

// Sets the instance's `sort_values` and `unknowns`. Refuses what is missing, foreign or ill-typed.
void fill_tables(const scheme::Scheme& scheme, const SavedParts& parts, scheme::Instance& instance,
                 const Stop& stop);

}  // namespace porcheck::instance
