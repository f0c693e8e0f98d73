#include "buchi/translate.hpp"

#include <algorithm>
#include <set>

#include "buchi/reduce.hpp"

namespace porcheck::buchi {
namespace {

using Kind = Formula::Kind;
using Obligations = std::vector<FormulaId>;  // ascending

// The ways to satisfy a formula: what is left for the next step, and on which letters.
using Expansion = std::map<Obligations, Label>;

class Tableau {
 public:
  Tableau(const LtlProperty& property, const Budget& budget)
      : formulas_(property.formulas), budget_(budget), poll_(budget.stop) {
    std::set<FormulaId> seen;
    number_sets(property.root, seen);
  }

  GeneralizedAutomaton build(FormulaId root) {
    return explore(std::vector<Obligations>{tidy({root})}, sets_.size(), budget_,
                   [&](const Obligations& state, auto add) {
                     for (const auto& [target, label] : expand_all(state)) add(target, label);
                   });
  }

 private:
  void number_sets(FormulaId id, std::set<FormulaId>& seen) {
    if (!seen.insert(id).second) return;
    if (formulas_[id].kind == Kind::until) sets_.emplace(id, sets_.size());
    for (const FormulaId operand : formulas_[id].operands) number_sets(operand, seen);
  }

  // What every expansion of the formula also expands.
  void collect_included(FormulaId id, std::set<FormulaId>& included) const {
    const Formula& formula = formulas_[id];
    if (formula.kind != Kind::conjunction && formula.kind != Kind::release) return;
    for (std::size_t i = formula.kind == Kind::release ? 1 : 0; i < formula.operands.size(); ++i) {
      if (included.insert(formula.operands[i]).second)
        collect_included(formula.operands[i], included);
    }
  }

  Obligations tidy(Obligations open) const {
    Obligations result;
    std::set<FormulaId> included;
    while (!open.empty()) {
      const FormulaId id = open.back();
      open.pop_back();
      const Formula& formula = formulas_[id];
      if (formula.kind == Kind::conjunction) {
        open.insert(open.end(), formula.operands.begin(), formula.operands.end());
      } else if (formula.kind != Kind::boolean || !formula.guard.is_true()) {
        result.push_back(id);
        collect_included(id, included);
      }
    }
    std::erase_if(result, [&](FormulaId id) { return included.contains(id); });
    std::sort(result.begin(), result.end());
    result.erase(std::unique(result.begin(), result.end()), result.end());
    return result;
  }

  Expansion single(const Guard& guard, const Obligations& next) const {
    if (guard.is_false()) return {};
    return {{tidy(next), uniform_label(guard, sets_.size(), true)}};
  }

  void add_way(Expansion& expansion, const Obligations& next, const Label& label) {
    const auto [way, added] = expansion.try_emplace(next, label);
    if (!added) way->second.join(label);
    if (expansion.size() > budget_.states / 10) {
      throw LimitReached(
          fmt::format("a state of the formula's automaton needs more than the budget of {} edges",
                      budget_.states / 10));
    }
  }

  // A way is needless on the letters where another leaves less to do and puts off no more.
  Expansion without_dominated(Expansion expansion) {
    for (auto& [next, label] : expansion) {
      for (const auto& [fewer, its_label] : expansion) {
        poll_();
        if (fewer.size() < next.size() &&
            std::includes(next.begin(), next.end(), fewer.begin(), fewer.end())) {
          label.restrict_to(!label.covered_by(its_label));
        }
      }
    }
    std::erase_if(expansion, [](const auto& way) { return way.second.guard.is_false(); });
    return expansion;
  }

  Expansion either(Expansion left, const Expansion& right) {
    for (const auto& [next, label] : right) add_way(left, next, label);
    return without_dominated(std::move(left));
  }

  Expansion both(const Expansion& left, const Expansion& right) {
    Expansion result;
    for (const auto& [first, first_label] : left) {
      for (const auto& [second, second_label] : right) {
        poll_();
        Label label{first_label.guard & second_label.guard, first_label.marks};
        if (label.guard.is_false()) continue;
        for (std::size_t set = 0; set < sets_.size(); ++set)
          label.marks[set] &= second_label.marks[set];
        Obligations next = first;
        next.insert(next.end(), second.begin(), second.end());
        add_way(result, tidy(next), label);
      }
    }
    return without_dominated(std::move(result));
  }

  Expansion expand_all(const std::vector<FormulaId>& conjuncts) {
    Expansion result = single(Guard::always(), {});
    for (const FormulaId id : conjuncts) result = both(result, expand(id));
    return result;
  }

  const Expansion& expand(FormulaId id) {
    if (const auto known = expansions_.find(id); known != expansions_.end()) return known->second;
    const std::vector<FormulaId>& operands = formulas_[id].operands;
    Expansion result;
    switch (formulas_[id].kind) {
      case Kind::boolean: result = single(formulas_[id].guard, {}); break;
      case Kind::conjunction: result = expand_all(operands); break;
      case Kind::disjunction:
        for (const FormulaId operand : operands)
          result = either(std::move(result), expand(operand));
        break;
      case Kind::next: result = single(Guard::always(), operands); break;
      case Kind::until:
        result = single(Guard::always(), {id});
        result.begin()->second.marks[sets_.at(id)] = Guard();
        result = both(result, expand(operands[0]));
        result = either(std::move(result), expand(operands[1]));
        break;
      case Kind::release:
        result = either(single(Guard::always(), {id}), expand(operands[0]));
        result = both(result, expand(operands[1]));
    }
    return expansions_[id] = std::move(result);
  }

  const Formulas& formulas_;
  const Budget& budget_;
  StopPoll poll_;
  std::map<FormulaId, std::size_t> sets_;
  std::map<FormulaId, Expansion> expansions_;
};

}  // namespace

GeneralizedAutomaton translate_generalized(const LtlProperty& property, const Budget& budget) {
  return reduce(Tableau(property, budget).build(property.root), budget.stop);
}

Automaton translate(const LtlProperty& property, const Budget& budget) {
  return with_one_initial_state(
      reduce(degeneralize(translate_generalized(property, budget), property.header), budget.stop));
}

}  // namespace porcheck::buchi
