// `replay`: a saved trail, run again on its model.
#pragma once

#include "commands/views.hpp"
#include "promela/trail/trail_file.hpp"

namespace porcheck::commands {

// The trail has been checked. Its steps are told again for each view, since there may be millions.
struct ReplayResult {
  std::string model_name;
  promela::Model model;
  promela::SavedTrail saved;
  promela::Story story;
};

Description describe(ReplayRequest& request, Invocation& invocation);
ReplayResult perform(const ReplayRequest& request, Context& context);
Views views_of(const ReplayResult& result, const ReplayRequest& request, const Context& context);

}  // namespace porcheck::commands
