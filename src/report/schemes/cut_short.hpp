// The details of a report can take as long as its verdict did, and the verdict stands without them.
#pragma once

#include <string>

#include "scheme/reasons.hpp"
#include "support/unless_stopped.hpp"

namespace porcheck::report {

// Stands in for a detail that `stop` has ended.
inline std::string left_out(const Stop& stop) {
  return "(left out: " + stop.reason().value_or("stopped") + ")";
}

inline scheme::Evidence evidence_unless_stopped(const scheme::Scheme& scheme,
                                                const scheme::Instance& instance,
                                                scheme::NodeId formula, const Stop& stop) {
  const auto evidence =
      unless_stopped(stop, [&] { return evidence_for(scheme, instance, formula, stop); });
  return evidence ? *evidence : scheme::Evidence{.lines = {left_out(stop)}};
}

}  // namespace porcheck::report
