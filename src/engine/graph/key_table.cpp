#include "engine/graph/key_table.hpp"

#include "support/error.hpp"

namespace porcheck::engine {

// A large table grows by half, and hands back its old pages as it goes, so memory rises smoothly.
void KeyTable::grow() {
  constexpr std::size_t large = std::size_t{1} << 20U;
  constexpr std::size_t slots_per_release = std::size_t{1} << 19U;
  const std::size_t capacity = capacity_ < large ? capacity_ * 4 : capacity_ / 2 * 3;
  if (capacity >= std::size_t{1} << 32U)
    throw LimitReached("the store has reached its limit of 2 billion states");
  Pages old = std::exchange(pages_, Pages(capacity * sizeof(KeySlot)));
  const std::size_t old_capacity = std::exchange(capacity_, capacity);
  for (std::size_t at = 0; at < old_capacity; ++at) {
    const KeySlot& slot = static_cast<const KeySlot*>(old.data())[at];
    if (slot.value != 0) probe(slot.key()) = slot;
    if (at % slots_per_release == 0) old.release_first(at * sizeof(KeySlot));
  }
}

}  // namespace porcheck::engine
