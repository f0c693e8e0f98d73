// Applies each rule at each place of a formula, and of the definitions that it uses.
//
// The walk carries the direction in which the current part has to move for the whole formula to
// become weaker (vocabulary.hpp), and asks the rules for changes in that direction. Each result has
// one change, so that a counterexample to it shows what that one part of the condition is needed
// for.
#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "support/stop.hpp"
#include "weaken/rules.hpp"

namespace porcheck::weaken {

class Rewriter {
 public:
  // For one term. Those that lie in the fewest definitions stay.
  static constexpr std::size_t max_rewrites = 1000;

  Rewriter(const Draft& draft, const scheme::Scheme& scheme, const Stop& stop);

  // Each has one change, those in the formula's own text first. A definition is changed in a copy,
  // so that its other uses keep their meaning.
  std::vector<Rewrite> weakenings(const Term& formula);

  // The parts of its outermost `and`, also behind a name.
  std::vector<Term> conjuncts(const Term& formula) const;

  bool has_left_out_some() const { return has_left_out_some_; }

 private:
  // The sets of the prelude and the library say what an instance is, such as its steps. Only the
  // paths in them are worth a change.
  enum class Rules { all, paths_only };
  struct Place {
    Direction direction;
    Rules rules;
    bool in_definition;
    Locals locals;
  };

  std::vector<Rewrite> rewrites(const Term& term, const Place& place);
  std::vector<Rewrite> own_rewrites(const Term& term, const Place& place) const;
  std::vector<Rewrite> rewrites_of_call(const Term& call, const Place& place);
  std::vector<Rewrite> rewrites_of_twin_calls(const Term& term, const Place& place);

  Vocabulary vocabulary_;
  std::vector<Region> regions_;
  Stop stop_;
  std::map<std::tuple<std::string, Direction, Rules>, std::vector<Rewrite>> in_definitions_;
  std::size_t copies_ = 0;
  bool has_left_out_some_ = false;
};

}  // namespace porcheck::weaken
