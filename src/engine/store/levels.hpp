// The nodes that a breadth-first search has met, each with its level. They are split into shards,
// so that threads can add to different shards without a lock.
#pragma once

#include <span>
#include <vector>

#include "engine/graph/graph.hpp"

namespace porcheck::engine {

using Level = KeyTable::Value;
constexpr Level first_level = 1;

class Levels {
 public:
  explicit Levels(std::size_t shards) : shards_(shards) {}

  std::size_t shards() const { return shards_.size(); }
  // The tables go by the hash's high half, so the low half is left to choose among them.
  std::size_t shard_of(Key node) const { return home_of(hash_of(node) << 32U, shards_.size()); }

  bool is_within(Key node, Level last) const {
    const Level* level = shards_[shard_of(node)].levels.find(node);
    return level != nullptr && *level <= last;
  }
  void prefetch(Key node) const { shards_[shard_of(node)].levels.prefetch(node); }
  // The nodes must belong to the shard. Those that are new get the level.
  void add(std::size_t shard, std::span<const Key> nodes, Level level);
  // Replaces `out` with the nodes that were new since the last call.
  void take_new(Keys& out);

  // Level n takes up the places from `starts[n]` to `starts[n + 1]`.
  struct Sorted {
    Keys nodes;
    std::vector<std::size_t> starts;
  };
  Sorted sorted_below(Level limit) const;

  std::size_t size() const;
  std::size_t bytes() const;

 private:
  struct alignas(cache_line) Shard {
    KeyTable levels;
    Keys new_nodes;
  };

  std::vector<Shard> shards_;
};

}  // namespace porcheck::engine
