// The commands of the command line. Only parser.cpp sees CLI11.
#pragma once

#include <functional>
#include <vector>

#include "commands/options.hpp"

namespace porcheck::cli {

enum class Exit { holds = 0, refuted = 1, bad_input = 2, undecided = 3, disagreement = 4 };

// The options set values that `run` owns.
struct Command : commands::Description {
  std::function<Exit()> run;
};

Command command_for(commands::Request request);
// These two have no request, since only the command line offers them.
Command serve_command();
Command manual_command();
std::vector<Command> all_commands();

// Says on standard error, and with `as_json` on standard output, what the exception that is being
// handled means. An "undecided" has the warnings too, if any are given.
Exit report_failure(bool as_json, const std::vector<std::string>* warnings = nullptr);

// Runs the command line and reports every error.
Exit run(int argc, const char* const* argv);

}  // namespace porcheck::cli
