// Numbers the pairs of tree compression for one thread.
#pragma once

#include <vector>

#include "engine/graph/key_table.hpp"

namespace porcheck::engine {

class OwnPairs {
 public:
  // Number 0 is kept for the pair of zeros, which must not be asked for.
  std::uint32_t number(Key pair) {
    const auto [number, added] = numbers_.insert(pair, static_cast<std::uint32_t>(pairs_.size()));
    if (added) pairs_.push_back(pair);
    return *number;
  }
  const Key& pair(std::uint32_t number) const { return pairs_[number]; }
  void prefetch(Key pair) const { numbers_.prefetch(pair); }
  std::size_t bytes() const { return numbers_.bytes() + pairs_.size() * sizeof(Key); }

 private:
  KeyTable numbers_;
  std::vector<Key> pairs_{Key{}};
};

}  // namespace porcheck::engine
