#include "trials/network_run.hpp"

namespace porcheck::trials {
namespace {

// A state is the shared letter, and then the place of each process. Nothing in a dead end.
std::optional<NetworkRun::Step> step_between(const Network& network, const engine::StateBytes& from,
                                             const engine::StateBytes& to) {
  const auto letter = id_at<buchi::Letter>(from[0]);
  for (std::size_t process = 0; process < network.processes.size(); ++process) {
    for (std::size_t i = 0; i < network.processes[process].size(); ++i) {
      const NetworkEdge& edge = network.processes[process][i];
      if (index(edge.source) != from[1 + process] || edge.awaits.value_or(letter) != letter)
        continue;
      engine::StateBytes next = from;
      next[0] = static_cast<std::uint8_t>(edge.sets.value_or(letter));
      next[1 + process] = static_cast<std::uint8_t>(edge.target);
      if (next == to) return NetworkRun::Step{process, i, edge.sets.value_or(letter)};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<NetworkRun> violating_run(const NetworkWitness& witness) {
  const engine::Claim claim(with_guards(witness.automaton));
  NetworkSystem system(witness.network);
  engine::Statistics unused;
  std::optional<engine::Run> found =
      engine::explore(system, {&claim, engine::AtDeadEnd::stutter}, {}, unused);
  if (!found) return std::nullopt;
  const bool cycles = found->violation == engine::Violation::cycle;
  std::vector<engine::StateBytes>& states = found->states;
  if (cycles) states.push_back(states[found->loop_start]);
  NetworkRun run;
  for (std::size_t i = 0; i + 1 < states.size(); ++i) {
    if (cycles && i == found->loop_start) run.loop_start = run.steps.size();
    if (const auto step = step_between(witness.network, states[i], states[i + 1]))
      run.steps.push_back(*step);
  }
  return run;
}

}  // namespace porcheck::trials
