// Going on past assertions that fail.
#pragma once

#include <algorithm>

#include "promela/model/model.hpp"

namespace porcheck::promela {

inline bool is_assertion(const Statement& statement) {
  return std::ranges::count(statement.actions, Action::Kind::check, &Action::kind) != 0;
}

// These statements still evaluate their conditions.
inline Model without_assertions(Model model, const std::vector<StatementId>& waived) {
  for (const StatementId id : waived) {
    for (Action& action : model.statements[id].actions) {
      if (action.kind == Action::Kind::check) action.kind = Action::Kind::evaluate;
    }
  }
  return model;
}

}  // namespace porcheck::promela
