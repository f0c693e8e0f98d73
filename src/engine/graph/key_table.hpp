// An exact hash map from 64-bit keys to 32-bit values, at 12 bytes a slot.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <span>
#include <utility>

#include "engine/graph/cache.hpp"
#include "os/pages.hpp"

namespace porcheck::engine {

enum class Key : std::uint64_t {};

inline std::uint64_t hash_of(Key key) {
  const auto hash = static_cast<std::uint64_t>(key) * 0x9E3779B97F4A7C15U;
  return (hash ^ (hash >> 32U)) * 0xD6E8FEB86659FD93U;
}

// The hash's high bits choose the slot, so that any capacity works and growing copies in order.
inline std::size_t home_of(std::uint64_t hash, std::size_t capacity) {
  return ((hash >> 32U) * capacity) >> 32U;
}

struct KeySlot {
  std::uint32_t halves[2];
  std::uint32_t value;  // 0 while the slot is free

  Key key() const {
    Key whole{};
    std::memcpy(&whole, halves, sizeof whole);
    return whole;
  }
  void set_key(Key whole) { std::memcpy(halves, &whole, sizeof whole); }
};

class KeyTable {
 public:
  using Value = std::uint32_t;  // never 0

  KeyTable() : pages_(capacity_ * sizeof(KeySlot)) {}

  // Pointers to values last until the next insertion.
  Value* find(Key key) {
    KeySlot& slot = probe(key);
    return slot.value != 0 ? &slot.value : nullptr;
  }
  const Value* find(Key key) const {
    const KeySlot& slot = probe(key);
    return slot.value != 0 ? &slot.value : nullptr;
  }

  // The key's value, and whether the key was new and so got `value`.
  std::pair<Value*, bool> insert(Key key, Value value) {
    KeySlot* slot = &probe(key);
    if (slot->value != 0) return {&slot->value, false};
    if (++size_ > capacity_ / 4 * 3) {
      grow();
      slot = &probe(key);
    }
    slot->set_key(key);
    slot->value = value;
    return {&slot->value, true};
  }

  // A probe often runs on into the next cache line.
  void prefetch(Key key) const {
    const std::size_t at = home(key);
    prefetch_line(&slots()[at]);
    prefetch_line(&slots()[std::min(at + cache_line / sizeof(KeySlot), capacity_ - 1)]);
  }
  std::span<const KeySlot> slots() const {
    return {static_cast<const KeySlot*>(pages_.data()), capacity_};
  }
  std::size_t size() const { return size_; }
  std::size_t bytes() const { return capacity_ * sizeof(KeySlot); }

 private:
  std::size_t home(Key key) const { return home_of(hash_of(key), capacity_); }

  KeySlot& probe(Key key) const {
    for (std::size_t at = home(key);; at = at + 1 == capacity_ ? 0 : at + 1) {
      KeySlot& slot = static_cast<KeySlot*>(pages_.data())[at];
      if (slot.value == 0 || slot.key() == key) return slot;
    }
  }

  void grow();

  std::size_t capacity_ = 64;
  std::size_t size_ = 0;
  Pages pages_;
};

}  // namespace porcheck::engine
