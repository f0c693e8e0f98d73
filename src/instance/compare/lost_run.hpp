// Finds a complete run of one graph that no run of another equals up to stuttering.
//
// The search walks the first graph, and carries the set of states in which the second can be after
// the same changes of label. A run is lost if it ends or stays at one label where none of those
// states can do so, or if the set becomes empty. A run whose label changes for ever needs no
// further test: the graphs are finite, so it has an equivalent if each of its beginnings has. This
// shares no code with the evaluator.
#pragma once

#include "instance/compare/difference.hpp"
#include "scheme/instance.hpp"
#include "support/stop.hpp"

namespace porcheck::instance {

// Nothing if `right` has an equivalent of each complete run of `left`.
std::optional<LostRun> find_lost_run(const scheme::Program& program, const ComparedGraph& left,
                                     const ComparedGraph& right, const Stop& stop);

}  // namespace porcheck::instance
