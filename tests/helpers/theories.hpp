// Published theories written directly in C++, as oracles for the shipped schemes of their names.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "scheme/instance.hpp"
#include "scheme/scheme.hpp"

namespace porcheck::tests {

struct TheoryVerdict {
  std::map<std::string, bool> conditions;  // the required ones
  bool claim;
};

std::vector<std::string> theories_with_oracle();

// `signature` only says where the instance has the unknown of each name.
TheoryVerdict judge_directly(const std::string& theory, const scheme::Signature& signature,
                             const scheme::Instance& instance);

}  // namespace porcheck::tests
