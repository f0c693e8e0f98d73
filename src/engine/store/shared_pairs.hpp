// Numbers the pairs of tree compression for several threads at once.
//
// Nearly every pair asked for is known already, and finding it takes no lock and writes nothing.
// That is safe because a slot is filled only once, with its number last. A thread that does not
// find its pair locks one shard and looks again before it adds the pair, so no pair gets two
// numbers. A full table is replaced by a larger copy, and is kept until no thread can still be
// reading it.
#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "engine/graph/key_table.hpp"

namespace porcheck::engine {

class SharedPairs {
 public:
  SharedPairs();

  // Number 0 is kept for the pair of zeros, which must not be asked for.
  std::uint32_t number(Key pair) {
    const std::uint64_t hash = hash_of(pair);
    const std::uint32_t known = table(hash % shard_count).probe(pair, hash).second;
    return known != 0 ? known : add(pair, hash);
  }
  const Key& pair(std::uint32_t number) const {
    return table(number % shard_count).pairs()[number / shard_count];
  }
  void prefetch(Key pair) const {
    const std::uint64_t hash = hash_of(pair);
    const Table& its = table(hash % shard_count);
    prefetch_line(&its.slots()[home_of(hash, its.capacity)]);
  }

  // These two need all other threads to be at rest.
  void free_outgrown_tables();
  std::size_t bytes() const;

 private:
  static constexpr std::uint32_t shard_count = 16;

  // It never changes size, and a slot is filled once, its number last.
  struct Table {
    explicit Table(std::size_t its_capacity)
        : capacity(its_capacity),
          slot_pages(capacity * sizeof(KeySlot)),
          pair_pages(room() * sizeof(Key)) {}

    std::size_t room() const { return capacity / 4 * 3; }
    KeySlot* slots() const { return static_cast<KeySlot*>(slot_pages.data()); }
    Key* pairs() const { return static_cast<Key*>(pair_pages.data()); }
    // The pair's slot and number, or the slot where it belongs and 0.
    std::pair<KeySlot*, std::uint32_t> probe(Key pair, std::uint64_t hash) const {
      for (std::size_t at = home_of(hash, capacity);; at = at + 1 == capacity ? 0 : at + 1) {
        KeySlot& slot = slots()[at];
        const std::uint32_t number = std::atomic_ref(slot.value).load(std::memory_order_acquire);
        if (number == 0 || slot.key() == pair) return {&slot, number};
      }
    }

    std::size_t capacity;
    Pages slot_pages;
    Pages pair_pages;
  };

  struct alignas(cache_line) Shard {
    std::mutex mutex;
    std::size_t size = 1;
    // The last is in use. Other threads may still be reading the ones before it.
    std::vector<std::unique_ptr<Table>> tables;
  };

  const Table& table(std::size_t shard) const {
    return *in_use_[shard].load(std::memory_order_acquire);
  }
  std::uint32_t add(Key pair, std::uint64_t hash);
  void grow(std::size_t shard);

  std::array<std::atomic<const Table*>, shard_count> in_use_;
  std::array<Shard, shard_count> shards_;
};

}  // namespace porcheck::engine
