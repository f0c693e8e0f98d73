// A set of hashes with three bits for each (Holzmann's bitstate hashing). It may take a new hash
// for one that it has, and never the other way round.
#pragma once

#include <array>

#include "engine/graph/key_table.hpp"

namespace porcheck::engine {

class BitTable {
 public:
  explicit BitTable(std::size_t bytes) : bits_(8 * bytes), pages_(bytes) {}

  bool has(std::uint64_t hash) const {
    return std::ranges::all_of(
        places_of(hash), [&](std::size_t bit) { return (byte_with(bit) & mask_of(bit)) != 0; });
  }
  // Whether it was new.
  bool insert(std::uint64_t hash) {
    const std::size_t before = ones_;
    for (const std::size_t bit : places_of(hash)) {
      ones_ += (byte_with(bit) & mask_of(bit)) == 0 ? 1U : 0U;
      byte_with(bit) |= mask_of(bit);
    }
    return ones_ != before;
  }
  void prefetch(std::uint64_t hash) const {
    for (const std::size_t bit : places_of(hash)) prefetch_line(&byte_with(bit));
  }

  // That a hash which was never inserted seems to be there.
  double chance_of_mistake() const {
    const double share = static_cast<double>(ones_) / static_cast<double>(bits_);
    return share * share * share;
  }

 private:
  std::array<std::size_t, 3> places_of(std::uint64_t hash) const {
    std::array<std::size_t, 3> places{};
    for (std::size_t& place : places) {
      hash = hash_of(Key{hash + 1});
      hash ^= hash >> 32U;
      place = hash % bits_;
    }
    return places;
  }
  std::uint8_t& byte_with(std::size_t bit) const {
    return static_cast<std::uint8_t*>(pages_.data())[bit / 8];
  }
  static std::uint8_t mask_of(std::size_t bit) { return static_cast<std::uint8_t>(1U << bit % 8); }

  std::size_t bits_;
  Pages pages_;
  std::size_t ones_ = 0;
};

}  // namespace porcheck::engine
