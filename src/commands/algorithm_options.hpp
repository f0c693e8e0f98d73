// The options that choose a search algorithm.
#pragma once

#include "commands/command.hpp"
#include "engine/explore.hpp"

namespace porcheck::cli {

Option proviso_option();
Option cache_option();
Option raw_claim_option();

std::optional<engine::Proviso> proviso_from(const Arguments& arguments);

// `--proviso` and `--cache` imply their reduction, and a proviso implies its search order.
engine::Algorithm algorithm_from(const Arguments& arguments,
                                 std::optional<engine::Reduction> reduction, bool breadth_first,
                                 bool for_safety);

}  // namespace porcheck::cli
