// Runs numbered cases on several threads, with the result that one thread would give.
//
// A hit or an error stops only the cases with higher numbers. Those with lower numbers still run to
// their end, and one of them may take its place. So the case that is reported does not depend on
// which thread is quicker.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <optional>
#include <set>

#include "support/stop.hpp"

namespace porcheck {

struct FirstHit {
  std::size_t misses = 0;    // cases 0 to `misses` - 1 all returned false
  bool hit = false;          // the next case returned true
  std::exception_ptr error;  // or it threw this
};

// Runs `attempt` on the cases 0 to `count` - 1, up to `jobs` at a time, with the result that
// running them in order would have. The cases after a hit are stopped.
FirstHit find_first(
    std::size_t count, std::size_t jobs, const Stop& stop,
    const std::function<bool(std::size_t at, std::size_t worker, const Stop&)>& attempt);

// Runs `work` on every case, up to `jobs` at a time, and throws what the first case to fail threw.
void for_each_case(std::size_t count, std::size_t jobs, const Stop& stop,
                   const std::function<void(std::size_t at, const Stop&)>& work);

// Picks a thread's next case from those not yet started, given the one that it did before.
using Chooser = std::function<std::size_t(const std::set<std::size_t>& open,
                                          std::optional<std::size_t> previous)>;

// The same result, with the cases started in the order that `choose` gives.
FirstHit find_first(
    std::size_t count, std::size_t jobs, const Stop& stop, const Chooser& choose,
    const std::function<bool(std::size_t at, std::size_t worker, const Stop&)>& attempt);

}  // namespace porcheck
