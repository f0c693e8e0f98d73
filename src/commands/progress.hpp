// The line of progress, for a front end that shows one.
#pragma once

#include <thread>

#include "commands/context.hpp"

namespace porcheck::commands {

// It is erased at the end.
class ProgressLine {
 public:
  explicit ProgressLine(const Context& context) : show_(context.progress) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { show(""); }

  void show(std::string_view text) const {
    if (show_) show_(text);
  }

 private:
  Writer show_;
};

// It renews itself and shows the time, however long one step of the work takes.
class TimedProgress {
 public:
  // Another thread calls `status` until this object ends.
  TimedProgress(const Context& context, std::function<std::string()> status);

 private:
  std::jthread ticker_;
};

}  // namespace porcheck::commands
