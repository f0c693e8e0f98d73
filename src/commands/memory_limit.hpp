// The limit on the memory of the whole process.
#pragma once

#include "commands/options.hpp"

namespace porcheck::commands {

Option memory_option(std::optional<std::size_t>& megabytes);

class MemoryLimit {
 public:
  explicit MemoryLimit(std::optional<std::size_t> megabytes);
  // Throws LimitReached. It is cheap enough to be called often.
  void check();
  std::size_t used_megabytes() const { return used_megabytes_; }

 private:
  std::size_t megabytes_;
  std::size_t used_megabytes_ = 0;
  Stop::Clock::time_point measured_at_ = Stop::Clock::now();
};

}  // namespace porcheck::commands
