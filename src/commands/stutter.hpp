// `stutter`: whether a property can tell a repeated letter from a single one.
#pragma once

#include "commands/views.hpp"
#include "report/automata/stutter_report.hpp"

namespace porcheck::commands {

struct StutterResult {
  std::vector<report::StutterFindings> properties;
};

Description describe(StutterRequest& request, Invocation& invocation);
StutterResult perform(const StutterRequest& request, Context& context);
Views views_of(const StutterResult& result, const StutterRequest& request, const Context& context);

}  // namespace porcheck::commands
