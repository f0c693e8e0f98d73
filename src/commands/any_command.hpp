// The way in for a front end that offers every command.
//
// A command is a request in requests.hpp, and three functions in a file of its name: `describe`
// binds options to the request, `perform` gives the result, and `views_of` shows that result.
#pragma once

#include "commands/views.hpp"

namespace porcheck::commands {

// An empty request of each kind.
std::vector<Request> all_requests();

// The options refer to the two arguments.
Description describe_any(Request& request, Invocation& invocation);

// The views are valid only while `show` runs.
void perform_any(const Request& request, Context& context,
                 const std::function<void(const Views&)>& show);

}  // namespace porcheck::commands
