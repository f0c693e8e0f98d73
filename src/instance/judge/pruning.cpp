#include "instance/judge/pruning.hpp"

#include "instance/judge/judge.hpp"
#include "scheme/evaluator.hpp"

namespace porcheck::instance {

std::vector<scheme::ProgramEdge> pruned_steps(const scheme::Scheme& scheme,
                                              const scheme::Instance& instance, const Stop& stop) {
  const auto& [parameters, body] = scheme.kept_step.value();
  scheme::Evaluator evaluator(scheme.logic, instance, stop);
  std::vector<scheme::ProgramEdge> pruned;
  for (const scheme::ProgramEdge& edge : instance.program.edges()) {
    auto parameter = parameters.begin();
    for (const std::size_t value : {index(edge.source), index(edge.op), index(edge.target)})
      evaluator.environment()[*parameter++] = static_cast<scheme::Value>(value);
    if (!evaluator.holds(body)) pruned.push_back(edge);
  }
  return pruned;
}

std::optional<std::vector<scheme::ProgramEdge>> steps_always_pruned(
    const scheme::Scheme& scheme, const scheme::Instance& instance, const Stop& stop) {
  if (scheme.kept_step) return pruned_steps(scheme, instance, stop);
  scheme::Evaluator evaluator(scheme.logic, instance, stop);
  std::vector<scheme::ProgramEdge> pruned;
  for (const scheme::ProgramEdge& edge : instance.program.edges()) {
    stop.check();
    const auto keeps = [&](buchi::StateId from, buchi::StateId to) {
      return is_kept(scheme, evaluator, {{edge.source, from}, edge.op, {edge.target, to}, true})
          .is_true();
    };
    const bool is_kept_at_first = keeps({}, {});
    for (const buchi::StateId from : instance.automaton.accepting.keys()) {
      for (const buchi::StateId to : instance.automaton.accepting.keys()) {
        if (keeps(from, to) != is_kept_at_first) return std::nullopt;
      }
    }
    if (!is_kept_at_first) pruned.push_back(edge);
  }
  return pruned;
}

}  // namespace porcheck::instance
