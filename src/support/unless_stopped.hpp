#pragma once

#include <optional>
#include <type_traits>

#include "support/stop.hpp"

namespace porcheck {

// Nothing if `stop` ends the work, or has come before it.
template <class Work>
std::optional<std::invoke_result_t<Work>> unless_stopped(const Stop& stop, Work work) {
  if (stop.reason()) return std::nullopt;
  try {
    return work();
  } catch (const LimitReached&) {
    if (!stop.reason()) throw;
    return std::nullopt;
  }
}

}  // namespace porcheck
