// The options and the terminal behaviour that all long-running commands share.
#pragma once

#include <functional>
#include <mutex>
#include <string_view>

#include "commands/command.hpp"

namespace porcheck::cli {

Option timeout_option();
Option jobs_option();
Option memory_option();
Option json_option();

// Stops at `--timeout`, and at the first Ctrl-C or SIGTERM.
Stop stop_from(const Arguments& arguments);
std::size_t jobs_from(const Arguments& arguments);

// `--memory`, or its default.
class MemoryLimit {
 public:
  explicit MemoryLimit(const Arguments& arguments);
  // Throws LimitReached. It is cheap enough to be called often.
  void check();
  std::size_t used_megabytes() const { return used_megabytes_; }

 private:
  std::size_t megabytes_;
  std::size_t used_megabytes_ = 0;
  Stop::Clock::time_point measured_at_ = Stop::Clock::now();
};

// Runs `save`, and reports a failure without throwing: the result of a long search must still
// stand.
bool saved(const std::function<void()>& save);

// One line on standard error, on a terminal only; it is erased at the end.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { show(""); }
  void show(std::string_view text);

 private:
  std::mutex mutex_;
};

}  // namespace porcheck::cli
