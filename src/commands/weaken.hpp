// `weaken`: weaker variants of a scheme's conditions, each with its verdict.
#pragma once

#include "commands/views.hpp"
#include "report/schemes/weaken_report.hpp"

namespace porcheck::commands {

using report::WeakenResult;

Description describe(WeakenRequest& request, Invocation& invocation);
WeakenResult perform(const WeakenRequest& request, Context& context);
Views views_of(const WeakenResult& result, const WeakenRequest& request, const Context& context);

}  // namespace porcheck::commands
