// A progress line that renews itself and shows the time, however long one step of the work takes.
#pragma once

#include <functional>
#include <string>
#include <thread>

namespace porcheck::cli {

class TimedProgress {
 public:
  // On a terminal, another thread calls `status` until this object ends.
  explicit TimedProgress(std::function<std::string()> status);

 private:
  std::jthread ticker_;
};

}  // namespace porcheck::cli
