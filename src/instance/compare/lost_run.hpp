// Stutter-trace inclusion, by a search that shares no code with the evaluator.
#pragma once

#include "instance/compare/difference.hpp"
#include "scheme/instance.hpp"
#include "support/stop.hpp"

namespace porcheck::instance {

// Nothing if `right` has an equivalent of each complete run of `left`.
std::optional<LostRun> find_lost_run(const scheme::Program& program, const ComparedGraph& left,
                                     const ComparedGraph& right, const Stop& stop);

}  // namespace porcheck::instance
