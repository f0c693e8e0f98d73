// What the names of a draft mean, and which way each part of a term moves the whole.
//
// To weaken a formula, a part in a positive place must become weaker or larger, and one in a
// negative place, such as a premise, stronger or smaller. A part that is in neither, such as a side
// of `iff`, is left alone. For an argument of a definition, the direction is read from the
// definition's body.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "weaken/patterns.hpp"

namespace porcheck::weaken {

// Up is to a weaker formula, a larger set or a larger number.
enum class Direction { up, down };

constexpr Direction opposite(Direction direction) {
  return direction == Direction::up ? Direction::down : Direction::up;
}

// The variables in scope.
using Locals = std::vector<std::string>;

struct Definition {
  Item item;
  bool is_shipped;
  // False if the scheme hides a name that it reads, so that a copy would mean something else.
  bool can_be_copied;
};

class Vocabulary {
 public:
  explicit Vocabulary(const Draft& draft);

  // Null unless the term uses a definition or a condition.
  const Definition* definition_of(const Term& term, const Locals& locals) const;
  bool is_built_in(const Term& term, std::string_view name, const Locals& locals) const;

  // Which way an operand has to move for the term to move in `direction`; nothing if neither does.
  std::optional<Direction> operand_direction(const Term& term, std::size_t operand,
                                             Direction direction, const Locals& locals) const;
  // The same for the domains of its binders.
  static std::optional<Direction> domain_direction(const Term& term, Direction direction);

 private:
  std::optional<Direction> argument_direction(const Term& call, std::size_t operand,
                                              const Locals& locals) const;
  std::optional<Direction> parameter_direction(const Item& item, std::size_t position) const;
  bool grows_with(const Term& term, const std::string& variable, std::optional<Direction> direction,
                  Locals locals) const;

  std::map<std::string, Definition> definitions_;
  std::set<std::string> declared_;
  mutable std::map<std::pair<std::string, std::size_t>, std::optional<Direction>> parameters_;
};

}  // namespace porcheck::weaken
