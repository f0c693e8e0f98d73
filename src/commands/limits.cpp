#include "commands/limits.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "commands/process.hpp"
#include "os/output.hpp"
#include "os/pages.hpp"
#include "os/resources.hpp"
#include "support/error.hpp"
#include "support/printable.hpp"

namespace porcheck::cli {
namespace {

// Every Stop of a command has the same deadline, whenever it is made.
const Stop::Clock::time_point process_start = Stop::Clock::now();

}  // namespace

Option timeout_option() {
  return {"--timeout", "SECONDS", "Give up after this long, with exit status 3"};
}
Option jobs_option() {
  return {"--jobs", "N", "Use up to N threads (default: all cores that it may use)"};
}
Option json_option() { return {"--json", "", "Print one JSON object"}; }

Stop stop_from(const Arguments& arguments) {
  constexpr double max_seconds = 1e9;
  Stop stop{.interrupted = &catch_interruptions()};
  if (const auto text = arguments.text("--timeout")) {
    char* end = nullptr;
    const double seconds = std::strtod(text->c_str(), &end);
    if (*end != '\0' || !(seconds > 0 && seconds <= max_seconds)) {
      throw InputError(fmt::format(
          "--timeout takes seconds above 0, up to the limit of {}, not '{}'", max_seconds, *text));
    }
    stop.deadline = process_start + std::chrono::duration_cast<Stop::Clock::duration>(
                                        std::chrono::duration<double>(seconds));
  }
  return stop;
}

std::size_t jobs_from(const Arguments& arguments) {
  constexpr std::size_t max_jobs = 1024;
  return arguments.number("--jobs", 1, max_jobs).value_or(std::min(available_cores(), max_jobs));
}

Option memory_option() {
  return {"--memory", "MIB",
          "Give up at this much memory (default: three quarters of what it may use)"};
}

MemoryLimit::MemoryLimit(const Arguments& arguments)
    : megabytes_(arguments.number("--memory", 1, std::size_t{1} << 30U)
                     .value_or(available_bytes() / 4 * 3 >> 20U)) {}

void MemoryLimit::check() {
  // Memory can grow by some megabytes in this time.
  constexpr auto between_measurements = std::chrono::milliseconds(2);
  const Stop::Clock::time_point now = Stop::Clock::now();
  if (now - measured_at_ < between_measurements) return;
  measured_at_ = now;
  used_megabytes_ = resident_bytes() >> 20U;
  if (used_megabytes_ >= megabytes_)
    throw LimitReached(fmt::format("the memory limit of {} MiB was reached", megabytes_));
}

bool saved(const std::function<void()>& save) {
  try {
    save();
  } catch (const InputError& error) {
    warn(fmt::format("error: {}", error.what()));
    return false;
  } catch (const std::system_error& error) {
    warn(fmt::format("error: {}", error.what()));
    return false;
  }
  return true;
}

void ProgressLine::show(std::string_view text) {
  if (isatty(STDERR_FILENO) == 0) return;
  const std::lock_guard lock(mutex_);
  std::fputs(fmt::format("\r\x1b[K{}", printable(text)).c_str(), stderr);
}

}  // namespace porcheck::cli
