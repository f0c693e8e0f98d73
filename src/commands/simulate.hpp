// `simulate`: one run of a model, at random or step by step.
#pragma once

#include "commands/views.hpp"
#include "promela/simulate.hpp"

namespace porcheck::commands {

// The text has been written as the run went. What JSON needs is kept only if that is wanted.
struct SimulateResult {
  std::uint64_t seed;
  promela::Simulation run;
  std::string output;  // of the model
  bool trail_failed = false;
};

Description describe(SimulateRequest& request, Invocation& invocation);
SimulateResult perform(const SimulateRequest& request, Context& context);
Views views_of(const SimulateResult& result, const SimulateRequest& request,
               const Context& context);

}  // namespace porcheck::commands
