// Other ways to write a guard.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "buchi/automaton.hpp"

namespace porcheck::buchi {

// The guard where the literal holds, as a function of the other propositions.
Guard cofactor(const Guard& guard, Literal literal);

class GuardWriter {
 public:
  struct Notation {
    Propositions names;
    Propositions negations;
    std::string conjunction;
    std::string disjunction;
    std::string truth;
    bool negates_sums = true;  // where that is much shorter
  };

  // On letters that are not `possible`, the text may say anything.
  explicit GuardWriter(Notation notation, Guard possible = Guard::always())
      : notation_(std::move(notation)), possible_(std::move(possible)) {}

  const std::string& operator()(const Guard& guard);

 private:
  std::string sum(const std::vector<Cube>& cubes) const;
  std::string shortest(const Guard& guard) const;

  Notation notation_;
  Guard possible_;
  std::map<Guard, std::string> written_;
};

// Each name after a "!".
Propositions negated(Propositions names);

}  // namespace porcheck::buchi
