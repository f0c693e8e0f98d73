// Emerson-Lei acceptance conditions: positive Boolean formulas over Inf and Fin.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "buchi/generalized.hpp"

namespace porcheck::buchi {

using SetNumbers = std::vector<std::size_t>;  // in ascending order

// The edges of an acceptance set, or those outside it.
struct EdgeSet {
  std::size_t number = 0;
  bool complemented = false;

  bool has_edge_in(const SetNumbers& sets) const;
  auto operator<=>(const EdgeSet&) const = default;
};

// `all` of nothing is true, and `any` of nothing is false.
struct Acceptance {
  enum class Kind : std::uint8_t { all, any, inf, fin };
  Kind kind = Kind::all;
  EdgeSet set;
  std::vector<Acceptance> operands;

  bool is_term() const { return kind == Kind::inf || kind == Kind::fin; }
};

// Its Inf and Fin terms, from left to right.
std::vector<Acceptance> terms_of(const Acceptance& condition);

// Puts in the terms whose value is known, and flattens what is left.
Acceptance simplified(const Acceptance& condition,
                      const std::function<std::optional<bool>(const Acceptance&)>& value_of);

// A run has to meet each of these unions infinitely often.
using BuchiSets = std::vector<std::vector<EdgeSet>>;

// None if the condition has Fin, or needs more than `max_acceptance_sets`.
std::optional<BuchiSets> as_buchi_sets(const Acceptance& condition);

Label label_of(const Guard& guard, const SetNumbers& sets, const BuchiSets& wanted);

}  // namespace porcheck::buchi
