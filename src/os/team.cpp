#include "os/team.hpp"

#include <utility>

namespace porcheck {

Team::Team(std::size_t size) {
  try {
    for (std::size_t member = 1; member < size; ++member)
      threads_.emplace_back([this, member] { serve(member); });
  } catch (const std::exception&) {
    // Those that did start can do all of the work.
  }
}

Team::~Team() {
  const std::lock_guard lock(mutex_);
  disbanded_ = true;
  opened_.notify_all();
}

void Team::share(std::size_t tasks, const Work& work) {
  if (tasks == 1) return work(0, 0);
  std::unique_lock lock(mutex_);
  work_ = &work;
  tasks_ = tasks;
  next_task_ = 0;
  lock.unlock();
  opened_.notify_all();
  take_tasks(0);
  lock.lock();
  // A member that has not woken up by now is not waited for: it will find no task left.
  all_left_.wait(lock, [&] { return busy_ == 0; });
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void Team::serve(std::size_t member) {
  std::unique_lock lock(mutex_);
  while (true) {
    opened_.wait(lock, [&] { return disbanded_ || next_task_ < tasks_; });
    if (disbanded_) return;
    ++busy_;
    lock.unlock();
    take_tasks(member);
    lock.lock();
    if (--busy_ == 0) all_left_.notify_one();
  }
}

void Team::take_tasks(std::size_t member) {
  try {
    for (std::size_t task = next_task_++; task < tasks_; task = next_task_++)
      (*work_)(member, task);
  } catch (...) {
    const std::lock_guard lock(mutex_);
    if (!error_) error_ = std::current_exception();
    next_task_ = tasks_;
  }
}

}  // namespace porcheck
