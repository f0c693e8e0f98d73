#include "buchi/guard_forms.hpp"

#include <fmt/core.h>

#include "buchi/alphabet.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace porcheck::buchi {
namespace {

Guard cofactor(const Guard& guard, Literal literal, std::map<Guard, Guard>& known) {
  const auto split = guard.split();
  if (!split) return guard;
  if (split->proposition == literal.proposition)
    return literal.positive ? split->when_true : split->when_false;
  if (const auto found = known.find(guard); found != known.end()) return found->second;
  const Guard top = Guard::of(split->proposition);
  const Guard when_true = cofactor(split->when_true, literal, known);
  return known[guard] = (top & when_true) | (cofactor(split->when_false, literal, known) - top);
}

Guard guard_of(const Cube& cube) {
  Guard guard = Guard::always();
  for (const Literal& literal : cube)
    guard &= literal.positive ? Guard::of(literal.proposition) : !Guard::of(literal.proposition);
  return guard;
}

// Drops the literals that only keep out impossible letters, and then the products that add nothing.
std::vector<Cube> simplified(std::vector<Cube> cubes, const Guard& guard, const Guard& possible) {
  constexpr std::size_t most_to_compare = 256;
  if (possible.is_true() || cubes.size() > most_to_compare) return cubes;
  for (Cube& cube : cubes) {
    // Negative literals go first, since `x == 1` says more than `x != 2`.
    for (const bool positive : {false, true}) {
      for (std::size_t i = 0; i < cube.size();) {
        Cube wider = cube;
        wider.erase(wider.begin() + static_cast<long>(i));
        if (cube[i].positive == positive && (guard_of(wider) & possible).implies(guard)) {
          cube = std::move(wider);
        } else {
          ++i;
        }
      }
    }
  }
  for (std::size_t i = cubes.size(); i-- > 0;) {
    Guard others;
    for (std::size_t j = 0; j < cubes.size(); ++j) {
      if (j != i) others |= guard_of(cubes[j]);
    }
    if ((guard & possible).implies(others)) cubes.erase(cubes.begin() + static_cast<long>(i));
  }
  return cubes;
}

}  // namespace

Guard cofactor(const Guard& guard, Literal literal) {
  std::map<Guard, Guard> known;
  return cofactor(guard, literal, known);
}

Propositions negated(Propositions names) {
  for (std::string& name : names) name.insert(0, "!");
  return names;
}

const std::string& GuardWriter::operator()(const Guard& guard) {
  const auto [entry, added] = written_.try_emplace(guard);
  if (added) entry->second = shortest(guard);
  return entry->second;
}

std::string GuardWriter::sum(const std::vector<Cube>& cubes) const {
  std::vector<std::string> products;
  for (const Cube& cube : cubes) {
    std::vector<std::string> literals;
    for (const Literal& literal : cube)
      literals.push_back(
          (literal.positive ? notation_.names : notation_.negations)[literal.proposition]);
    products.push_back(cube.empty() ? notation_.truth : join(literals, notation_.conjunction));
  }
  return cubes.empty() ? "!" + notation_.truth : join(products, notation_.disjunction);
}

std::string GuardWriter::shortest(const Guard& guard) const {
  constexpr std::size_t most_products = std::size_t{1} << 20U;
  for (std::size_t limit = 32; limit <= most_products; limit *= 32) {
    if (const auto cubes = cover(guard, limit)) return sum(simplified(*cubes, guard, possible_));
    if (const auto cubes = notation_.negates_sums ? cover(!guard, limit) : std::nullopt)
      return "!(" + sum(*cubes) + ")";
  }
  throw LimitReached(fmt::format("a guard needs more than the limit of {} terms", most_products));
}

}  // namespace porcheck::buchi
