// The kinds of condition that Spin's reduction can keep track of.
//
// Siegel's Theorem 1 needs each step that changes a condition of the claim to count as visible.
// Spin does not see to that for all conditions: it may take a step that changes a hidden variable
// or `timeout` for private. So the kinds that it does see are listed, and any other kind counts as
// unseen.
#pragma once

#include "promela/model/model.hpp"

namespace porcheck::promela {

// Why no form of a claim with this condition is safe, as in "it reads timeout". Nothing if it reads
// only ordinary globals, channels and labels; overlooked_steps.hpp then looks at the model's steps.
std::optional<std::string> why_unseen(const Model& model, ExprId condition);

// For a claim without its model, whose conditions are text: the first word that is more than a
// variable. `file` is the text around the claim, whose macros are looked into.
std::optional<std::string> word_that_needs_model(const std::vector<std::string>& conditions,
                                                 std::string_view file);

}  // namespace porcheck::promela
