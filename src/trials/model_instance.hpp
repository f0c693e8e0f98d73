// A small Promela model as an instance, with the ample sets that `verify` offers.
#pragma once

#include "instance/files/witness.hpp"
#include "promela/source/preprocess.hpp"
#include "support/reading.hpp"

namespace porcheck::trials {

// The property is the input's formula, or the claim of that name, or the model's first claim.
instance::Witness instance_of_model(const promela::Input& input,
                                    const std::optional<std::string>& claim, const Stop& stop);

// A witness, a typed instance or a model, whichever the text is. `input.source` is the text.
instance::Witness read_any_instance(const promela::Input& input,
                                    const std::optional<std::string>& claim, const Stop& stop);

}  // namespace porcheck::trials
