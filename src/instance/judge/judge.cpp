#include "instance/judge/judge.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "engine/explicit_graph.hpp"
#include "instance/judge/comparisons.hpp"
#include "instance/judge/pruning.hpp"
#include "scheme/evaluator.hpp"

namespace porcheck::instance {
namespace {

using engine::Key;

enum class Product { full, reduced };

std::optional<ProductLasso> search_product(const scheme::Instance& instance,
                                           const std::vector<ProductStep>& steps, Product product) {
  const buchi::LetterAutomaton& automaton = instance.automaton;
  const auto node = [&](const ProductState& state) {
    return id_at<Key>(index(state.state) * automaton.states() + index(state.automaton_state));
  };
  engine::ExplicitGraph graph;
  for (const scheme::StateId state : instance.program.labels.keys()) {
    for (const scheme::AutomatonStateId automaton_state : automaton.accepting.keys()) {
      const Key added = graph.is_accepting.add(automaton.accepting[automaton_state]);
      if (state == instance.program.initial && automaton.initial[automaton_state])
        graph.roots.push_back(added);
    }
  }
  graph.edges.resize(graph.is_accepting.size());
  for (const ProductStep& step : steps) {
    if (step.kept || product == Product::full)
      graph.edges[node(step.source)].push_back(node(step.target));
  }
  const auto found = engine::find_accepting_lasso(graph);
  if (!found) return std::nullopt;
  ProductLasso lasso{{}, found->loop_start};
  for (std::size_t i = 0; i < found->nodes.size(); ++i) {
    const Key target = found->nodes[i + 1 < found->nodes.size() ? i + 1 : found->loop_start];
    lasso.steps.push_back(*std::find_if(steps.begin(), steps.end(), [&](const ProductStep& step) {
      return node(step.source) == found->nodes[i] && node(step.target) == target;
    }));
  }
  return lasso;
}

// A lasso then shows a pruned step only where no kept one would do.
void put_kept_first(std::vector<ProductStep>& steps) {
  std::stable_partition(steps.begin(), steps.end(),
                        [](const ProductStep& step) { return step.kept; });
}

bool has_edge(const scheme::Predicate& graph, scheme::Evaluator& evaluator,
              const ProductState& source, const ProductState& target) {
  const std::array values{index(source.state), index(source.automaton_state), index(target.state),
                          index(target.automaton_state)};
  for (std::size_t i = 0; i < graph.parameters.size(); ++i)
    evaluator.environment()[graph.parameters[i]] = static_cast<scheme::Value>(values.at(i));
  return evaluator.holds(graph.body);
}

// The edges of a scheme's own graph, each as the first of `steps` that goes the same way.
std::vector<ProductStep> edges_of(const scheme::Predicate& graph, scheme::Evaluator& evaluator,
                                  const scheme::Instance& instance,
                                  const std::vector<ProductStep>& steps, const Stop& stop) {
  std::map<std::pair<ProductState, ProductState>, ProductStep> by_ends;
  for (const ProductStep& step : steps) by_ends.try_emplace({step.source, step.target}, step);
  std::vector<ProductState> nodes;
  for (const scheme::StateId state : instance.program.labels.keys()) {
    for (const scheme::AutomatonStateId column : instance.automaton.accepting.keys())
      nodes.push_back({state, column});
  }
  std::vector<ProductStep> edges;
  for (const ProductState& source : nodes) {
    stop.check();
    for (const ProductState& target : nodes) {
      if (!has_edge(graph, evaluator, source, target)) continue;
      const auto step = by_ends.find({source, target});
      edges.push_back(step != by_ends.end() ? step->second
                                            : ProductStep{source, {}, target, false, false});
    }
  }
  return edges;
}

}  // namespace

std::vector<ProductStep> steps_of_product(const scheme::Instance& instance) {
  std::vector<ProductStep> steps;
  IdVector<scheme::Letter, std::vector<buchi::LetterEdge>> moves(instance.automaton.letters());
  for (const buchi::LetterEdge& move : instance.automaton.edges())
    moves[move.letter].push_back(move);
  for (const scheme::ProgramEdge& edge : instance.program.edges()) {
    for (const buchi::LetterEdge& move : moves[instance.program.labels[edge.source]]) {
      steps.push_back({{edge.source, move.source}, edge.op, {edge.target, move.target}, false});
    }
  }
  return steps;
}

scheme::Truth is_kept(const scheme::Scheme& scheme, scheme::Evaluator& evaluator,
                      const ProductStep& step) {
  auto parameter = scheme.kept.parameters.begin();
  for (const std::size_t value :
       {index(step.source.state), index(step.source.automaton_state), index(step.op),
        index(step.target.state), index(step.target.automaton_state)}) {
    evaluator.environment()[*parameter++] = static_cast<scheme::Value>(value);
  }
  return evaluator.evaluate(scheme.kept.body);
}

std::vector<ProductStep> product_steps(const scheme::Scheme& scheme,
                                       const scheme::Instance& instance, const Stop& stop) {
  scheme::Evaluator evaluator(scheme.logic, instance, stop);
  std::vector<ProductStep> steps = steps_of_product(instance);
  for (ProductStep& step : steps) step.kept = is_kept(scheme, evaluator, step).is_true();
  put_kept_first(steps);
  return steps;
}

std::vector<ProductStep> claimed_steps(const scheme::Scheme& scheme,
                                       const scheme::Instance& instance, const Stop& stop) {
  scheme::Evaluator evaluator(scheme.logic, instance, stop);
  std::vector<ProductStep> steps = product_steps(scheme, instance, stop);
  if (scheme.own_full) steps = edges_of(*scheme.own_full, evaluator, instance, steps, stop);
  if (scheme.own_reduced) {
    for (ProductStep& step : steps)
      step.kept = has_edge(*scheme.own_reduced, evaluator, step.source, step.target);
  }
  put_kept_first(steps);
  return steps;
}

bool has_accepting_lasso(const scheme::Instance& instance) {
  return search_product(instance, steps_of_product(instance), Product::full).has_value();
}

Judgement judge(const scheme::Scheme& scheme, const scheme::Instance& instance, const Stop& stop) {
  scheme::Evaluator evaluator(scheme.logic, instance, stop);
  Judgement judgement;
  for (const scheme::Condition& condition : scheme.conditions) {
    judgement.conditions.push_back(evaluator.holds(condition.formula));
    if (condition.use == scheme::Condition::Use::required && !judgement.conditions.back()) {
      judgement.meets_required = false;
    }
  }
  judgement.claim_holds = evaluator.holds(scheme.claim);
  if (names_pruned_steps(scheme)) judgement.pruned = pruned_steps(scheme, instance, stop);
  for (GraphDifference& difference :
       compare_graphs(scheme, instance, evaluator, judgement.pruned, stop)) {
    if (!judgement.claim_holds)
      judgement.differences.push_back(std::make_shared<GraphDifference>(std::move(difference)));
  }
  if (!carries_automaton(scheme)) return judgement;
  const std::vector<ProductStep> steps = product_steps(scheme, instance, stop);
  judgement.full_lasso = search_product(instance, steps, Product::full);
  judgement.reduced_lasso = search_product(instance, steps, Product::reduced);
  if (judgement.full_lasso.has_value() != evaluator.holds(scheme.full_nonempty) ||
      judgement.reduced_lasso.has_value() != evaluator.holds(scheme.reduced_nonempty)) {
    throw DisputedInstance("the nested DFS and the evaluator disagree on a product", instance);
  }
  if (scheme.own_full || scheme.own_reduced) {
    judgement.full_lasso =
        search_product(instance, claimed_steps(scheme, instance, stop), Product::full);
  }
  if (scheme.own_reduced) {
    std::vector<ProductStep> kept = edges_of(*scheme.own_reduced, evaluator, instance, steps, stop);
    for (ProductStep& step : kept) step.kept = true;
    judgement.reduced_lasso = search_product(instance, kept, Product::reduced);
  }
  return judgement;
}

}  // namespace porcheck::instance
