// Verifies each of many claims on a model that has no other (see parse/single_claims.hpp).
#pragma once

#include <functional>

#include "promela/verify.hpp"

namespace porcheck::promela {

// Verifies some of the model's claims, given in the model's order, or any other properties. The
// trails are those of the whole model.
void verify_each(const Model& model, const std::vector<Property>& properties,
                 const Settings& settings, const engine::Watch& watch,
                 const std::function<void(Result)>& take);

}  // namespace porcheck::promela
