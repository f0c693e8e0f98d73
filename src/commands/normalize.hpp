// `normalize`: properties in SI normal form, or a model with its claims in that form.
#pragma once

#include "commands/views.hpp"

namespace porcheck::commands {

struct NormalizeResult {
  std::string file;
  std::optional<std::string> refusal = {};  // why a stutter-sensitive property has no such form
};

Description describe(NormalizeRequest& request, Invocation& invocation);
NormalizeResult perform(const NormalizeRequest& request, Context& context);
Views views_of(const NormalizeResult& result, const NormalizeRequest& request,
               const Context& context);

}  // namespace porcheck::commands
