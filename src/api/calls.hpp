// What all functions of the public headers share.
#pragma once

#include "api/commands.hpp"
#include "commands/failure.hpp"
#include "commands/views.hpp"

namespace porcheck::api {

inline commands::Input input_from(const Text& text) { return {text.name, text.bytes}; }

// What a command says while it runs goes into `report`.
commands::Context context_for(const Limits& limits, Report& report);

// Completes that report.
void take_views(const commands::Views& views, const commands::Context& context, Report& report);

template <class Call>
auto with_public_errors(Call call) {
  try {
    return call();
  } catch (const std::exception&) {
    using Kind = commands::Failure::Kind;
    const auto [kind, message] = commands::current_failure();
    throw Error(kind == Kind::bad_input   ? Error::Kind::bad_input
                : kind == Kind::undecided ? Error::Kind::undecided
                                          : Error::Kind::internal,
                message);
  }
}

}  // namespace porcheck::api
