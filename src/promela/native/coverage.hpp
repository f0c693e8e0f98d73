// Which transitions a search has taken. Each is known by its first statement.
#pragma once

#include <atomic>
#include <vector>

#include "promela/model/model.hpp"

namespace porcheck::promela {

// Any number of threads may share one.
class Coverage {
 public:
  explicit Coverage(const Model& model) : taken_(model.statements.size()) {}

  bool has(StatementId first) const { return taken_[index(first)].load(std::memory_order_relaxed); }
  // Writing each time would pass the cache line back and forth between the threads.
  void note(StatementId first) {
    if (!has(first)) taken_[index(first)].store(true, std::memory_order_relaxed);
  }

 private:
  std::vector<std::atomic<bool>> taken_;
};

}  // namespace porcheck::promela
