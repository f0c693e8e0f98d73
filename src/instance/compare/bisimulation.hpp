// Stuttering bisimilarity with divergence, by partition refinement. The evaluator has no part in
// it.
#pragma once

#include "instance/compare/difference.hpp"
#include "scheme/instance.hpp"

namespace porcheck::instance {

// Empty if the two starts are bisimilar. A state without successor repeats for ever.
std::vector<Distinction> distinguish_starts(const scheme::Program& program,
                                            const ComparedGraph& left, const ComparedGraph& right);

}  // namespace porcheck::instance
