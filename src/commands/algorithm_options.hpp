// The options that choose a search algorithm.
#pragma once

#include "commands/options.hpp"

namespace porcheck::commands {

Option proviso_option(AlgorithmChoice& chosen);
Option cache_option(AlgorithmChoice& chosen);
Option raw_claim_option(AlgorithmChoice& chosen);

// A proviso or a cache implies its reduction, and a proviso implies its search order.
engine::Algorithm algorithm_from(const AlgorithmChoice& chosen, const Given& given,
                                 bool breadth_first, bool for_safety);

}  // namespace porcheck::commands
