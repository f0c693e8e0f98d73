#include "commands/memory_limit.hpp"

#include <fmt/core.h>

#include "os/pages.hpp"
#include "os/resources.hpp"

namespace porcheck::commands {

Option memory_option(std::optional<std::size_t>& megabytes) {
  return {"--memory", "MIB",
          "Give up at this much memory (default: three quarters of what it may use)",
          number(megabytes, 1, std::size_t{1} << 30U)};
}

MemoryLimit::MemoryLimit(std::optional<std::size_t> megabytes)
    : megabytes_(megabytes ? *megabytes : available_bytes() / 4 * 3 >> 20U) {}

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

}  // namespace porcheck::commands
