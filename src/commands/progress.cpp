#include "commands/progress.hpp"

#include <fmt/core.h>

#include <condition_variable>
#include <mutex>

namespace porcheck::commands {

TimedProgress::TimedProgress(const Context& context, std::function<std::string()> status) {
  if (!context.progress) return;
  ticker_ = std::jthread([&context, status = std::move(status)](const std::stop_token& ended) {
    constexpr std::chrono::milliseconds interval(250);
    const auto start = Stop::Clock::now();
    const ProgressLine line(context);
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

}  // namespace porcheck::commands
