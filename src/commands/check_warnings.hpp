// The warnings of `check`, `merge` and `explain`. Each goes to standard error at once, and into the
// answer, since a script or a batch job may keep only that.
#pragma once

#include <string>
#include <vector>

#include "commands/command.hpp"

namespace porcheck::cli {

class Warnings {
 public:
  // Leaves out one that it has already.
  void add(const std::string& text);
  void add_all(const std::vector<std::string>& texts);
  const std::vector<std::string>& texts() const { return texts_; }

 private:
  std::vector<std::string> texts_;
};

// `report` is JSON with --json, and otherwise text.
void print_answer(const Arguments& arguments, const std::string& report, const Warnings& warnings);

// Runs a command, so that an "undecided" without a report has the warnings too.
Exit run_with_warnings(const Arguments& arguments, Exit (*command)(const Arguments&, Warnings&));

}  // namespace porcheck::cli
