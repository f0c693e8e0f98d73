// Threads that share out many short rounds of tasks, and sleep in between.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace porcheck {

class Team {
 public:
  // A member does one task at a time. Member 0 is the thread that calls `share`.
  using Work = std::function<void(std::size_t member, std::size_t task)>;

  // The team is smaller if the system has no more threads to give.
  explicit Team(std::size_t size);
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;
  ~Team();

  std::size_t size() const { return threads_.size() + 1; }
  // Does the tasks 0 to `tasks` - 1, or throws what the first one to fail threw. Either way, no
  // task is running afterwards.
  void share(std::size_t tasks, const Work& work);

 private:
  void serve(std::size_t member);
  void take_tasks(std::size_t member);

  std::mutex mutex_;
  std::condition_variable opened_;
  std::condition_variable all_left_;
  const Work* work_ = nullptr;
  std::size_t tasks_ = 0;
  std::atomic<std::size_t> next_task_ = 0;
  std::size_t busy_ = 0;
  bool disbanded_ = false;
  std::exception_ptr error_;
  std::vector<std::jthread> threads_;
};

}  // namespace porcheck
