// The statements that no run executes.
//
// A reduced search takes every transition that the full one takes. Let a path lead to it. If the
// path has a step of the ample set, that step can go first. If not, the path is still open after an
// ample step, and the proviso sees to it that its first step is taken in the end.
#pragma once

#include "promela/native/coverage.hpp"
#include "promela/verify.hpp"

namespace porcheck::promela {

// After a complete search of `program`, in the order of the text. Jumps are left out.
std::vector<Unreached> unreached_in(const Program& program, const Coverage& coverage);

}  // namespace porcheck::promela
