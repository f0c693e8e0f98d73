// What `explain` adds to the judgement of an instance.
#pragma once

#include <map>

#include "instance/judge/judge.hpp"
#include "instance/judge/selectors.hpp"
#include "support/json.hpp"

namespace porcheck::report {

struct Explanation {
  std::map<scheme::CellId, std::vector<instance::AmpleChoice>> choices;
  // The outer one is there if it was asked for, and the inner one if there is a legal reduction.
  std::optional<std::optional<scheme::Instance>> smallest;
};

// The independence and visibility tables.
std::string operations_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                            const Stop& stop);
Json operations_json(const scheme::Scheme& scheme, const scheme::Instance& instance,
                     const Stop& stop);

std::string explanation_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                             const instance::Judgement& judgement, const Explanation& explanation,
                             const Stop& stop);
Json explanation_object(const scheme::Scheme& scheme, const scheme::Instance& instance,
                        const instance::Judgement& judgement, const Explanation& explanation,
                        const Stop& stop);
// What --legal and --smallest add.
std::string choices_text(const scheme::Scheme& scheme, const scheme::Instance& instance,
                         const instance::Judgement& judgement, const Explanation& explanation,
                         const Stop& stop);
std::string size_text(const scheme::Scheme& scheme, instance::ReducedSize size);

}  // namespace porcheck::report
