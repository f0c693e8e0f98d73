#pragma once

#include "helpers/random_claims.hpp"

namespace porcheck::tests {

// A tiny model for Spin whose claims hold or fail by the order of two steps, so that a reduction
// which runs the wrong step ahead changes an answer. Its processes are mostly local statements of
// every kind, with labels between them. They start others, end, and own, pass and promise channels.
ModelWithClaims random_racing_model(Random& random, std::size_t claims);

}  // namespace porcheck::tests
