#include "instance/files/composition.hpp"

#include <map>

namespace porcheck::instance {
namespace {

// Nothing if there are more than `most`.
std::optional<std::vector<LocalStates>> targets_together(
    const std::vector<scheme::Program>& processes, const std::vector<std::size_t>& takers,
    const LocalStates& source, scheme::OpId op, std::size_t most) {
  for (const std::size_t taker : takers) {
    if (!processes[taker].is_enabled(source[taker], op)) return std::vector<LocalStates>();
  }
  std::vector<LocalStates> targets(takers.empty() ? 0 : 1, source);
  for (const std::size_t taker : takers) {
    std::vector<LocalStates> moved;
    for (const scheme::StateId local : processes[taker].successors(source[taker], op)) {
      for (const LocalStates& target : targets) moved.emplace_back(target)[taker] = local;
      if (moved.size() > most) return std::nullopt;
    }
    targets = std::move(moved);
  }
  return targets;
}

}  // namespace

std::optional<Composition> compose(const std::vector<scheme::Program>& processes,
                                   std::size_t most) {
  const IdVector<scheme::OpId, std::string>& operations = processes.at(0).operations;
  IdVector<scheme::OpId, std::vector<std::size_t>> takers(operations.size());
  LocalStates start;
  for (const scheme::Program& process : processes) {
    scheme::Ops alphabet;
    for (const scheme::StateId state : process.labels.keys()) alphabet |= process.enabled(state);
    for (const scheme::OpId op : operations.keys()) {
      if (alphabet[index(op)]) takers[op].push_back(start.size());
    }
    start.push_back(process.initial);
  }
  IdVector<scheme::StateId, LocalStates> parts(1, start);
  std::map<LocalStates, scheme::StateId> numbers{{start, {}}};
  std::vector<scheme::ProgramEdge> edges;
  for (std::size_t at = 0; at < parts.size(); ++at) {
    const auto source = id_at<scheme::StateId>(at);
    for (const scheme::OpId op : operations.keys()) {
      const auto targets = targets_together(processes, takers[op], parts[source], op, most);
      if (!targets) return std::nullopt;
      for (const LocalStates& target : *targets) {
        const auto [known, is_new] = numbers.try_emplace(target);
        if (is_new) known->second = parts.add(target);
        edges.push_back({source, op, known->second});
      }
      if (parts.size() > most) return std::nullopt;
    }
  }
  Composition whole{{parts.size(), operations.size()}, std::move(parts)};
  whole.program.operations = operations;
  for (const scheme::ProgramEdge& edge : edges) whole.program.add(edge);
  return whole;
}

}  // namespace porcheck::instance
