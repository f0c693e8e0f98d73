// `verify`: whether a Promela model meets its claims, or another property.
#pragma once

#include "commands/views.hpp"
#include "promela/verify.hpp"

namespace porcheck::commands {

// The text of each property has been written as it came.
struct VerifyResult {
  std::string model_name;
  promela::Model model;
  std::vector<promela::Result> properties;
  bool an_output_failed = false;
};

Description describe(VerifyRequest& request, Invocation& invocation);
VerifyResult perform(const VerifyRequest& request, Context& context);
Views views_of(const VerifyResult& result, const VerifyRequest& request, const Context& context);

}  // namespace porcheck::commands
