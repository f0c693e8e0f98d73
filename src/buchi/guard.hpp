// Boolean functions of the propositions, as binary decision diagrams of the library BuDDy.
//
// An edge has one guard in place of an edge for each letter, so an automaton need not grow
// exponentially with its propositions. The diagrams are canonical: two guards are the same function
// exactly when they compare equal, and that takes constant time.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "support/ids.hpp"

namespace porcheck::buchi {

enum class PropositionId : std::uint32_t {};
constexpr std::size_t max_propositions = 4096;

struct Literal {
  PropositionId proposition;
  bool positive;
};
using Cube = std::vector<Literal>;

// The propositions that are true, in ascending order.
using Valuation = std::vector<PropositionId>;

// Bit i of `bits` is the truth of proposition i.
Valuation valuation_of(std::size_t bits);

// The reverse, for propositions below 64.
std::size_t bits_of(const Valuation& valuation);

// BuDDy keeps one node table for the process. Threads that run side by side hold this while they
// use guards.
std::mutex& guard_mutex();

class Guard {
 public:
  struct Split;

  Guard() = default;  // false
  Guard(const Guard& other);
  Guard(Guard&& other) noexcept : root_(other.root_) { other.root_ = 0; }
  Guard& operator=(Guard other) noexcept;
  ~Guard();

  static Guard always() { return Guard(1); }
  static Guard of(PropositionId proposition);
  // True for exactly this valuation of the first `propositions` propositions.
  static Guard exactly(const Valuation& valuation, std::size_t propositions);

  Guard operator!() const;
  Guard operator&(const Guard& other) const;
  Guard operator|(const Guard& other) const;
  Guard operator-(const Guard& other) const;
  Guard& operator&=(const Guard& other) { return *this = *this & other; }
  Guard& operator|=(const Guard& other) { return *this = *this | other; }
  // The order is arbitrary, but the same in every run.
  auto operator<=>(const Guard&) const = default;

  bool is_false() const { return root_ == 0; }
  bool is_true() const { return root_ == 1; }
  bool implies(const Guard& other) const { return (*this - other).is_false(); }
  bool meets(const Guard& other) const { return !(*this & other).is_false(); }
  bool holds(const Valuation& valuation) const;
  // The least valuation that satisfies a guard that is not false.
  Valuation example() const;
  // The first proposition that the guard depends on and its two cofactors; none for a constant.
  std::optional<Split> split() const;

 private:
  explicit Guard(int root);
  int root_ = 0;
};

struct Guard::Split {
  PropositionId proposition;
  Guard when_false;
  Guard when_true;
};

}  // namespace porcheck::buchi
