// A lost run as a Promela model. As in promela_export.hpp, no user's text becomes code.
#pragma once

#include <optional>
#include <string>

#include "search/check.hpp"

namespace porcheck::trials {

// The left graph, or with -DREDUCED the right one, and a claim for the stutter class of the run.
std::string lost_run_model(const scheme::Instance& instance,
                           const instance::GraphDifference& difference);

// The model of a lost run, or else of the product. Nothing if the scheme has neither.
std::optional<std::string> promela_model(const scheme::Scheme& scheme,
                                         const search::Counterexample& found);

}  // namespace porcheck::trials
