#pragma once

#include <string>

#include "compat/namespaces.hpp"
#include "compat/scheme/instance.hpp"
#include "trials/algorithm_trial.hpp"

// These are still today's.
namespace porcheck::trials {

std::string as_promela(const NetworkWitness& witness);

}  // namespace porcheck::trials

namespace porcheck::search {

PORCHECK_ADAPTERS {
  // The claim matches exactly if the full product has an accepting lasso.
  std::string as_promela(const scheme::as_in_0_4::Instance& instance);

}  // PORCHECK_ADAPTERS

using trials::as_promela;

}  // namespace porcheck::search
