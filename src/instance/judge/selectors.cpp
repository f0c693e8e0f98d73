#include "instance/judge/selectors.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "instance/judge/choice_table.hpp"
#include "instance/judge/judge.hpp"
#include "instance/judge/pruning.hpp"
#include "scheme/evaluator.hpp"

namespace porcheck::instance {
namespace {

using scheme::CellId;
using scheme::CellMask;
using scheme::Condition;
using scheme::Instance;
using scheme::Ops;

// The smallest first.
std::vector<Ops> subsets_of(Ops ops) {
  constexpr std::size_t most_ops = 12;
  if (ops.count() > most_ops) {
    throw LimitReached(fmt::format("a set is chosen from {} operations, and the limit is {}",
                                   ops.count(), most_ops));
  }
  const std::uint64_t all = ops.to_ullong();
  std::vector<Ops> subsets{Ops()};
  // Counts upwards in the bits of `all` alone.
  while (subsets.back() != ops) subsets.emplace_back((subsets.back().to_ullong() - all) & all);
  std::ranges::stable_sort(subsets, {}, [](Ops each) { return each.count(); });
  return subsets;
}

// Branch and bound. With cells left open, what is surely reached bounds the size from below.
class Reducer {
 public:
  Reducer(const scheme::Scheme& scheme, Instance instance, const Stop& stop)
      : scheme_(scheme),
        instance_(std::move(instance)),
        evaluator_(scheme.logic, instance_, stop),
        stop_(stop),
        nodes_(reduces_product(scheme) ? scheme::SelectorShape::per_product_state
                                       : scheme::SelectorShape::per_state,
               instance_.automaton.states()),
        from_(instance_.program.states() * nodes_.columns) {
    if (nodes_.per_product_state) {
      for (const ProductStep& step : product_steps(scheme, instance_, stop))
        from_[cell_of(step.source)].push_back(step);
    } else {
      for (const auto& [source, op, target] : instance_.program.edges())
        from_[cell_of({source, {}})].push_back({{source, {}}, op, {target, {}}, true});
    }
  }

  // Also gives the cells that the first undecided step waits for.
  std::pair<ReducedSize, CellMask> surely_reached() {
    return reached_by([&](const ProductStep& step) { return is_kept(scheme_, evaluator_, step); });
  }

  template <class IsKept>
  std::pair<ReducedSize, CellMask> reached_by(IsKept keeps) {
    IdVector<CellId, bool> met(from_.size());
    std::vector<CellId> order;
    const auto meet = [&](CellId cell) {
      if (!met[cell]) order.push_back(cell);
      met[cell] = true;
    };
    // The program has its start even if the automaton has none.
    for (const auto state : instance_.automaton.initial.keys()) {
      if (!nodes_.per_product_state || instance_.automaton.initial[state])
        meet(cell_of({instance_.program.initial, state}));
    }
    std::size_t steps = 0;
    CellMask awaits = 0;
    for (std::size_t next = 0; next < order.size();) {
      for (const ProductStep& step : from_[order[next++]]) {
        const scheme::Truth kept = keeps(step);
        if (awaits == 0) awaits = kept.awaits;
        if (!kept.is_true()) continue;
        ++steps;
        meet(cell_of(step.target));
      }
    }
    return {{order.size(), steps}, awaits};
  }

  std::optional<Instance> smallest(const ChoiceTable& table) {
    for (const CellId cell : table.cells(instance_)) {
      evaluated_as_.add(table.evaluated_as(evaluator_, cell));
      set_open(open_.add(true), true);
    }
    required_ = goal_with(scheme_, scheme_.claim);
    required_.pop_back();
    branch(table);
    return best_;
  }

 private:
  CellId cell_of(const ProductState& node) const {
    return nodes_.cell(node.state, node.automaton_state);
  }

  void set_open(CellId cell, bool open) {
    open_[cell] = open;
    for (const CellId part : evaluated_as_[cell]) evaluator_.set_open(part, open);
  }

  bool is_awaited(CellId cell, CellMask awaits) const {
    return open_[cell] && std::ranges::any_of(evaluated_as_[cell], [&](CellId part) {
             return (scheme::mask_of(part) & awaits) != 0;
           });
  }

  void branch(const ChoiceTable& table) {
    stop_.check();
    auto [size, awaits] = surely_reached();
    if (best_ && size >= best_size_) return;
    const bool size_is_known = awaits == 0;
    for (const scheme::NodeId formula : required_) {
      const scheme::Truth truth = evaluator_.evaluate(formula);
      if (truth.is_false()) return;
      if (awaits == 0) awaits = truth.awaits;
    }
    if (awaits == 0) {
      best_ = instance_;
      best_size_ = size;
      return;
    }
    CellId cell{};
    while (!is_awaited(cell, awaits)) cell = id_at<CellId>(index(cell) + 1);
    const Ops full = table.widest(instance_, cell);
    std::vector<Ops> choices = subsets_of(full);
    // Where pruning gains nothing, the full set is the natural answer.
    if (size_is_known) std::reverse(choices.begin(), choices.end());
    for (const Ops ops : choices) {
      table.set(instance_, cell, ops);
      set_open(cell, false);
      branch(table);
    }
    table.set(instance_, cell, full);
    set_open(cell, true);
  }

  const scheme::Scheme& scheme_;
  Instance instance_;
  scheme::Evaluator evaluator_;
  Stop stop_;
  IdVector<CellId, bool> open_;
  IdVector<CellId, std::vector<CellId>> evaluated_as_;
  scheme::SelectorLayout nodes_;  // numbers the states that are counted
  IdVector<CellId, std::vector<ProductStep>> from_;
  std::vector<scheme::NodeId> required_;  // the assumptions and the required conditions
  std::optional<Instance> best_;
  ReducedSize best_size_;
};

}  // namespace

Instance without_reduction(Instance instance) {
  for (const CellId cell : instance.ample.keys())
    instance.ample[cell] = instance.program.enabled(instance.layout.state(cell));
  return instance;
}

std::vector<AmpleChoice> ample_choices(const scheme::Scheme& scheme, const Instance& instance,
                                       CellId cell, const Stop& stop) {
  const ChoiceTable table(scheme);
  Instance tried = table.widened(instance);
  std::vector<AmpleChoice> choices;
  for (const Ops ops : subsets_of(table.widest(tried, cell))) {
    stop.check();
    table.set(tried, cell, ops);
    scheme::Evaluator evaluator(scheme.logic, tried, stop);
    AmpleChoice& choice = choices.emplace_back(AmpleChoice{ops, {}});
    for (const Condition& condition : scheme.conditions) {
      if (condition.use == Condition::Use::required && !evaluator.holds(condition.formula))
        choice.broken.push_back(condition.name);
    }
    if (!std::ranges::all_of(scheme.assumptions,
                             [&](const Condition& each) { return evaluator.holds(each.formula); }))
      choice.broken.emplace_back("an assumption");
  }
  return choices;
}

ReducedSize reduced_size(const scheme::Scheme& scheme, const Instance& instance, const Stop& stop) {
  return Reducer(scheme, instance, stop).surely_reached().first;
}

ReducedSize full_size(const scheme::Scheme& scheme, const Instance& instance, const Stop& stop) {
  return Reducer(scheme, instance, stop)
      .reached_by([](const ProductStep& /*step*/) { return scheme::Truth{true}; })
      .first;
}

std::optional<Instance> smallest_reduction(const scheme::Scheme& scheme, const Instance& instance,
                                           const Stop& stop) {
  const ChoiceTable table(scheme);
  return Reducer(scheme, table.widened(instance), stop).smallest(table);
}

}  // namespace porcheck::instance
