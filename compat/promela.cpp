// The released functions of promela/ that no command needs.
#include "promela/passes/sharing.hpp"
#include "promela/trail/trail.hpp"
#include "promela/trail/trail_file.hpp"
#include "promela/trail/values.hpp"
#include "support/reach.hpp"

// An adapter may use what today's header declares.
#include "compat/promela/sharing.hpp"
#include "compat/promela/trail.hpp"
#include "compat/promela/trail_file.hpp"
#include "compat/promela/values.hpp"

namespace porcheck::promela {

Trail trail_of(const engine::Run& run, Machine& machine) {
  return trail_of_run(
      {run, run.states.size(), [&](std::size_t i) { return engine::State(run.states[i]); }},
      machine, [] {});
}

Trail trail_of(const engine::RunView& view, Machine& machine, const Checkpoint& checkpoint) {
  return trail_of_run(view, machine, checkpoint);
}

SavedTrail read_trail(const Source& source) {
  return parse_trail(source, [] {});
}

SavedTrail read_trail(const Source& source, const Checkpoint& checkpoint) {
  return parse_trail(source, checkpoint);
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is a released one.
IdVector<LocationId, bool> locations_after(const Program& program, std::vector<LocationId> starts) {
  return reached(program.locations.size(), starts, [&](LocationId id, const auto& add) {
    for (const Transition& step : program.locations[id].transitions) add(step.target);
  });
}

std::vector<std::string> describe_changes(const Context& before, const Context& after,
                                          ProcessId mover) {
  return ValueNamer(after.program.model).changes(before, after, mover);
}

std::vector<NamedValue> describe_values(const Context& state) {
  return ValueNamer(state.program.model).values(state);
}

std::string name_channel(const Context& state, Value channel) {
  return ValueNamer(state.program.model).channel_name(state, channel);
}

}  // namespace porcheck::promela
