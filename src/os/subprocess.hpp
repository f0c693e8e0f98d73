// Runs other programs, such as the C preprocessor and Graphviz, within limits.
//
// Their input and output are files in memory instead of pipes, so neither side can block the other.
// Each program leads a process group, so one signal ends all that it has started, and a sentinel
// (sentinel.hpp) sends that signal if this process is killed first.
#pragma once

#include <string>
#include <vector>

#include "support/stop.hpp"

namespace porcheck {

struct ToolResult {
  bool found = false;
  bool succeeded = false;
  std::string out;
  std::string err;
};

// Runs a program from the path in `folder`, without a shell, with at most 1 GiB of memory and 64
// MiB of output.
ToolResult run_tool(const std::vector<std::string>& command, const std::string& input,
                    const std::string& folder, const Stop& stop);

}  // namespace porcheck
