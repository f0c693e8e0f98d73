// The results of `verify` as a page with pictures.
#pragma once

#include "picture/page.hpp"
#include "promela/trail/state_graph.hpp"
#include "promela/verify.hpp"

namespace porcheck::report {

// There is no graph for a model that is too large to draw.
picture::Page verify_page(const std::string& model, const std::vector<promela::Result>& results,
                          const std::optional<promela::StateGraph>& graph);

}  // namespace porcheck::report
