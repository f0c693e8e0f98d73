#include "buchi/acceptance.hpp"

#include <algorithm>
#include <iterator>

namespace porcheck::buchi {
namespace {

void collect_terms(const Acceptance& condition, std::vector<Acceptance>& terms) {
  if (condition.is_term()) terms.push_back(condition);
  for (const Acceptance& operand : condition.operands) collect_terms(operand, terms);
}

std::optional<BuchiSets> either(const BuchiSets& lefts, const BuchiSets& rights) {
  if (lefts.size() * rights.size() > max_acceptance_sets) return std::nullopt;
  BuchiSets result;
  for (const auto& left : lefts) {
    for (const auto& right : rights) {
      auto& both = result.emplace_back(left);
      both.insert(both.end(), right.begin(), right.end());
      if (both.size() > max_acceptance_sets) return std::nullopt;
    }
  }
  return result;
}

}  // namespace

bool EdgeSet::has_edge_in(const SetNumbers& sets) const {
  return std::binary_search(sets.begin(), sets.end(), number) != complemented;
}

std::vector<Acceptance> terms_of(const Acceptance& condition) {
  std::vector<Acceptance> terms;
  collect_terms(condition, terms);
  return terms;
}

Acceptance simplified(const Acceptance& condition,
                      const std::function<std::optional<bool>(const Acceptance&)>& value_of) {
  if (condition.is_term()) {
    const std::optional<bool> value = value_of(condition);
    return value ? Acceptance{*value ? Acceptance::Kind::all : Acceptance::Kind::any} : condition;
  }
  Acceptance result{condition.kind};
  for (const Acceptance& operand : condition.operands) {
    Acceptance part = simplified(operand, value_of);
    if (part.kind == condition.kind) {
      std::move(part.operands.begin(), part.operands.end(), std::back_inserter(result.operands));
    } else if (!part.is_term() && part.operands.empty()) {
      return part;
    } else {
      result.operands.push_back(std::move(part));
    }
  }
  if (result.operands.size() == 1) return std::move(result.operands[0]);
  return result;
}

std::optional<BuchiSets> as_buchi_sets(const Acceptance& condition) {
  if (condition.kind == Acceptance::Kind::fin) return std::nullopt;
  if (condition.kind == Acceptance::Kind::inf) return BuchiSets{{condition.set}};
  std::optional<BuchiSets> result = BuchiSets(condition.kind == Acceptance::Kind::any ? 1 : 0);
  for (const Acceptance& operand : condition.operands) {
    const std::optional<BuchiSets> sets = as_buchi_sets(operand);
    if (!sets) return std::nullopt;
    if (condition.kind == Acceptance::Kind::any) {
      result = either(*result, *sets);
    } else {
      result->insert(result->end(), sets->begin(), sets->end());
    }
    if (!result || result->size() > max_acceptance_sets) return std::nullopt;
  }
  return result;
}

Label label_of(const Guard& guard, const SetNumbers& sets, const BuchiSets& wanted) {
  Label label{guard, {}};
  for (const std::vector<EdgeSet>& parts : wanted) {
    const bool marked = std::any_of(parts.begin(), parts.end(),
                                    [&](const EdgeSet& part) { return part.has_edge_in(sets); });
    label.marks.push_back(marked ? guard : Guard());
  }
  return label;
}

}  // namespace porcheck::buchi
