// What a front end gives a running command: its limits, and ways to speak before the result is in.
#pragma once

#include <functional>
#include <string_view>

#include "commands/requests.hpp"
#include "support/shipped.hpp"

namespace porcheck::commands {

using Writer = std::function<void(std::string_view)>;

// Any of the functions may be empty.
struct Context {
  Stop stop;
  std::size_t jobs = 1;
  bool wants_json = false;
  // Gets notes, warnings and failed outputs at once, as the lines of standard error.
  Writer remarks;
  // A command that runs long writes its text here as it goes. Its result has whatever follows.
  Writer text;
  // Replaces the one line of progress. Any thread may call it.
  Writer progress;
  // The next line that the user types, or nothing at the end of the input.
  std::function<std::optional<std::string>()> read_line;
  // These also go into the answer, since a script or a batch job may keep only that.
  std::vector<std::string> warnings;

  void remark(const std::string& line) const;
  void note_all(const std::vector<std::string>& notes) const;
  // Leaves out a warning that it has already.
  void warn(const std::string& warning);
  void warn_all(const std::vector<std::string>& all);
  // Runs `save`, and reports a failure without throwing: the result of a long search must still
  // stand.
  bool saved(const std::function<void()>& save) const;
};

Source source_from(const Input& input, const Stop& stop);
// A name without bytes may also be that of a shipped file.
Source source_from(Shelf shelf, const Input& input, const Stop& stop);

// For a step that has to follow even if `stop` has come, such as reporting what was found until
// then: it gets half a second more.
Stop with_grace(const Stop& stop);

}  // namespace porcheck::commands
