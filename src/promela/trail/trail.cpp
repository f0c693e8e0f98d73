// Finds the statements behind a run of states. A search keeps no statements, since that would cost
// time and memory at every step. So each state of the run is expanded again, on a machine that
// records its moves, and the step that leads to the next state is picked out.
#include "promela/trail/trail.hpp"

#include <algorithm>

namespace porcheck::promela {

Trail trail_of_run(const engine::RunView& view, Machine& machine, const Checkpoint& checkpoint) {
  const engine::Run& run = view.outline;
  Trail trail{run.violation, {}};
  engine::Steps steps(machine.width());
  Recording recording;
  std::vector<TraceId> prefixes;
  for (std::size_t i = 0; i < view.length; ++i) {
    if ((i + 1) % moves_between_checkpoints == 0) checkpoint();
    const bool is_last = i + 1 == view.length;
    if (i == run.loop_start) trail.loop_start = trail.moves.size();
    if (is_last && run.violation != engine::Violation::cycle &&
        run.violation != engine::Violation::fault)
      break;
    recording.restart(std::nullopt);
    steps.clear();
    machine.record_successors(view.state(i), steps, recording);
    TraceId trace = TraceId::start;
    if (is_last && run.violation == engine::Violation::fault) {
      trace = recording.failure.value().trace;
    } else {
      const engine::State target = view.state(is_last ? run.loop_start : i + 1);
      std::size_t step = 0;
      while (step < steps.size() &&
             !(std::equal(target.begin(), target.end(), steps.state(step).begin()) &&
               (run.movers.empty() || run.movers[i] == steps.movers(step))))
        ++step;
      if (steps.size() > 0) trace = recording.of_successor.at(step);
    }
    recording.list_prefixes(trace, prefixes);
    for (const TraceId prefix : prefixes) trail.moves.push_back(recording.link(prefix).move);
  }
  return trail;
}

}  // namespace porcheck::promela
