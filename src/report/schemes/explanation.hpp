// What `explain` adds to the judgement of an instance.
#pragma once

#include <map>

#include "instance/judge/judgement.hpp"
#include "instance/judge/selectors.hpp"
#include "support/json.hpp"

namespace porcheck::report {

struct Explanation {
  std::map<scheme::CellId, std::vector<instance::AmpleChoice>> choices;
  // The outer one is there if it was asked for, and the inner one if there is a legal reduction.
  std::optional<std::optional<scheme::Instance>> smallest;
};

// The independence and visibility tables.
std::string operations_text(const scheme::Scheme& scheme, const scheme::Instance& instance);
Json operations_json(const scheme::Scheme& scheme, const scheme::Instance& instance);

std::string explanation_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                             const instance::Judgement& judgement, const Explanation& explanation);

}  // namespace porcheck::report
