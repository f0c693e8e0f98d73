// `convert`: automata, formulas or a model's claims in another format.
#pragma once

#include "commands/views.hpp"

namespace porcheck::commands {

struct ConvertResult {
  std::string file;
};

Description describe(ConvertRequest& request, Invocation& invocation);
ConvertResult perform(const ConvertRequest& request, Context& context);
Views views_of(const ConvertResult& result, const ConvertRequest& request, const Context& context);

}  // namespace porcheck::commands
