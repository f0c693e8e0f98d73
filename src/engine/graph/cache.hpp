#pragma once

#include <cstddef>

namespace porcheck::engine {

constexpr std::size_t cache_line = 64;

inline void prefetch_line(const void* address) {
  __builtin_prefetch(address);
  // Without this, GCC takes a function that only prefetches to have no effect, and drops its calls.
  asm volatile("");
}

}  // namespace porcheck::engine
