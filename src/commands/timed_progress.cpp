#include "commands/timed_progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <condition_variable>

#include "commands/limits.hpp"

namespace porcheck::cli {

TimedProgress::TimedProgress(std::function<std::string()> status) {
  if (isatty(STDERR_FILENO) == 0) return;
  ticker_ = std::jthread([status = std::move(status)](const std::stop_token& ended) {
    constexpr std::chrono::milliseconds interval(250);
    const auto start = Stop::Clock::now();
    ProgressLine line;
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any waiting;
    while (!waiting.wait_for(lock, ended, interval, [&] { return ended.stop_requested(); })) {
      const auto elapsed =
          std::chrono::duration_cast<std::chrono::seconds>(Stop::Clock::now() - start);
      line.show(fmt::format("{} s: {}", elapsed.count(), status()));
    }
  });
}

}  // namespace porcheck::cli
