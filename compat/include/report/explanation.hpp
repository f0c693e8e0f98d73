#pragma once

#include <map>

#include "compat/namespaces.hpp"
#include "compat/search/judgement.hpp"
#include "compat/search/selectors.hpp"
#include "support/json.hpp"

namespace porcheck::report {

PORCHECK_ADAPTERS {
  struct Explanation {
    std::map<scheme::CellId, std::vector<search::as_in_0_4::AmpleChoice>> choices;
    // The outer one is there if it was asked for, and the inner one if there is a legal reduction.
    std::optional<std::optional<scheme::as_in_0_4::Instance>> smallest;
  };

  // The independence and visibility tables.
  std::string operations_text(const scheme::Scheme& scheme,
                              const scheme::as_in_0_4::Instance& instance);
  Json operations_json(const scheme::Scheme& scheme, const scheme::as_in_0_4::Instance& instance);

  std::string explanation_text(const scheme::Scheme& scheme,
                               const scheme::as_in_0_4::Instance& instance,
                               const search::Judgement& judgement, const Explanation& explanation);

  std::string explanation_json(const scheme::Scheme& scheme,
                               const scheme::as_in_0_4::Instance& instance,
                               const search::Judgement& judgement, const Explanation& explanation);

}  // PORCHECK_ADAPTERS

}  // namespace porcheck::report
