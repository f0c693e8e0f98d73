// Decides whether two graphs over a program's states are stuttering bisimilar, with divergence.
//
// It starts with the states grouped by label, and splits a group whenever its states differ in the
// groups that they can step into after staying in it, or in whether they can stay for ever. When
// nothing splits any more, the groups are the coarsest such bisimulation. The evaluator has no part
// in this, so it is a second opinion on the library's definition.
#pragma once

#include "instance/compare/difference.hpp"
#include "scheme/instance.hpp"

namespace porcheck::instance {

// Empty if the two starts are bisimilar. A state without successor repeats for ever.
std::vector<Distinction> distinguish_starts(const scheme::Program& program,
                                            const ComparedGraph& left, const ComparedGraph& right);

}  // namespace porcheck::instance
